## Mistakes in a dialects.toml. Its keys and values, in backticks or in quotes, are not translated.

config-newer-version = this file has format version { $version }, and this polyc reads up to { $newest }
config-newer-version-help = install a newer polyc
config-too-many-languages = a file may describe up to { $most } languages
# $reason is the TOML library's own sentence, in English.
config-toml-complains = { $reason }
config-unknown-key = unknown key { $word }
config-unknown-value = unknown value { $word }
config-unknown-dialect = unknown dialect { $word }
config-unknown-frontend = unknown frontend { $word }
config-unknown-type = unknown type { $word }
config-unknown-style = unknown style { $word }
config-unknown-action = unknown action { $word }
config-tolerance = a tolerance is at least 0, and less than 0.5
config-unknown-function = polyc has no built-in function { $word }
config-unknown-meaning = unknown meaning { $word }
config-choices = the choices are: { $choices }
config-cycle = these variants form a cycle: { $chain }
# One link of the $chain above. $variant may itself be the chain so far, so it must come first:
# "`a` is based on `b` is based on `a`".
config-based-on = { $variant } is based on { $base }
config-exists-already = { $name } exists already, so it cannot be a variant
config-exists-already-help = give the variant a name of its own
config-new-language-help = a new language needs `grammar` or `based-on`
config-frontend-and-grammar = a language has a `frontend` or a `grammar`, not both
config-extension-taken = { $extension } already belongs to { $owner }, and cannot also belong to { $language }
config-extension-reserved = { $extension } is the extension of one of polyc's other files
config-extension-malformed = { $extension } is no extension; write it like "craft"
config-condition-type = only a `bool` or a number can be a condition
config-conversion-malformed = a conversion is written like "int -> float"
config-conversion-impossible = the IR cannot convert { $from } to { $to }
config-conversion-help = `int`, `float` and `bool` convert to each other, and everything to `string`
config-nothing-to-announce = only `wall-ahead` has a result to announce
config-operator-malformed = a rule for this operator is written like "{ $example }"
config-operator-impossible = the IR cannot carry out { $meaning } on { $types }
config-operator-without-rules = { $operator } has no rules in `infix`
config-operator-listed-twice = { $operator } is listed twice
config-operator-not-listed = `precedence` does not list { $operator }
config-too-many-levels = `precedence` has more than { $most } levels

# $reason comes from a library, in English.
habit-bad-pattern = a pattern of this habit is faulty: { $reason }
habit-unknown-code = there is no error code { $code }
habit-needs-help = this habit needs a `help`
