## Characters that cannot be seen, or that look like others.
## $name is one of the names below, and $number is the character's number, such as U+00D7.

invisible-character = there is an invisible character here
invisible-label = { $name } ({ $number })
invisible-replace = replace it with an ordinary space
invisible-delete = delete it, or type the line again
look-alike = { $character } is { $name } ({ $number }), not { $plain }
look-alike-label = type { $plain } instead
look-alike-help = word processors and web pages make such changes
look-alike-in-name = the { $character } in this name is { $name } ({ $number }), not { $plain }
look-alike-separate-accent = an accent here is a separate character; type the name again

## The names of the characters. Each is a noun phrase with its article.

character-typeset-hyphen = a typeset hyphen
character-no-break-hyphen = a no-break hyphen
character-figure-dash = a figure dash
character-en-dash = an en dash
character-em-dash = an em dash
character-typeset-minus-sign = a typeset minus sign
character-times-sign = a times sign
character-middle-dot = a middle dot
character-dot-operator = a dot operator
character-typeset-asterisk = a typeset asterisk
character-division-sign = a division sign
character-fraction-slash = a fraction slash
character-division-slash = a division slash
character-greek-question-mark = a Greek question mark
character-ratio-sign = a ratio sign
character-low-quotation-mark = a low quotation mark
character-ideographic-comma = an ideographic comma
character-ideographic-full-stop = an ideographic full stop
character-lenticular-bracket = a lenticular bracket
character-divides-sign = a divides sign
character-broken-bar = a broken bar
character-circumflex-accent = a circumflex accent
character-angle-quotation-mark = an angle quotation mark
character-closing-quote = a closing quote
character-double-prime = a double prime
character-diaeresis = a diaeresis
character-acute-accent = an acute accent
character-prime = a prime
character-not-equal-sign = a not-equal sign
character-less-or-equal-sign = a less-or-equal sign
character-greater-or-equal-sign = a greater-or-equal sign
character-logical-and-sign = a logical and sign
character-logical-or-sign = a logical or sign
character-zero-width-space = a zero-width space
character-zero-width-joiner = a zero-width joiner
character-byte-order-mark = a byte-order mark
character-soft-hyphen = a soft hyphen
character-text-direction-mark = a text direction mark
character-control-character = a control character
character-unusual-kind-of-space = an unusual kind of space
character-cyrillic-letter = a Cyrillic letter
character-greek-letter = a Greek letter
character-full-width-character = a full-width character
