//! Makes a user's text safe to show: it must not steer a terminal, become markup or flood a line.
//!
//! ```
//! use polyc::user_text::{clipped, escape};
//!
//! assert_eq!(escape("a < b"), "a &lt; b");
//! assert_eq!(clipped("\x1b[2Jgone", 4), "␛[2J…");
//! ```

/// The character, or a stand-in if a terminal would obey or hide it. A tab is harmless.
pub(crate) fn visible(character: char) -> char {
    /// Unicode has a picture of each ASCII control character, in order, from here on: ␀, ␁, ␂, …
    const FIRST_CONTROL_PICTURE: u32 = 0x2400;
    match character {
        '\t' => character,
        '\0'..='\x1f' => char::from_u32(FIRST_CONTROL_PICTURE + character as u32)
            .unwrap_or(char::REPLACEMENT_CHARACTER),
        // These are the other control characters, then those that have no width or that change the
        // direction of the text.
        '\x7f'..='\u{9f}'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{2028}'..='\u{202e}'
        | '\u{2060}'..='\u{2069}'
        | '\u{feff}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// One line of a user's text, with nothing left in it that could steer a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(visible).collect()
}

/// The text, safe as content or as an attribute's value in HTML, SVG and XML.
pub fn escape(text: &str) -> String {
    fit_for_xml(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// XML forbids control characters and two others, even when they are escaped. Line breaks stay.
pub(crate) fn fit_for_xml(text: &str) -> String {
    let lines: Vec<String> = text.split('\n').map(printable).collect();
    lines.join("\n").replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// One line of text without control characters, cut to a number of characters.
pub fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => printable(&text[..cut]) + "…",
        None => printable(text),
    }
}
