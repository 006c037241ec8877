## What `polyc serve` says in the terminal.

serve-address = The playground is at { $link }
serve-only-this-computer = Only this computer can reach it.
serve-open-to-network = It is OPEN TO THE NETWORK: anyone who can reach this computer can run programs on it, with no password.
# ADDRESS is a gap for the reader to fill, and may be translated.
serve-address-for-pupils = Pupils open http://ADDRESS:{ $port }/, with this computer's IP address.
serve-how-to-stop = Press Ctrl+C to stop it.
serve-not-an-address = give an IP address, such as 0.0.0.0
# $reason is the operating system's, such as "address in use".
serve-cannot-listen = cannot listen on port { $port } of { $host }: { $reason }; try another `--port`

## Why the page is missing. $program is npm or node, and $reason is what it or the system said.

serve-built-without-program = this polyc was built without the playground, because { $program } was not found
serve-built-with-failure = this polyc was built without the playground, because { $program } failed: { $reason }
serve-built-with-bad-file = this polyc was built without the playground, because { $reason }
serve-install-node = install Node.js 20 or later with npm, then build or install polyc again

## What the server says on the page.

serve-program-too-large = the playground takes programs of up to { $kibibytes } KiB
serve-use-polyc-run = run it with `polyc run`
# The last line of a listing of quadruples that has been cut short.
serve-more-quadruples = … and more, which `polyc ir` shows
serve-foreign-request = The playground answers only its own page, opened by this computer's address.
serve-busy = The playground is very busy. Try again in a moment.
serve-failed = polyc has failed. Please report this to its maintainers, with the program.
serve-damaged-world = Doggy's world is damaged. Start a new one.
serve-two-to-four-programs = Compare two to four programs.
