### Clap words the help and the mistakes of an English command line itself. These are for translating,
### and stand in where a translation lacks one.

## Help

usage-heading = Usage:
usage-arguments-heading = Arguments:
usage-options-heading = Options:
usage-default = default: { $value }
usage-choices = possible values: { $choices }

## Mistakes. $argument is such as `--seed <N>` or `<FILE>`.

usage-error = error:
usage-unknown-command = there is no command called { $command }
usage-no-command = a command is missing
usage-unknown-argument = the argument { $argument } was not expected
usage-missing =
    { $count ->
        [one] the argument { $arguments } is missing
       *[other] the arguments { $arguments } are missing
    }
usage-no-value = { $argument } needs a value
usage-bad-value = { $value } is no valid value for { $argument }
usage-whole-number = give a whole number in the range that it takes
usage-repeated = { $argument } can be given only once
usage-conflict = { $argument } cannot be used with { $other }
usage-did-you-mean = did you mean { $word }?
usage-see-help = For more information, try `--help`.
