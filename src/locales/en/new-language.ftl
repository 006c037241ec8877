## The comment at the top of a new language's dialects.toml.

new-heading-template =
    The types, operators and built-in functions of { $title }. The grammar says how programs are written,
    and this table says what they mean. polyc's docs/configuration.md explains every key.
new-heading-copy =
    { $title } began as a copy of { $original }.
    polyc's docs/configuration.md explains every key.
new-heading-credited-copy =
    { $title } began as a copy of { $original } ({ $designers }).
    polyc's docs/configuration.md explains every key.

## A copy that does not load.

new-copy-faulty-help = this is in the copy, so nothing was written; mend it in the original language
