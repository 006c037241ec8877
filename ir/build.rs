//! Cargo notices when an embedded catalogue changes, but not when a new one appears beside it.

fn main() {
    println!("cargo::rerun-if-changed=src/locales");
}
