//! The questions on which languages differ, and one dialect's answers.

use polyc_ir::{Scalar, Style};
use polyc_messages::{Argument, Message, message};

use crate::dialect::Dialect;
use crate::grammar::Kind;
use crate::language::Language;
use crate::rules::{Meaning, OperatorRule, Returns, Rules, UnsetVariables};

/// Each topic's key, its heading and the answer. A library user looks a fact up by the key, which
/// stays the same in every locale.
pub(super) fn of(dialect: &Dialect) -> Vec<(&'static str, Message, Message)> {
    let rules = &dialect.language.rules;
    let extensions = dialect.extensions.iter().map(|extension| format!(".{extension}"));
    let third = rules.float_style.float_text(1.0 / 3.0);
    let truth = match &rules.bool_words {
        Some([yes, _]) => yes,
        None => Style::bool_text(rules.bool_style, true),
    };
    let mut facts = vec![
        ("files", message!("card-files"), spaced(extensions)),
        ("types", message!("card-types"), spaced(rules.types.iter().map(|(name, _)| name))),
        ("infix operators", message!("card-infix"), spellings(&rules.infix)),
        ("prefix operators", message!("card-prefix"), spellings(&rules.prefix)),
        ("postfix operators", message!("card-postfix"), spellings(&rules.postfix)),
        ("7 divided by 2", message!("card-division"), division(rules)),
        ("a comparison gives", message!("card-comparison"), comparison(rules)),
        ("a condition is", message!("card-condition"), conditions(rules)),
        (
            "assignment converts",
            message!("card-assignment"),
            conversions(rules, &rules.assignment_conversions),
        ),
        (
            "an argument converts",
            message!("card-argument"),
            conversions(rules, &rules.argument_conversions),
        ),
        ("unset variables", message!("card-unset"), unset_variables(rules)),
        ("scoping", message!("card-scoping"), scoping(rules)),
        ("returns", message!("card-returns"), returns(&dialect.language)),
        ("an unused result", message!("card-unused-result"), unused_result(rules)),
        (
            "one third prints as",
            message!("card-third"),
            printed(rules, Scalar::Float, third.trim()),
        ),
        ("truth prints as", message!("card-truth"), printed(rules, Scalar::Bool, truth)),
        ("whole matrices", message!("card-matrices"), matrices(rules)),
        (
            "built-in actions",
            message!("card-actions"),
            spaced(rules.actions.iter().map(|action| &action.name)),
        ),
    ];
    if !rules.functions.is_empty() {
        let names = spaced(rules.functions.iter().map(|(name, _)| name));
        facts.push(("built-in functions", message!("card-functions"), names));
    }
    if !rules.constants.is_empty() {
        let names = spaced(rules.constants.iter().map(|(name, _)| name));
        facts.push(("built-in constants", message!("card-constants"), names));
    }
    facts
}

/// Words of the language, with spaces between them.
fn spaced(words: impl Iterator<Item = impl Into<String>>) -> Message {
    let words: Vec<String> = words.map(Into::into).collect();
    if words.is_empty() { message!("card-none") } else { Message::verbatim(words.join(" ")) }
}

fn spellings(operators: &[OperatorRule]) -> Message {
    spaced(operators.iter().map(|rule| &rule.spelling))
}

fn division(rules: &Rules) -> Message {
    for rule in &rules.infix {
        match rule.meaning(&[Scalar::Int, Scalar::Int]) {
            Some(Meaning::Quotient) => return message!("card-division-truncating"),
            Some(Meaning::Divide) => return message!("card-division-true"),
            Some(_) | None => {}
        }
    }
    message!("card-division-none")
}

fn comparison(rules: &Rules) -> Message {
    if rules.infix.iter().any(OperatorRule::is_comparison) {
        Message::verbatim(rules.shown_name(Scalar::Bool))
    } else {
        message!("card-comparison-none")
    }
}

fn conditions(rules: &Rules) -> Message {
    let mut names = rules.conditions.iter().filter_map(|scalar| rules.name_of(scalar));
    let Some(first) = names.next() else { return message!("card-none") };
    let mut answer = Message::verbatim(first);
    for name in names {
        answer = message!("card-condition-or", others = answer, last = name);
    }
    answer
}

fn conversions(rules: &Rules, pairs: &[(Scalar, Scalar)]) -> Message {
    if pairs.is_empty() {
        return message!("card-none");
    }
    let mut arrows = Vec::new();
    for &(from, to) in pairs {
        arrows.push(format!("{}→{}", rules.shown_name(from), rules.shown_name(to)));
    }
    message!("card-conversions", conversions = Argument::list(arrows))
}

fn unset_variables(rules: &Rules) -> Message {
    match rules.unset_variables {
        UnsetVariables::Zero => message!("card-unset-zero"),
        UnsetVariables::Checked => message!("card-unset-checked"),
    }
}

fn scoping(rules: &Rules) -> Message {
    if rules.locals_hide_globals {
        message!("card-scoping-hides")
    } else {
        message!("card-scoping-never-hides")
    }
}

fn returns(language: &Language) -> Message {
    if language.rules.name_is_result || language.grammar().has(Kind::ResultVariable) {
        return message!("card-returns-variable");
    }
    if !language.grammar().has(Kind::Return) {
        return message!("card-returns-none");
    }
    match language.rules.returns {
        Returns::Optional => message!("card-returns-optional"),
        Returns::Somewhere => message!("card-returns-somewhere"),
        Returns::Last => message!("card-returns-last"),
    }
}

fn unused_result(rules: &Rules) -> Message {
    if rules.results_must_be_used {
        message!("card-unused-result-error")
    } else {
        message!("card-unused-result-dropped")
    }
}

/// How a sample of a type is printed, if the language has that type.
fn printed(rules: &Rules, scalar: Scalar, sample: &str) -> Message {
    match rules.name_of(scalar) {
        Some(_) => Message::verbatim(sample),
        None => message!("card-no-such-type"),
    }
}

fn matrices(rules: &Rules) -> Message {
    if rules.matrices { message!("card-matrices-yes") } else { message!("card-matrices-no") }
}
