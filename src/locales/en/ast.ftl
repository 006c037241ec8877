ast-needs-source = this holds only quadruples, so it has no syntax tree
ast-needs-source-help = give the program that they were built from

# The kind of a node of the syntax tree. The program's own name, operator or keyword follows it.
ast-node =
    { $kind ->
        [program] program
        [function] function
        [parameter] parameter
        [main] main block
        [block] block
        [declaration] declaration
        [declarator] new variable
        [if] if
        [else-if] else if
        [else] else
        [while] while
        [for] for
        [break] break
        [continue] continue
        [return] return
        [print] print
        [read] read
        [assignment] assignment
        [call] call
        [variable] variable
        [element] element of
        [literal] literal
        [group] brackets
        [prefix] prefix
        [infix] infix
        [postfix] postfix
        [declare] declare
        [constants] constants
        [new-constant] new constant
        [constant] constant
        [type] new type
        [counted-loop] counted loop
        [times-loop] repetition
        [general-loop] general loop
        [post-test-loop] post-test loop
        [switch] switch
        [case] case
        [range] range
        [update] update
        [formatted] formatted value
        [invalid] invalid
       *[other] { $kind }
    }

## The symbol table. The last three columns hold line numbers.

ast-column-name = name
ast-column-kind = kind
ast-column-type = type
ast-column-scope = scope
ast-column-declared = declared
ast-column-written = written
ast-column-used = read or called
ast-symbol =
    { $kind ->
        [variable] variable
        [parameter] parameter
        [function] function
        [action] action
        [constant] constant
        [type] type
       *[other] { $kind }
    }
ast-scope =
    { $scope ->
        [built-in] built in
        [global] global
        [main] main block
       *[other] { $scope }
    }
