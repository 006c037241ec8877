run-bad-setting = give a name and a whole number, such as carry=1
run-no-native-engine = this polyc was built without the `native` feature, so it has only the interpreter
run-world-outputs-clash = `--world-out` and `--world-svg` cannot both write this file
run-blocked = the program ran for more than { $seconds } s
# A line of `--time`, in up to nine letters. $phase is the English name of a phase of the compiler.
run-phase = { $phase }
