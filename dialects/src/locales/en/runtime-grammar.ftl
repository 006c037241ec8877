## A grammar that polyc refuses to load. The names of rules are not translated.

load-too-long = a grammar may have up to { $kibibytes } KiB
# $reason comes from the operating system.
load-cannot-start = cannot start loading this grammar: { $reason }
load-too-slow = this grammar is too involved to load
load-too-slow-help = look for long chains of rules that each use the next one twice
load-not-valid = this grammar is not valid
load-undefined-rule = rule { $rule } is undefined
# In these two, $reason is pest's own sentence, in English.
load-left-recursion = { $reason }
load-pest-complains = { $reason }
load-uses-stack = polyc's grammars cannot use pest's stack
load-bad-escape = a `\u{"{"}…{"}"}` here is not the code of a character
load-rule-too-large = this rule is too large, once its repetitions are written out
load-name-taken = pest has a rule of this name already
load-left-recursion-help = write a chain as a list, `operand ~ (infix_operator ~ operand)*`; `precedence` gives it its shape
load-no-start-rule = the grammar has no start rule, which must be called `program`
load-silent = { $rule } cannot be silent
load-silent-help = delete the `_`: the tree builder must see this rule
load-lacks-part = the rule { $rule } lacks its { $part }
load-lacks-part-help = it needs { $parts }, directly or through rules of your own, and cannot be atomic (`@`)
load-extra-part = { $part } means nothing inside { $rule }
load-extra-part-help = is a rule in between misspelt?
load-order = the parts of { $rule } are in the wrong order, or are too many or too few
load-order-sometimes = { $rule } can match with its parts in the wrong order, or with too many or too few
load-order-help = leaving keywords and signs aside, { $rule } is `{ $parts }`
load-order-markers = it can also have { $markers }, anywhere
load-guess = is { $rule } a slip for { $similar }?
load-ignored-word = { $word } would be ignored in { $rule }
load-ignored-word-help = read it with a rule that is called { $rule }
load-keyword-and-block = for a block between keywords, use a name such as `block__do`; for an endless loop, `general_loop`
load-needs-version = polyc knows the name { $rule } only if dialects.toml starts with `version = 2`
load-unknown-statement = { $rule } looks like a statement, but is none of the vocabulary
load-statements = the statements are: { $statements }
load-not-in-table = the grammar reads { $text }, but the table { $table } has no entry for it
load-not-in-table-help = add it to this language in dialects.toml

## A program that says something which its grammar would lose. These point into the program.

loss-hidden = the grammar of { $language } hides this { $part } in the atomic rule { $rule }
loss-hidden-help = in the grammar, write `$` in place of `@`: it allows no blanks either, but keeps the parts
loss-statement = the grammar of { $language } reads this with { $rule }, which is no known statement
loss-statement-help = in the grammar, give it a rule that is named after one of the statements
loss-operator = the grammar of { $language } would ignore this { $text } in { $rule }
loss-operator-help = in the grammar, read it with { $rule }
loss-compound = the grammar of { $language } would take this { $text } in { $rule } for a plain assignment
loss-compound-help = in the grammar, read it with a `compound_assignment`, and start dialects.toml with `version = 2`
