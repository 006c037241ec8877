# What the verifier finds wrong with a program.

no-main = the program has no `main`
