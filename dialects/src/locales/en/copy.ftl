## A name that the copy of a language cannot have.

copy-bad-name = { $name } cannot be the name of a language
copy-bad-name-help = a name starts with a letter, and has up to { $most } letters, digits, `-` and `_`
copy-name-is-path-help = give a name and not a path: go first to the folder in which the new one should be
copy-name-taken = the name { $name } already belongs to { $owner }
copy-extension-taken = { $extension } already belongs to { $owner }
copy-other-name-help = choose another name; it will also be the extension of the language's programs
