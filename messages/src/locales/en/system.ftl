# An error of the operating system, which other messages take as $reason. $text is the system's own
# English. $kind is the name of one of Rust's `std::io::ErrorKind`s, such as PermissionDenied.
system-error =
    { $kind ->
       *[other] { $text }
    }
