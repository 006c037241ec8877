//! Where a program's random numbers come from.

use crate::support::Folder;

const PASCAL: &str = "var i: integer; begin for i := 1 to 20 do writeln(random(100)) end.";
const PSEINT: &str =
    "Algoritmo a\nPara i <- 1 Hasta 20 Hacer\nEscribir azar(100)\nFinPara\nFinAlgoritmo\n";

fn folder() -> Folder {
    Folder::with(&[("dice.pas", PASCAL), ("dice.psc", PSEINT)])
}

#[test]
fn a_seed_gives_the_same_numbers_on_every_engine() {
    let folder = folder();
    for file in ["dice.pas", "dice.psc"] {
        let numbers = folder.polyc(&format!("run {file} --seed 7 --engine interpreter -O0")).ok();
        assert_eq!(numbers.lines().count(), 20);
        assert_eq!(folder.polyc(&format!("run {file} --seed 7")).ok(), numbers);
        if polyc::vm::HAS_NATIVE_ENGINE {
            assert_eq!(folder.polyc(&format!("run {file} --seed 7 --engine native")).ok(), numbers);
        }
        assert_ne!(folder.polyc(&format!("run {file} --seed 8")).ok(), numbers);
    }
}

#[test]
fn each_run_without_a_seed_has_new_numbers() {
    let folder = folder();
    assert_ne!(folder.polyc("run dice.pas").ok(), folder.polyc("run dice.pas").ok());
}

#[test]
fn tests_have_the_seed_0_unless_they_are_given_another() {
    let folder = folder();
    folder.polyc("test . --update").ok();
    assert_eq!(folder.read("dice.pas.out"), folder.polyc("run dice.pas --seed 0").ok());
    folder.polyc("test .").ok();
    folder.polyc("test . --seed 7").says(1, &["dice.pas", "dice.psc"]);

    folder.polyc("test . --update --seed 7").ok();
    assert_eq!(folder.read("dice.psc.out"), folder.polyc("run dice.psc --seed 7").ok());
}

#[test]
fn compared_programs_share_one_seed() {
    let folder = folder();
    let compare = |flags: &str| {
        folder.polyc(&format!("compare dice.pas dice.psc --format json {flags}")).ok()
    };
    assert_eq!(compare(""), compare("--seed 0"));
    assert_ne!(compare(""), compare("--seed 7"));
}
