use std::sync::Arc;

use super::*;
use crate::explain::{Extent, Milestones, Refusal, Trace, recognise, trace};
use crate::frontend::Frontend;
use crate::grammar::Grammar;
use crate::language::{GrammarSource, Language};
use crate::languages::AnyFrontend;
use crate::rules::{Case, Meaning, OperatorRule, Rules, TypeSet};
use crate::{ByteSpan, Code};

/// After each keyword of `statement`, the grammar expects something of another kind.
const RULES: &str = r##"
    program = { SOI ~ statement? ~ EOI }
    statement = _{ print_statement | "type" ~ type_name | "read" ~ place | "int" ~ integer
        | "real" ~ float | "text" ~ text | "word" ~ word | "name" ~ name | "set" ~ ":=" }
    print_statement = { "say" ~ expression }
    expression = { integer ~ (infix_operator ~ integer)* }
    infix_operator = @{ "<>" | "&" }
    type_name = @{ "truth" }
    place = { name }
    name = @{ LETTER+ }
    word = @{ LETTER+ }
    integer = @{ ASCII_DIGIT+ }
    float = @{ ASCII_DIGIT+ ~ "." ~ ASCII_DIGIT+ }
    text = @{ "'" ~ LETTER* ~ "'" }
    WHITESPACE = _{ " " | NEWLINE }
    COMMENT = _{ "#" ~ LETTER* }
"##;

fn tiny() -> Language {
    let operator = |spelling: &str, meaning| OperatorRule {
        spelling: spelling.to_owned(),
        tightness: 0,
        groups_right: false,
        cases: vec![Case { operands: vec![TypeSet::NUMBER; 2], meaning }],
    };
    let infix = vec![operator("<>", Meaning::NotEqual), operator("&", Meaning::PickAnd)];
    Language {
        title: "Tiny".to_owned(),
        rules: Rules { infix, ..Rules::default() },
        grammar: GrammarSource::Loaded(Arc::new(Grammar::load(RULES).unwrap())),
    }
}

/// The help for the syntax error in a text.
fn help_for(language: &Language, habits: Habits<'_>, source: &str) -> Vec<String> {
    let mut milestones = Milestones::default();
    let (trace, _) = trace(language.grammar(), source, Extent::Whole(&mut milestones));
    let Trace::Fails(failure) = trace else { panic!("{source:?} should fail") };
    let recognised = recognise(&Refusal::new(language, source, failure), &habits.load());
    recognised.map(|it| it.diagnostic.help).unwrap_or_default()
}

/// A habit with these conditions, which are lines of TOML.
fn habit(conditions: &str) -> Habit {
    toml::from_str(&format!("help = 'advice'\n{conditions}")).unwrap()
}

/// What the habit points at, if it fits a syntax error at the `▸` in the text.
fn pointed_at(conditions: &str, marked: &str) -> Option<String> {
    let offset = marked.find('▸').unwrap();
    let source = marked.replace('▸', "");
    let site = Site {
        language: &tiny(),
        source: &source,
        code: Code::Syntax,
        span: ByteSpan::new(offset, offset + 1),
        previous_end: offset,
        expectations: &[],
    };
    let advice = habit(conditions).advise(&site)?;
    Some(source[advice.span.range()].to_owned())
}

#[test]
fn every_built_in_habit_is_well_formed() {
    let own = AnyFrontend::BUILT_IN.map(|(_, frontend)| frontend.habits());
    for text in own.into_iter().chain([SHARED]) {
        for habit in toml::from_str::<HabitFile>(text).unwrap().habit {
            assert_eq!(habit.validate(), Ok(()), "{habit:?}");
        }
    }
}

#[test]
fn a_faulty_habit_says_what_is_wrong() {
    let fault = |habit: Habit| habit.validate().unwrap_err().id();
    assert_eq!(fault(habit("after = '('")), Some("habit-bad-pattern"));
    assert_eq!(fault(habit("code = 'sintax'")), Some("habit-unknown-code"));
    assert_eq!(fault(Habit::default()), Some("habit-needs-help"));
}

#[test]
fn every_released_phrase_fits_where_the_grammar_expects_it() {
    let language = tiny();
    let fits = |phrase: &str, source: &str| {
        let configured = [habit(&format!("expects = '{phrase}'"))];
        help_for(&language, Habits::new(&configured, ""), source) == ["advice"]
    };
    let cases = [
        ("an operator", "say 1 ?"),
        ("a type", "type ?"),
        ("a value", "say ?"),
        ("a statement", "?"),
        ("a variable", "read ?"),
        ("a whole number", "int ?"),
        ("a number", "real ?"),
        ("a text in quotes", "text ?"),
        ("a word", "word ?"),
        ("a name", "name ?"),
        ("the end of the program", "int 1 ?"),
        (":=", "set ?"),
    ];
    for (phrase, source) in cases {
        assert!(fits(phrase, source), "{phrase}");
        let elsewhere = if phrase == "a type" { "set ?" } else { "type ?" };
        assert!(!fits(phrase, elsewhere), "{phrase}");
    }
}

#[test]
fn at_must_cover_the_error_within_its_line() {
    assert_eq!(pointed_at("at = '==='", "a ==▸= b").unwrap(), "===");
    assert_eq!(pointed_at("at = '=='", "a ==▸= b"), None);
    assert_eq!(pointed_at("at = '=='", "a == ▸b == c"), None);
    assert_eq!(pointed_at(r"at = 'a\s+b'", "a\n▸b"), None);
    assert_eq!(pointed_at("at = 'ñ+!'", &format!("{}▸!", "ñ".repeat(500))).unwrap().len(), 201);
}

#[test]
fn after_looks_back_and_can_move_the_error() {
    assert_eq!(pointed_at("after = 'not'", "if not ▸x").unwrap(), "x");
    assert_eq!(pointed_at("after = '(not)'", "if not\n▸x").unwrap(), "not");
    assert_eq!(pointed_at("after = 'if'", "if not ▸x"), None);
}

#[test]
fn the_other_conditions_must_hold_too() {
    assert!(pointed_at("at = '&|%'\nforeign = true", "a ▸% b").is_some());
    assert!(pointed_at("at = '&|%'\nforeign = true", "a ▸& b").is_none());
    assert!(pointed_at("file = '^import'", "import a\n▸b").is_some());
    assert!(pointed_at("file = '^import'", "a\n▸b").is_none());
    assert!(pointed_at("code = 'syntax'", "▸a").is_some());
    assert!(pointed_at("code = 'overflow'", "▸a").is_none());
}

#[test]
fn a_template_speaks_the_language() {
    let fill = |text| template::fill(text, &tiny(), "{print}").map(|filled| filled.to_string());
    assert_eq!(
        fill("{language}: {not-equal} {and} {print} {COMMENT}").unwrap(),
        "Tiny: <> & say #"
    );
    assert_eq!(fill("no `{found}`").unwrap(), "no `{print}`");
    assert_eq!(fill("else { {print_statement} } {} {").unwrap(), "else { say } {} {");
    assert_eq!(fill("write {remainder}"), None);
    assert_eq!(fill("write {return_statement}"), None);
}

#[test]
fn the_most_particular_habit_comes_first() {
    let language = tiny();
    let help = |configured: &[Habit], built_in| {
        help_for(&language, Habits::new(configured, built_in), "say 1 != 2")
    };
    let built_in = "[[habit]]\nhelp = 'built in'";
    assert_eq!(help(&[habit("")], built_in), ["advice"]);
    assert_eq!(help(&[], built_in), ["built in"]);
    assert_eq!(help(&[], ""), ["write `<>` for “is not equal to”"]);
}

#[test]
fn a_translation_changes_the_words_and_never_which_habit_fits() {
    let language = tiny();
    let spanish = polyc_messages::Locale::matching("es").unwrap();
    let help = |keys: &str| {
        let configured = [habit(keys)];
        spanish.scope(|| help_for(&language, Habits::new(&configured, ""), "say 1 != 2"))
    };
    assert_eq!(help("translations.es.help = 'usa {not-equal}'"), ["usa <>"]);
    assert_eq!(help("translations.es-MX.help = 'consejo'"), ["consejo"]);
    assert_eq!(help("translations.fr.help = 'conseil'"), ["advice"]);
    assert_eq!(help("translations.es.help = 'usa {remainder}'"), ["advice"]);
    assert_eq!(help("at = 'never'"), ["escribe `<>` para “es distinto de”"]);
}
