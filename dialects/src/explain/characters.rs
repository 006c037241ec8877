//! Characters that word processors and other keyboards slip into a program.

use polyc_messages::{Argument, Message, message};

use super::refusal::error;
use crate::language::Language;
use crate::rules::Meaning;
use crate::{ByteSpan, Diagnostic, Edit};

/// Letters of another alphabet, and the Latin letters that they look like, in the same order.
struct Alphabet {
    letters: &'static str,
    latin: &'static str,
}

const CYRILLIC: Alphabet =
    Alphabet { letters: "аеорсухіАВЕКМНОРСТХ", latin: "aeopcyxiABEKMHOPCTX" };
const GREEK: Alphabet =
    Alphabet { letters: "ονΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", latin: "ovABEZHIKMNOPTYX" };

/// The full-width forms repeat ASCII in order, this much further on.
const FULL_WIDTH_DISTANCE: u32 = '！' as u32 - '!' as u32;
const FORM_FEED: char = '\x0c';

/// A character that looks like something else.
struct LookAlike {
    name: Message,
    /// What to type instead.
    plain: String,
}

enum Plain {
    Character(char),
    /// Each language spells an operator in its own way.
    Operator(Meaning),
}

/// An error about the character at `offset`, if it is invisible or looks like another.
pub(super) fn explain(language: &Language, source: &str, offset: usize) -> Option<Diagnostic> {
    let character = source[offset..].chars().next()?;
    if character.is_ascii_whitespace() && character != FORM_FEED {
        return None;
    }
    let span = ByteSpan::new(offset, offset + character.len_utf8());
    let number = code_point(character);
    if let Some(name) = invisible(character) {
        let help = if character.is_whitespace() {
            message!("invisible-replace")
        } else {
            message!("invisible-delete")
        };
        let label = message!("invisible-label", name = name, number = number);
        let mut diagnostic = error(message!("invisible-character")).label(span, label).help(help);
        diagnostic.set_fix([Edit::replace(span, if character.is_whitespace() { " " } else { "" })]);
        return Some(diagnostic);
    }
    let LookAlike { name, plain } = look_alike(language, character)?;
    let problem = message!(
        "look-alike",
        character = Argument::code(character.to_string()),
        name = name,
        number = number,
        plain = Argument::code(&plain),
    );
    let label = message!("look-alike-label", plain = Argument::code(&plain));
    let mut diagnostic = error(problem).label(span, label).help(message!("look-alike-help"));
    diagnostic.set_fix([Edit::replace(span, plain)]);
    Some(diagnostic)
}

/// A line of help for an unknown name that only looks like a known one.
pub(super) fn help_for_name(language: &Language, name: &str) -> Option<Message> {
    let is_combining_accent = |mark| matches!(mark, '\u{300}'..='\u{36f}');
    if name.contains(is_combining_accent) {
        return Some(message!("look-alike-separate-accent"));
    }
    // A longer name that is wholly in another alphabet is meant that way.
    let may_be_latin =
        name.chars().count() == 1 || name.contains(|letter: char| letter.is_ascii_alphabetic());
    for letter in name.chars() {
        let found = match foreign_letter(letter) {
            Some(foreign) if may_be_latin => Some(foreign),
            _ => look_alike(language, letter),
        };
        if let Some(LookAlike { name, plain }) = found {
            return Some(message!(
                "look-alike-in-name",
                character = Argument::code(letter.to_string()),
                name = name,
                number = code_point(letter),
                plain = Argument::code(plain),
            ));
        }
    }
    None
}

/// The character's number as Unicode writes it, such as `U+00D7`.
fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

/// The name of a character that cannot be seen.
fn invisible(character: char) -> Option<Message> {
    let name = match character {
        '\u{200b}' => message!("character-zero-width-space"),
        '\u{200c}' | '\u{200d}' | '\u{2060}' => message!("character-zero-width-joiner"),
        '\u{feff}' => message!("character-byte-order-mark"),
        '\u{ad}' => message!("character-soft-hyphen"),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            message!("character-text-direction-mark")
        }
        _ if character.is_control() => message!("character-control-character"),
        _ if character.is_whitespace() => message!("character-unusual-kind-of-space"),
        _ => return None,
    };
    Some(name)
}

fn foreign_letter(letter: char) -> Option<LookAlike> {
    if let Some(plain) = CYRILLIC.latin_twin(letter) {
        return Some(LookAlike { name: message!("character-cyrillic-letter"), plain });
    }
    let plain = GREEK.latin_twin(letter)?;
    Some(LookAlike { name: message!("character-greek-letter"), plain })
}

impl Alphabet {
    fn latin_twin(&self, letter: char) -> Option<String> {
        let index = self.letters.chars().position(|own| own == letter)?;
        self.latin.chars().nth(index).map(String::from)
    }
}

/// Gives `None` for an ordinary character, and for an operator that the language lacks.
fn look_alike(language: &Language, character: char) -> Option<LookAlike> {
    use Plain::{Character, Operator};
    let (name, plain) = match character {
        '\u{2010}' => (message!("character-typeset-hyphen"), Character('-')),
        '\u{2011}' => (message!("character-no-break-hyphen"), Character('-')),
        '\u{2012}' => (message!("character-figure-dash"), Character('-')),
        '–' => (message!("character-en-dash"), Character('-')),
        '—' => (message!("character-em-dash"), Character('-')),
        '−' => (message!("character-typeset-minus-sign"), Character('-')),
        '×' => (message!("character-times-sign"), Character('*')),
        '·' => (message!("character-middle-dot"), Character('*')),
        '⋅' => (message!("character-dot-operator"), Character('*')),
        '∗' => (message!("character-typeset-asterisk"), Character('*')),
        '÷' => (message!("character-division-sign"), Character('/')),
        '⁄' => (message!("character-fraction-slash"), Character('/')),
        '∕' => (message!("character-division-slash"), Character('/')),
        '\u{37e}' => (message!("character-greek-question-mark"), Character(';')),
        '∶' => (message!("character-ratio-sign"), Character(':')),
        '‚' => (message!("character-low-quotation-mark"), Character(',')),
        '、' => (message!("character-ideographic-comma"), Character(',')),
        '。' => (message!("character-ideographic-full-stop"), Character('.')),
        '【' => (message!("character-lenticular-bracket"), Character('[')),
        '】' => (message!("character-lenticular-bracket"), Character(']')),
        '∣' => (message!("character-divides-sign"), Character('|')),
        '¦' => (message!("character-broken-bar"), Character('|')),
        'ˆ' => (message!("character-circumflex-accent"), Character('^')),
        '‹' => (message!("character-angle-quotation-mark"), Character('<')),
        '›' => (message!("character-angle-quotation-mark"), Character('>')),
        '”' => (message!("character-closing-quote"), Character('"')),
        '„' => (message!("character-low-quotation-mark"), Character('"')),
        '«' => (message!("character-angle-quotation-mark"), Character('"')),
        '»' => (message!("character-angle-quotation-mark"), Character('"')),
        '″' => (message!("character-double-prime"), Character('"')),
        '¨' => (message!("character-diaeresis"), Character('"')),
        '’' => (message!("character-closing-quote"), Character('\'')),
        '´' => (message!("character-acute-accent"), Character('\'')),
        '′' => (message!("character-prime"), Character('\'')),
        '≠' => (message!("character-not-equal-sign"), Operator(Meaning::NotEqual)),
        '≤' => (message!("character-less-or-equal-sign"), Operator(Meaning::LessOrEqual)),
        '≥' => (message!("character-greater-or-equal-sign"), Operator(Meaning::GreaterOrEqual)),
        '∧' => (message!("character-logical-and-sign"), Operator(Meaning::And)),
        '∨' => (message!("character-logical-or-sign"), Operator(Meaning::Or)),
        '！'..='～' => {
            let ascii = char::from_u32(u32::from(character) - FULL_WIDTH_DISTANCE)?;
            (message!("character-full-width-character"), Character(ascii))
        }
        _ => return None,
    };
    let plain = match plain {
        Character(plain) => plain.to_string(),
        Operator(meaning) => language.operator_for(meaning)?.to_owned(),
    };
    Some(LookAlike { name, plain })
}
