# $others is every item but the last, with commas between them.
list-any-of = { $others } or { $last }
list-all-of = { $others } and { $last }
