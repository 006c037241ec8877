//! Characters that word processors and other keyboards slip into a program.

use crate::language::Language;
use crate::{ByteSpan, Code, Diagnostic, quote};

/// Each character, its name, and what to type instead. A word there is a meaning, which each
/// language spells in its own way.
const LOOK_ALIKES: &[(char, &str, &str)] = &[
    ('\u{2010}', "a typeset hyphen", "-"),
    ('\u{2011}', "a no-break hyphen", "-"),
    ('\u{2012}', "a figure dash", "-"),
    ('–', "an en dash", "-"),
    ('—', "an em dash", "-"),
    ('−', "a typeset minus sign", "-"),
    ('×', "a times sign", "*"),
    ('·', "a middle dot", "*"),
    ('⋅', "a dot operator", "*"),
    ('∗', "a typeset asterisk", "*"),
    ('÷', "a division sign", "/"),
    ('⁄', "a fraction slash", "/"),
    ('∕', "a division slash", "/"),
    ('\u{37e}', "a Greek question mark", ";"),
    ('∶', "a ratio sign", ":"),
    ('‚', "a low quotation mark", ","),
    ('、', "an ideographic comma", ","),
    ('。', "an ideographic full stop", "."),
    ('【', "a lenticular bracket", "["),
    ('】', "a lenticular bracket", "]"),
    ('∣', "a divides sign", "|"),
    ('¦', "a broken bar", "|"),
    ('ˆ', "a circumflex accent", "^"),
    ('‹', "an angle quotation mark", "<"),
    ('›', "an angle quotation mark", ">"),
    ('”', "a closing quote", "\""),
    ('„', "a low quotation mark", "\""),
    ('«', "an angle quotation mark", "\""),
    ('»', "an angle quotation mark", "\""),
    ('″', "a double prime", "\""),
    ('¨', "a diaeresis", "\""),
    ('’', "a closing quote", "'"),
    ('´', "an acute accent", "'"),
    ('′', "a prime", "'"),
    ('≠', "a not-equal sign", "not-equal"),
    ('≤', "a less-or-equal sign", "less-or-equal"),
    ('≥', "a greater-or-equal sign", "greater-or-equal"),
    ('∧', "a logical and sign", "and"),
    ('∨', "a logical or sign", "or"),
];

const CYRILLIC: (&str, &str) = ("аеорсухіАВЕКМНОРСТХ", "aeopcyxiABEKMHOPCTX");
const GREEK: (&str, &str) = ("ονΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ovABEZHIKMNOPTYX");

fn invisible(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{200b}' => "a zero-width space",
        '\u{200c}' | '\u{200d}' | '\u{2060}' => "a zero-width joiner",
        '\u{feff}' => "a byte-order mark",
        '\u{ad}' => "a soft hyphen",
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            "a text direction mark"
        }
        _ if character.is_control() => "a control character",
        _ if character.is_whitespace() => "an unusual kind of space",
        _ => return None,
    })
}

fn look_alike(character: char) -> Option<(&'static str, String)> {
    // The full-width forms repeat ASCII in order.
    if ('！'..='～').contains(&character) {
        return Some(("a full-width character", char::from_u32(character as u32 - 0xfee0)?.into()));
    }
    LOOK_ALIKES
        .iter()
        .find(|entry| entry.0 == character)
        .map(|&(_, name, plain)| (name, plain.to_owned()))
}

/// An error about the character at `offset`, if it is one of these.
pub(super) fn explain(language: &Language, source: &str, offset: usize) -> Option<Diagnostic> {
    let character = source[offset..]
        .chars()
        .next()
        .filter(|next| !next.is_ascii_whitespace() || *next == '\x0c')?;
    let (span, code) = (
        ByteSpan::new(offset, offset + character.len_utf8()),
        format!("U+{:04X}", character as u32),
    );
    if let Some(name) = invisible(character) {
        let help = if character.is_whitespace() {
            "replace it with an ordinary space"
        } else {
            "delete it, or type the line again"
        };
        let error = Diagnostic::error(Code::Syntax, "there is an invisible character here");
        return Some(error.label(span, format!("{name} ({code})")).help(help));
    }
    let (name, plain) = look_alike(character)?;
    let plain = if plain.len() > 1 {
        language.operator_for(crate::rules::Meaning::from_name(&plain)?)?
    } else {
        &plain
    };
    let error = Diagnostic::error(
        Code::Syntax,
        format!("`{character}` is {name} ({code}), not {}", quote(plain)),
    );
    Some(
        error
            .label(span, format!("type {} instead", quote(plain)))
            .help("word processors and web pages make such changes"),
    )
}

/// A line of help for an unknown name that only looks like a known one.
pub(super) fn in_name(name: &str) -> Option<String> {
    let from = |(odd, plain): (&str, &str), alphabet, letter| {
        Some((alphabet, odd.chars().zip(plain.chars()).find(|pair| pair.0 == letter)?.1.into()))
    };
    if name.contains(|mark| ('\u{300}'..='\u{36f}').contains(&mark)) {
        return Some("an accent here is a separate character; type the name again".into());
    }
    // A name wholly in another alphabet is meant that way.
    let is_mixed =
        name.chars().count() == 1 || name.contains(|letter: char| letter.is_ascii_alphabetic());
    name.chars().find_map(|letter| {
        let foreign = from(CYRILLIC, "a Cyrillic letter", letter)
            .or_else(|| from(GREEK, "a Greek letter", letter));
        let (what, plain) = foreign.filter(|_| is_mixed).or_else(|| look_alike(letter))?;
        Some(format!(
            "the `{letter}` in this name is {what} (U+{:04X}), not `{plain}`",
            letter as u32
        ))
    })
}
