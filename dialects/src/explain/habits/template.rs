//! Fills in the gaps in a habit's texts. In A+, "write `{not-equal}`" becomes "write `<>`".

use polyc_messages::Message;

use crate::grammar::COMMENT;
use crate::language::Language;
use crate::rules::Meaning;

/// Gives `None` if the language has nothing for one of the gaps, because then the advice is not for
/// it. `found` is the text that the habit matched.
pub(super) fn fill(template: &str, language: &Language, found: &str) -> Option<Message> {
    fill_text(template, language, found).map(Message::verbatim)
}

pub(super) fn fill_text(template: &str, language: &Language, found: &str) -> Option<String> {
    let mut text = String::new();
    let mut rest = template;
    while let Some((before_brace, after_brace)) = rest.split_once('{') {
        text += before_brace;
        if let Some((key, after_gap)) = after_brace.split_once('}')
            && is_key(key)
        {
            text += value_of(key, language, found)?;
            rest = after_gap;
        } else {
            // The brace belongs to an example, as in `else { … }`.
            text.push('{');
            rest = after_brace;
        }
    }
    text += rest;
    Some(text)
}

fn is_key(text: &str) -> bool {
    let is_allowed = |next: char| next.is_ascii_alphabetic() || next == '-' || next == '_';
    !text.is_empty() && text.chars().all(is_allowed)
}

/// Apart from five fixed words, a key is the name of a meaning or of any rule in the grammar.
fn value_of<'a>(key: &str, language: &'a Language, found: &'a str) -> Option<&'a str> {
    match key {
        "found" => Some(found),
        "language" => Some(language.title()),
        "assign" => Some(language.assignment_sign()),
        "end-of-comment" => {
            let opening = *language.grammar().openings(COMMENT).first()?;
            Some(language.grammar().comment_closing(opening).unwrap_or_default())
        }
        "print" => language.print_word(),
        _ => match Meaning::from_name(key) {
            Some(meaning) => language.operator_for(meaning),
            None => language.grammar().openings(key).first().copied(),
        },
    }
}
