//! Keeps users' text from becoming markup.

use polyc::printable;

/// The text, safe as content or as an attribute's value in HTML, SVG and XML.
pub(crate) fn escape(text: &str) -> String {
    let lines = text.split('\n').map(|line| {
        // XML forbids control characters and these two, even when escaped.
        let allowed = printable(line).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
        allowed
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace('"', "&quot;")
            .replace('\'', "&#39;")
    });
    lines.collect::<Vec<_>>().join("\n")
}
