## endless-loop

warn-endless = this loop never finishes
warn-endless-once = once this loop repeats, it never finishes
warn-endless-started = once this loop starts, it never finishes
warn-endless-reset-label = this comes out the same at the end of every pass
warn-endless-reset-help = check what the loop stores in { $names }: every pass ends with the same values
warn-endless-constant-help = give the loop a condition that changes, or another way out
warn-endless-invariant-label = nothing in the loop changes this
warn-endless-unchanged-label = nothing in the loop changes { $names }
warn-endless-unchanged-help = change { $names } inside the loop, so that the loop can end
warn-endless-away-label = { $name } moves away from the value that would end the loop
warn-endless-away-help = check which way { $name } should count, and which way the comparison points
warn-endless-misses-label = { $name } never has exactly the value that ends the loop
warn-endless-misses-help = check the step, or test with “less than” or “greater than”
warn-endless-limit-label = this is a condition, not the last value, and any number but 0 counts as true
warn-endless-limit-help = to count up to { $last }, write { $example } here
warn-changed-here-label = { $name } changes here
warn-goes-up-label = { $name } goes up here
warn-goes-down-label = { $name } goes down here

## float-equality

warn-float-equality = this loop may never finish
warn-float-equality-label = it ends only if { $name } hits this value exactly
warn-float-equality-step-label = the computer rounds these decimals a tiny bit each time
warn-float-equality-help = test { $name } with “less than” or “greater than”, or count the passes with a whole number

## endless-recursion

warn-recursion = { $name } always calls itself, so it never finishes
warn-recursion-label = nothing lets the function end before a call like this
warn-recursion-help = test for the simplest case first, and end the function there without another call
warn-recursion-same = { $name } calls itself with nothing changed, so this call never finishes
warn-recursion-same-label = this starts the very same work again
warn-recursion-same-help = each call must come a step closer to the case that ends the function

## unset-variable and implicit-zero

warn-unset = { $name } is used before it is given a value
warn-never-set = { $name } is used, but is never given a value
warn-unset-label = the program stops if it gets here
warn-implicit-zero-label = this is still zero or empty here
warn-unset-help = give { $name } a value before this point
warn-unset-update-help = give { $name } a starting value first, such as 0 for a sum or 1 for a product
warn-no-result = { $name } never sets its result
warn-no-result-help = store the result in { $name } before the function ends

## bad-index and zero-divisor

warn-index = the index { $index } is outside { $name }
warn-index-label = this is { $index }, so the program stops if it gets here
warn-index-help = this index of { $name } can go from { $first } to { $last }
warn-first-pass-label = this is { $value } on the first pass of the loop
warn-last-pass-label = this would be { $value } on the last pass of the loop
warn-loop-start-label = check where this loop starts
warn-loop-end-label = check where this loop ends
warn-zero-divisor = this divides by zero
warn-zero-divisor-label = this is 0 here
warn-zero-divisor-help = dividing by zero stops the program, so make sure that this is not 0

## unreachable-code

warn-unreachable = this code can never run
warn-unreachable-jump-label = the program always leaves here
warn-unreachable-loop-label = the program never goes on after this loop
warn-unreachable-branches-label = every branch of this leaves first
warn-unreachable-help = move it further up if it should run, or else remove it
warn-shadowed-branch = this branch can never run
warn-shadowed-branch-label = this is true only when an earlier condition is
warn-shadowed-branch-earlier-label = this one is tested first
warn-shadowed-branch-help = only the first branch that fits runs, so test this before { $condition }, or correct it
warn-one-pass = this loop never gets to a second pass
warn-one-pass-label = every path through this leaves the loop
warn-one-pass-help = check whether one of the ways out belongs after the loop
warn-no-pass = the inside of this loop never runs
warn-no-pass-label = this is false from the start
warn-no-pass-help = a loop like this repeats while its condition is true; check the comparison and the starting value
warn-no-pass-range-label = the count starts past its end
warn-no-pass-range-help = check the first value, the last value, and which way the loop counts

## constant-condition

warn-always-true = this condition is always true
warn-always-false = this condition is always false
warn-either-holds-help = every value passes one of these tests; did you mean “and” in place of “or”?
warn-never-both-help = no value passes all of these tests; did you mean “or” in place of “and”?
warn-bare-number-help = a number alone counts as true; write a whole comparison on each side of the “or”
warn-same-sides-help = both sides are the same variable; check their names
warn-assigns-help = this stores a value, and does not compare; check the sign

## empty-body

warn-empty-body = this { $keyword } has nothing inside it
warn-empty-body-label = it ends at this `;`, so what follows is not part of it
warn-empty-body-help = remove the `;` if the next statement belongs inside

## hidden-global

warn-hidden = this { $name } hides another variable with the same name
warn-hidden-inner-label = this makes a second, separate { $name }
warn-hidden-outer-label = this { $name } is a different variable, which is hidden there
warn-hidden-write-label = this changes only the second one
warn-hidden-help = if you mean the outer { $name }, remove the second declaration; if not, give this one another name
warn-hidden-declared-help = to change the outer { $name }, only assign to it, without declaring it again
warn-hidden-assigned-help = a function cannot change the outer { $name }; make that one a global, or give this one another name

## ignored-result

warn-ignored-call = the result of { $name } is not used
warn-ignored-call-label = { $name } only works out a value, so this does nothing
warn-ignored-value = this works out a value, and then does nothing with it
warn-ignored-help = store the value in a variable, or print it

## self-assignment

warn-self-assignment = this gives { $name } the value that it already has
warn-self-assignment-help = check both sides: one of them was probably meant to be something else
warn-exchange-label = the old value of { $name } is lost here
warn-exchange-help = to swap two values, first keep { $name } in a third variable

## truncated-division

warn-truncated = this division drops its decimals, although the result could hold them
warn-truncated-label = both sides are whole numbers, so { $operator } gives a whole number
warn-truncated-help = to keep the decimals, write { $new } in place of { $old }

## zero-product

warn-zero-product = { $name } is 0 before this loop, so it stays 0
warn-zero-product-label = 0 times any number is 0
warn-zero-product-help = for a product, start { $name } at 1

## unused-function

warn-unused-function = the program never calls { $name }
warn-unused-function-help = a function runs only when it is called; call it, or remove it

## unused-variable

warn-unused = { $name } is never used
warn-unused-help = check whether you meant to use it; if not, you can remove it
warn-unused-parameter-help = the function ignores this parameter; check whether it uses another name in its place
warn-two-words-help = a name cannot have a space in it; if { $written } is one name, write { $joined }
warn-unread = { $name } is given a value, but that value goes nowhere
warn-unread-help = did you forget to print { $name }, or to use it?

## unused-value

warn-unused-value = this value of { $name } is never used
warn-overwritten-label = it is replaced here, before anything reads it
warn-overwritten-help = check whether one of the two was meant for another variable
warn-last-store-label = nothing reads { $name } after this
warn-parameter-copy-label = { $name } is only a copy of what the caller gave
warn-parameter-copy-help = changing this parameter does not change the caller's variable

## --allow, and the key allow

allow-unknown = there is no warning called { $name }
allow-error = { $name } is an error, and only a warning can be allowed
allow-predicted-help = the warning that predicts this error is { $name }
allow-choices = the warnings are { $names }
