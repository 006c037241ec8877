new-wrote = Wrote:
new-try = Try:
new-then = Then change { $file }, and test again.
new-no-grammar =
    There is no grammar to change: the original needs code inside polyc, so the copy uses its `frontend`.
    You can change the rules in dialects.toml, but not the syntax.
new-no-example =
    There is no example, since no program was found that runs in this language.
    Write one as { $program }, run it, and keep its output as a test:
new-dialect-flag = to start from another language, name it with `--from` and not with `--dialect`
new-file-exists = this file exists already, so nothing was written
new-not-a-folder = this exists already and is no folder, so nothing was written
new-in-the-way-help = choose another name, or run the command in another folder
