//! The optimiser's passes one at a time. What each of them rewrites is tested beside it.

use polyc::ir::{Pass, Verified};
use polyc::vm::{self, Host, Options};
use polyc::{Compiler, Source};

use crate::cases;
use crate::support::Folder;

/// What a program prints, and the sentence and position of its error.
fn behaviour(program: &Verified, input: &str) -> (Vec<u8>, Option<String>) {
    let mut input = input.as_bytes();
    let mut output = Vec::new();
    let outcome = vm::run(program, Host::new(&mut input, &mut output), &Options::default());
    let error = outcome.error.map(|error| format!("{} at {:?}", error.message, error.span));
    (output, error)
}

#[test]
fn no_pass_needs_another_to_keep_what_a_program_does() {
    let backwards: Vec<Pass> = Pass::ALL.iter().rev().copied().collect();
    let mut orders: Vec<&[Pass]> = Pass::ALL.chunks(1).collect();
    orders.push(&backwards);

    let compiler = Compiler::new();
    for case in cases::all() {
        let source = Source::new(case.file_name(), &case.source);
        let Ok(compiled) = compiler.compile(&source, None) else { continue };
        let wanted = behaviour(compiled.program(), &case.stdin);
        for passes in &orders {
            let changed = compiled.program().clone().after_passes(passes);
            assert_eq!(behaviour(&changed, &case.stdin), wanted, "{} {passes:?}", case.name);
        }
    }
}

#[test]
fn passes_run_in_the_order_given() {
    let folder = Folder::with(&[("a.qir", "qir 1\nmain\nMUL 6, 7 -> %1:int\nPRINT %1\nENDFUNC")]);
    assert_eq!(
        folder.polyc("ir a.qir --pass dead-code --pass constants").ok(),
        "qir 1\n\nmain\n    COPY    42 -> %1:int\n    PRINT   42\n    ENDFUNC\n"
    );
    assert_eq!(
        folder.polyc("ir a.qir --pass constants --pass dead-code").ok(),
        "qir 1\n\nmain\n    PRINT   42\n    ENDFUNC\n"
    );
}

#[test]
fn an_unknown_pass_is_refused_with_the_names_of_all() {
    let names: Vec<&str> = Pass::ALL.iter().map(|pass| pass.name()).collect();
    Folder::with(&[("a.craft", "craft { }")]).polyc("ir a.craft --pass inline").says(2, &names);
}
