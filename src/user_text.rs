//! Makes a user's text safe to show: it must not become markup, nor flood a line.

use crate::printable;

/// The text, safe as content or as an attribute's value in HTML, SVG and XML.
pub fn escape(text: &str) -> String {
    let mut lines = Vec::new();
    for line in text.split('\n') {
        // XML forbids control characters and these two, even when escaped.
        let allowed = printable(line).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        let escaped = allowed
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace('"', "&quot;")
            .replace('\'', "&#39;");
        lines.push(escaped);
    }
    lines.join("\n")
}

/// One line of text without control characters, cut to a number of characters.
pub fn clipped(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => printable(&text[..cut]) + "…",
        None => printable(text),
    }
}
