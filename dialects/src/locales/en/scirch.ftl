scirch-read-early = { $name } is used before it gets a value
scirch-read-early-use = used here
scirch-read-early-creation = it exists only from here on
scirch-gate-spacing = the gate { $gate } needs a space after it
scirch-gate-spacing-label = with a digit after it, this is the start of a name
scirch-cycle = the circuit { $name } contains itself
# $calls is a chain such as "`a` calls `b` calls `a`".
scirch-cycle-label = this closes the loop: { $calls }
# One link of that chain. $rest is the last name, or the rest of the chain.
scirch-cycle-link = { $caller } calls { $rest }
scirch-cycle-definition = defined here
scirch-cycle-help = a circuit is built from smaller ones; to feed a value back, keep it in a global
