//! Decodes a program's input as it arrives, never waiting for more than it needs.

use std::io::{self, Cursor, Read};

use encoding_rs::{Decoder, WINDOWS_1252};

use super::decode::sniff;

const CHUNK: usize = 64 << 10;

/// Turns text in any encoding that polyc reads into UTF-8 with `\n` line ends.
pub struct DecodedInput<R> {
    reader: R,
    /// Bytes that are read and not yet decoded.
    raw: Vec<u8>,
    ready: Cursor<Vec<u8>>,
    /// `None` for as long as the input could be plain UTF-8.
    decoder: Option<Decoder>,
    is_at_start: bool,
    is_at_end: bool,
    follows_carriage_return: bool,
}

impl<R: Read> DecodedInput<R> {
    /// Wraps a reader.
    pub fn new(reader: R) -> Self {
        let (raw, ready) = Default::default();
        Self {
            reader,
            raw,
            ready,
            decoder: None,
            is_at_start: true,
            is_at_end: false,
            follows_carriage_return: false,
        }
    }

    fn fill(&mut self) -> io::Result<()> {
        let kept = self.raw.len();
        self.raw.resize(kept + CHUNK, 0);
        let read = self.reader.read(&mut self.raw[kept..]);
        self.raw.truncate(kept + read.as_ref().map_or(0, |&length| length));
        self.is_at_end = read? == 0;
        if self.is_at_start {
            // A mark or a character may still be incomplete, but a whole line must not be held up.
            if self.raw.len() < 3 && !self.is_at_end && !self.raw.ends_with(b"\n") {
                return Ok(());
            }
            self.decoder =
                sniff(&self.raw).map(|(encoding, _)| encoding.new_decoder_with_bom_removal());
            self.is_at_start = false;
        }
        let mut text = self.decode();
        text.retain_mut(|byte| {
            let is_second_half = *byte == b'\n' && self.follows_carriage_return;
            self.follows_carriage_return = *byte == b'\r';
            *byte = if self.follows_carriage_return { b'\n' } else { *byte };
            !is_second_half
        });
        self.ready = Cursor::new(text);
        Ok(())
    }

    fn decode(&mut self) -> Vec<u8> {
        let decoder = match (&mut self.decoder, str::from_utf8(&self.raw)) {
            (Some(decoder), _) => decoder,
            (None, Ok(_)) => return std::mem::take(&mut self.raw),
            (None, Err(cut)) if cut.error_len().is_none() && !self.is_at_end => {
                return self.raw.drain(..cut.valid_up_to()).collect();
            }
            (none, Err(_)) => none.insert(WINDOWS_1252.new_decoder_without_bom_handling()),
        };
        let mut text =
            String::with_capacity(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or(0));
        let _ = decoder.decode_to_string(&self.raw, &mut text, self.is_at_end);
        self.raw.clear();
        text.into_bytes()
    }
}

impl<R: Read> Read for DecodedInput<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.ready.read(buffer)? {
                0 if !self.is_at_end && !buffer.is_empty() => self.fill()?,
                length => return Ok(length),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct OneByteAtATime<'a>(&'a [u8]);

    impl Read for OneByteAtATime<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn a_character_or_line_end_may_be_split_between_reads() {
        let utf16: Vec<u8> =
            "\u{feff}año\r\n1\r".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in
            [&utf16[..], "\u{feff}año\r\n1\n".as_bytes(), "año\r1\r\n".as_bytes(), b"a\xf1o\r\n1\n"]
        {
            assert_eq!(
                io::read_to_string(DecodedInput::new(OneByteAtATime(bytes))).unwrap(),
                "año\n1\n"
            );
            assert_eq!(io::read_to_string(DecodedInput::new(bytes)).unwrap(), "año\n1\n");
        }
    }
}
