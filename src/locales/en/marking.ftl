## Why a program failed. Each follows the program's name and a colon.

marking-output-differs = the output differs
marking-world-differs = Doggy's world does not end as the goal shows
marking-quadruples-differ = the quadruples differ from the snapshot
marking-unexpected-error = stopped with the error { $actual }
marking-no-error = expected the error { $expected }, but there was none
marking-other-error = expected the error { $expected }, but got { $actual }
marking-broken = a file of this test cannot be used

## Faults in the files of a test. $reason comes from the operating system.

marking-cannot-read = cannot read this: { $reason }
marking-cannot-read-folder = cannot read this folder: { $reason }
marking-no-error-code = this file should hold one error code, such as `overflow`
marking-no-cases = this folder has no NAME.out or NAME.goal file to mark against
marking-case-without-result = this file is missing, so the case that starts with { $start } has no expected result

## Why a file was skipped. Each follows the file's name, in brackets.

skipped-hidden = hidden
skipped-empty-folder = an empty folder
skipped-not-a-file = a link that is not followed, or no ordinary file
skipped-archive = an archive; unpack it into a new folder
skipped-unknown-extension = its name does not end as a program's does
skipped-misspelt-extension = no language has this extension; did you mean `.{ $similar }`?
skipped-not-a-case = a case's files end in .in, .out, .err, .world or .goal
skipped-twin = { $used } is used instead
skipped-no-program = it belongs to no program that was found
skipped-no-expectation = no expected result beside it
skipped-no-goal = it has a .world, but no .goal
# The files that are no tests, in a JUnit report.
marking-ignored = ignored { $names }

## Goals that cannot be reached. $from is a file's name, or goal-open-field.

goal-open-field = the open field
# These two stand for $cell, and for $goal and $start.
goal-cell = column { $column } of row { $row }
goal-size = { $columns } by { $rows }
goal-other-size = no program can reach this goal from { $from }: it has { $goal } cells, and the start has { $start }
goal-other-wall =
    no program can reach this goal from { $from }: only one of them has a wall to the { $side ->
        [north] north
        [south] south
        [east] east
       *[west] west
    } of { $cell }
goal-new-bone = no program can reach this goal from { $from }: it has a new bone in { $cell }, and Doggy cannot put one down
goal-mark-under-bone = no program can reach this goal from { $from }: it keeps the bone but not the mark in { $cell }, and Doggy takes the bone first
goal-walled-off = no program can reach this goal from { $from }: walls keep Doggy out of { $cell }
goal-unreachable = no program can reach this goal from { $from }: it differs in something that Doggy cannot change
goal-no-world = Doggy starts there because there is no { $file }
goal-counting = columns and rows count from 0, at the top left
