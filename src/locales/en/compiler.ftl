## Choosing a language

language-unknown = there is no dialect called { $name }
language-names = the dialects are: { $names }
grammar-file-not-pest = a grammar is a file whose name ends in `.pest`

## A file that polyc reads, but which was given as a program

misnamed-input = a `.in` file holds a program's input, and is not a program
misnamed-output = a `.out` file holds a program's expected output, and is not a program
misnamed-error = a `.err` file holds a program's expected error, and is not a program
misnamed-goal = a `.goal` file is where Doggy should end, and is not a program
misnamed-test-help = `polyc test` reads it when it tests the program
misnamed-world = a `.world` file is where Doggy starts, and is not a program
misnamed-world-help = `polyc run` takes it after `--world`
misnamed-table = a `.csv` file holds a table, and is not a program
misnamed-table-help = `polyc truth` takes it after `--expect`
misnamed-configuration = a `.toml` file holds a configuration, and is not a program
misnamed-configuration-help = every command takes it after `--config`
misnamed-grammar = a `.pest` file holds a grammar, and is not a program
misnamed-grammar-help = a `dialects.toml` can name it as the grammar of a language

## A program whose name does not tell its language. $flag is, for example, `--dialect aplus`.

misnamed-extra = this file's name has an extra { $extension } at its end
# "It" is the extension `.txt`.
misnamed-rename-help = some editors add it, and then hide it; rename the file to { $name }, or pass { $flag }
misnamed-extra-help = to use this file as it is, pass { $flag }
misnamed-unknown = no language has the extension { $extension }
misnamed-no-extension = there is no extension to tell which language this is
misnamed-reads-as-help = it reads as { $language }: pass { $flag }
misnamed-unknown-help = name the language with `--dialect`
misnamed-extensions = the extensions are { $known }, and .qir for quadruples

## Setting a circuit's input with `--set`

set-unknown-global = there is no global called { $name } to set
set-only-circuits = only the globals of a circuit, declared outside its blocks, can be set
translate-no-target = polyc cannot write { $language }, because it has no `writing` table
translate-targets = it can translate into { $names }
