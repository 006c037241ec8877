use polyc_ir::Scalar::{Bool, Char, Float, Int, String as Text};

use super::*;

fn operator(spelling: &str, cases: &[(TypeSet, Meaning)]) -> OperatorRule {
    let case = |&(both, meaning): &(TypeSet, Meaning)| Case { operands: vec![both; 2], meaning };
    OperatorRule {
        spelling: spelling.into(),
        tightness: 0,
        groups_right: false,
        cases: cases.iter().map(case).collect(),
    }
}

fn with_types(types: &[(&str, Scalar)]) -> Rules {
    let types = types.iter().map(|&(name, scalar)| (name.to_owned(), scalar)).collect();
    Rules { types, ..Rules::default() }
}

#[test]
fn the_first_case_that_fits_is_used() {
    let cases = [(TypeSet::of(&[Int]), Meaning::Quotient), (TypeSet::NUMBER, Meaning::Divide)];
    let slash = operator("/", &cases);
    assert_eq!(slash.meaning(&[Int, Int]), Some(Meaning::Quotient));
    assert_eq!(slash.meaning(&[Int, Float]), Some(Meaning::Divide));
    assert_eq!(slash.meaning(&[Int, Bool]), None);
}

#[test]
fn an_exact_spelling_wins_over_one_in_another_case() {
    let rules = with_types(&[("real", Float), ("REAL", Int)]);
    assert_eq!(rules.type_named("REAL"), Some(Int));
    assert_eq!(rules.type_named("Real"), Some(Float));
    assert_eq!(rules.type_named("rea"), None);
}

#[test]
fn a_language_without_bool_sees_an_int() {
    assert_eq!(with_types(&[("entero", Int)]).shown_name(Bool), "entero");
    assert_eq!(with_types(&[("entero", Int), ("lógico", Bool)]).shown_name(Bool), "lógico");
    assert_eq!(with_types(&[("entero", Int)]).shown_name(Float), "float");
}

#[test]
fn a_meaning_is_spelt_with_its_first_operator() {
    let and = [(TypeSet::NUMBER, Meaning::And)];
    let rules =
        Rules { infix: vec![operator("&", &and), operator("and", &and)], ..Rules::default() };
    assert_eq!(rules.spelling(&[Meaning::Or, Meaning::And]), Some("&"));
    assert_eq!(rules.spelling(&[Meaning::Or]), None);
}

#[test]
fn the_narrower_operand_is_converted() {
    assert_eq!(Meaning::Add.common_type(Int, Int), Some(Int));
    assert_eq!(Meaning::Add.common_type(Int, Float), Some(Float));
    assert_eq!(Meaning::Add.common_type(Char, Char), None);
    assert_eq!(Meaning::Divide.common_type(Int, Int), Some(Float));
    assert_eq!(Meaning::Quotient.common_type(Int, Float), None);
    assert_eq!(Meaning::Equal.common_type(Char, Text), Some(Text));
    assert_eq!(Meaning::Equal.common_type(Bool, Int), None);
    assert_eq!(Meaning::And.common_type(Bool, Float), Some(Bool));
}

#[test]
fn every_meaning_takes_either_one_operand_or_two() {
    for &meaning in Meaning::ALL {
        let is_unary = meaning.unary_result(Int).is_some();
        let is_binary = meaning.common_type(Int, Int).is_some();
        assert_ne!(is_unary, is_binary, "{meaning:?}");
        assert_eq!(Meaning::from_name(meaning.name()), Some(meaning));
    }
}

#[test]
fn a_set_holds_just_its_types() {
    let set = TypeSet::TEXT.union(TypeSet::of(&[Bool]));
    assert_eq!(set.iter().count(), 3);
    assert!(set.contains(Char) && set.contains(Text) && set.contains(Bool));
    assert_eq!(TypeSet::NUMBER.iter().collect::<Vec<_>>(), [Int, Float]);
}
