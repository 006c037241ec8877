//! Gives every line a plain `\n`, and drops the marks that editors put around a text.

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Ctrl+Z, with which DOS marks the end of a file.
const END_MARK: char = '\x1a';
/// This bound keeps an endless stream of end marks from being held back for ever.
const MOST_END_MARKS: usize = 64 << 10;

/// Tidies a whole text. One that is tidy already is not copied.
pub(super) fn tidy(text: String) -> String {
    let inner = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(END_MARK);
    if inner.len() == text.len() && !inner.contains('\r') {
        return text;
    }
    inner.replace("\r\n", "\n").replace('\r', "\n")
}

/// Does to a text that comes in parts what [`tidy`] does to a whole one.
#[derive(Default)]
pub(super) struct Tidier {
    has_started: bool,
    follows_carriage_return: bool,
    /// How many end marks are held back. If something follows them, they are part of the text.
    end_marks: usize,
}

impl Tidier {
    pub(super) fn tidy(&mut self, text: &str) -> String {
        let mut tidied = String::with_capacity(text.len());
        for character in text.chars() {
            if character == BYTE_ORDER_MARK && !self.has_started {
                continue;
            }
            self.has_started = true;
            if character == END_MARK && self.end_marks < MOST_END_MARKS {
                self.end_marks += 1;
                self.follows_carriage_return = false;
                continue;
            }
            for _ in 0..self.end_marks {
                tidied.push(END_MARK);
            }
            self.end_marks = 0;
            match character {
                '\r' => tidied.push('\n'),
                '\n' if self.follows_carriage_return => {}
                _ => tidied.push(character),
            }
            self.follows_carriage_return = character == '\r';
        }
        tidied
    }
}
