//! Decodes a program's input as it arrives.
//!
//! Two rules shape this. The text depends only on the bytes, never on how they were split between
//! reads. And no whole line is held back, because whoever typed it may be waiting for an answer. So
//! every choice is made from the current line and those before it.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::encoding::{Piece, SAMPLE, pieces, sniff_or_utf8, windows_1252};
use super::tidy::Tidier;

/// How many bytes are read at a time.
const CHUNK: usize = 64 << 10;
/// A longer line is decoded in parts of about this size, so that memory stays bounded.
const LONGEST_PART: usize = 4096;

/// Turns text in any encoding that polyc reads into UTF-8 with `\n` line ends.
pub struct DecodedInput<R> {
    reader: R,
    decoder: InputDecoder,
    /// Text that has been decoded, and how much of it has been handed on.
    ready: Cursor<String>,
    is_at_end: bool,
}

impl<R: Read> DecodedInput<R> {
    /// Wraps a reader.
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            decoder: InputDecoder::default(),
            ready: Cursor::default(),
            is_at_end: false,
        }
    }

    fn fill(&mut self) -> io::Result<()> {
        let mut bytes = vec![0; CHUNK];
        let length = self.reader.read(&mut bytes)?;
        self.is_at_end = length == 0;
        self.ready = Cursor::new(self.decoder.feed(&bytes[..length], self.is_at_end));
        Ok(())
    }
}

impl<R: Read> Read for DecodedInput<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.ready.read(buffer)?;
            if length > 0 || self.is_at_end || buffer.is_empty() {
                return Ok(length);
            }
            // New bytes may be too few to decode, and giving 0 would mean the end, so this repeats.
            self.fill()?;
        }
    }
}

/// Decodes input that has all arrived.
pub(super) fn decode_all(bytes: &[u8]) -> String {
    let mut decoder = InputDecoder::default();
    let mut text = String::new();
    for chunk in bytes.chunks(CHUNK) {
        text += &decoder.feed(chunk, false);
    }
    text + &decoder.feed(&[], true)
}

#[derive(Default)]
enum Mode {
    #[default]
    Undecided,
    Utf16(Decoder),
    /// UTF-8, Windows-1252, or both, as when two files have been joined.
    EightBit {
        has_seen_windows_1252: bool,
    },
}

#[derive(Default)]
struct InputDecoder {
    /// Bytes that have arrived and cannot be decoded yet.
    raw: Vec<u8>,
    mode: Mode,
    /// Whether the first byte of `raw` is a line end that was passed on before the mode was known.
    has_sent_first_line_end: bool,
    tidier: Tidier,
}

impl InputDecoder {
    /// Takes the next bytes, and gives the text that is now certain.
    fn feed(&mut self, bytes: &[u8], is_last: bool) -> String {
        self.raw.extend_from_slice(bytes);
        if matches!(self.mode, Mode::Undecided) {
            self.mode = choose_mode(&self.raw, is_last);
        }
        let mut text = String::new();
        match &mut self.mode {
            Mode::Undecided => return self.send_first_line_end(),
            Mode::Utf16(decoder) => {
                // With this much room, the decoder takes all the bytes, and keeps half a character.
                text.reserve(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or(0));
                let _ = decoder.decode_to_string(&self.raw, &mut text, is_last);
                self.raw.clear();
            }
            Mode::EightBit { has_seen_windows_1252 } => {
                let mut done = 0;
                while let Some(part) = next_part(&self.raw[done..], is_last) {
                    decode_part(part, has_seen_windows_1252, &mut text);
                    done += part.len();
                }
                self.raw.drain(..done);
            }
        }
        if self.has_sent_first_line_end && !text.is_empty() {
            self.has_sent_first_line_end = false;
            text.remove(0);
        }
        self.tidier.tidy(&text)
    }

    /// Somebody who only presses Enter must get an answer. That one byte could be 8-bit text or the
    /// first half of a UTF-16 character, but it is a line end either way, so it is passed on early.
    fn send_first_line_end(&mut self) -> String {
        if let [only] = self.raw[..]
            && is_line_end(&only)
            && !self.has_sent_first_line_end
        {
            self.has_sent_first_line_end = true;
            return self.tidier.tidy(&char::from(only).to_string());
        }
        String::new()
    }
}

fn choose_mode(start: &[u8], is_last: bool) -> Mode {
    match encoding_of(start, is_last) {
        None => Mode::Undecided,
        Some(encoding) if encoding == UTF_8 => Mode::EightBit { has_seen_windows_1252: false },
        Some(encoding) => Mode::Utf16(encoding.new_decoder_without_bom_handling()),
    }
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Chooses between UTF-16 and 8-bit text, which it calls UTF-8. It gives `None` if it needs more bytes.
fn encoding_of(start: &[u8], is_last: bool) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Some(encoding);
    }
    match start {
        // After an empty first line, the next byte decides.
        [b'\n' | b'\r'] if !is_last => return None,
        [b'\n' | b'\r', 0, ..] => return Some(UTF_16LE),
        // UTF-16 would have a zero byte among three printable ASCII characters.
        [b' '..=b'~', b' '..=b'~', b' '..=b'~', ..] => return Some(UTF_8),
        _ => {}
    }
    let sample = &start[..start.len().min(SAMPLE)];
    let first_line = match sample.iter().position(is_line_end) {
        // In the big-endian form, a line end is a zero and then its own byte.
        Some(end) if end % 2 == 1 && sample[end - 1] == 0 => return Some(UTF_16BE),
        Some(end) => &sample[..=end],
        None if is_last || sample.len() == SAMPLE => sample,
        None => return None,
    };
    Some(sniff_or_utf8(first_line))
}

/// The bytes to decode together: some ASCII, or else the rest of the line if it has all arrived.
fn next_part(bytes: &[u8], is_last: bool) -> Option<&[u8]> {
    if bytes.first()?.is_ascii() {
        return Some(&bytes[..Encoding::ascii_valid_up_to(bytes)]);
    }
    for (index, byte) in bytes.iter().enumerate() {
        // A character of UTF-8 has up to three bytes after its first, and they must stay with it.
        let continues_a_character = matches!(byte, 0x80..=0xbf) && index < LONGEST_PART + 3;
        let is_long_enough = index >= LONGEST_PART && !continues_a_character;
        if is_line_end(byte) || is_long_enough {
            return Some(&bytes[..index]);
        }
    }
    if is_last { Some(bytes) } else { None }
}

/// Valid UTF-8 is taken at its word until some Windows-1252 has been seen. From then on, it may be
/// Windows-1252 that is valid UTF-8 by chance.
fn decode_part(part: &[u8], has_seen_windows_1252: &mut bool, text: &mut String) {
    if !*has_seen_windows_1252 && let Ok(valid) = str::from_utf8(part) {
        text.push_str(valid);
        return;
    }
    *has_seen_windows_1252 = true;
    for piece in pieces(part) {
        match piece {
            Piece::Ascii(valid) | Piece::Utf8(valid) => text.push_str(valid),
            Piece::Windows1252(bytes) => text.push_str(&windows_1252(bytes)),
        }
    }
}
