//! A program's input and output.

use std::io::{BufRead, BufReader, Read, Write};

use polyc_ir::Scalar;

use super::input::{clipped, parse_word};
use crate::fault::Fault;
use crate::limits::Limits;
use crate::meter::Meter;

/// Output is written in pieces of about this size, since each write is a call of the system.
const FLUSH_AT: usize = 32 << 10;

pub(crate) struct Console<'h> {
    output: &'h mut dyn Write,
    buffer: Vec<u8>,
    flush_lines: bool,
    /// How many more bytes may be printed.
    output_left: u64,
    output_limit: u64,
    input: BufReader<&'h mut dyn Read>,
    /// Told what is wanted, before a read that may have to wait.
    before_waiting: Box<dyn FnMut(Scalar) + 'h>,
    /// The current line of input, and how much of it has been taken.
    line: String,
    taken: usize,
    longest_line: u64,
}

impl<'h> Console<'h> {
    pub(crate) fn new(
        input: &'h mut dyn Read,
        output: &'h mut dyn Write,
        flush_lines: bool,
        before_waiting: Box<dyn FnMut(Scalar) + 'h>,
        limits: &Limits,
    ) -> Self {
        Self {
            output,
            buffer: Vec::new(),
            flush_lines,
            output_left: limits.output.unwrap_or(u64::MAX),
            output_limit: limits.output.unwrap_or(u64::MAX),
            input: BufReader::new(input),
            before_waiting,
            line: String::new(),
            taken: 0,
            longest_line: limits.memory_bytes().max(FLUSH_AT as u64),
        }
    }

    pub(crate) fn printed(&self) -> u64 {
        self.output_limit - self.output_left
    }

    #[inline(always)]
    pub(super) fn print(&mut self, text: &[u8], ends_line: bool) -> Result<(), Fault> {
        let length = (text.len() + usize::from(ends_line)) as u64;
        if length > self.output_left {
            // What fits is still printed, up to the last whole character.
            if let Some(fitting) = text[..self.output_left as usize].utf8_chunks().next() {
                self.append(fitting.valid().as_bytes())?;
            }
            return Err(Fault::OutputLimit);
        }
        self.output_left -= length;
        self.append(text)?;
        if ends_line {
            self.buffer.push(b'\n');
        }
        let must_show_a_line = self.flush_lines && (ends_line || text.contains(&b'\n'));
        if must_show_a_line || self.buffer.len() >= FLUSH_AT {
            self.flush()?;
        }
        Ok(())
    }

    #[inline(always)]
    fn append(&mut self, text: &[u8]) -> Result<(), Fault> {
        if text.len() < FLUSH_AT {
            self.buffer.extend_from_slice(text);
            return Ok(());
        }
        self.flush()?;
        Ok(self.output.write_all(text)?)
    }

    #[inline(never)]
    pub(crate) fn flush(&mut self) -> Result<(), Fault> {
        let written = self.output.write_all(&self.buffer).and_then(|()| self.output.flush());
        self.buffer.clear();
        Ok(written?)
    }

    fn next_line(&mut self, wanted: Scalar, meter: &mut Meter) -> Result<(), Fault> {
        // Only a read that may wait needs the output to be seen first.
        if !self.input.buffer().contains(&b'\n') {
            self.flush()?;
            (self.before_waiting)(wanted);
        }
        let mut bytes = std::mem::take(&mut self.line).into_bytes();
        bytes.clear();
        self.taken = 0;
        let length =
            self.input.by_ref().take(self.longest_line + 1).read_until(b'\n', &mut bytes)?;
        if length == 0 {
            return Err(Fault::EndOfInput(wanted));
        }
        if length as u64 > self.longest_line {
            return Err(Fault::MemoryLimit);
        }
        // Even an empty line is some work, so that endless input cannot hide from the clock.
        meter.charge(length + 32)?;
        self.line = String::from_utf8(bytes)
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        // The last line of a file reads the same whether or not an editor has ended it.
        if !self.line.ends_with('\n') {
            self.line.push('\n');
        }
        Ok(())
    }

    fn rest(&self) -> &str {
        self.line[self.taken..].trim_start()
    }

    /// The rest of the current line, or the next line if nothing is left on it.
    pub(super) fn read_line(&mut self, meter: &mut Meter) -> Result<&str, Fault> {
        if self.rest().is_empty() {
            self.next_line(Scalar::String, meter)?;
        }
        let start = self.taken;
        self.taken = self.line.len();
        Ok(self.line[start..].trim())
    }

    pub(super) fn read_value(&mut self, scalar: Scalar, meter: &mut Meter) -> Result<u64, Fault> {
        while self.rest().is_empty() {
            self.next_line(scalar, meter)?;
        }
        let start = self.line.len() - self.rest().len();
        let word = self.line[start..].split(char::is_whitespace).next().unwrap_or_default();
        self.taken = start + word.len();
        parse_word(word, scalar).ok_or_else(|| Fault::BadInput(clipped(word), scalar))
    }

    /// The next character, which is not taken yet, or `None` at the end of the input.
    pub(super) fn peek(&mut self, meter: &mut Meter) -> Result<Option<char>, Fault> {
        match self.need_more(Scalar::String, meter) {
            Ok(()) => Ok(self.line[self.taken..].chars().next()),
            Err(Fault::EndOfInput(_)) => Ok(None),
            Err(other) => Err(other),
        }
    }

    /// Gets another line if all of this one has been taken, even its line end.
    fn need_more(&mut self, wanted: Scalar, meter: &mut Meter) -> Result<(), Fault> {
        if self.taken < self.line.len() { Ok(()) } else { self.next_line(wanted, meter) }
    }

    pub(super) fn read_character(&mut self, meter: &mut Meter) -> Result<char, Fault> {
        self.need_more(Scalar::Char, meter)?;
        let character = self.line[self.taken..].chars().next().unwrap_or_default();
        self.taken += character.len_utf8();
        Ok(character)
    }

    /// What is left of the line, just as it is. The line end is not taken.
    pub(super) fn read_rest_of_line(&mut self, meter: &mut Meter) -> Result<String, Fault> {
        self.need_more(Scalar::String, meter)?;
        let rest = self.line[self.taken..].trim_end_matches('\n').to_owned();
        self.taken += rest.len();
        Ok(rest)
    }

    pub(super) fn skip_line(&mut self, meter: &mut Meter) -> Result<(), Fault> {
        self.peek(meter)?;
        self.taken = self.line.len();
        Ok(())
    }

    /// The next line of which nothing has been taken, without its line end.
    pub(super) fn read_whole_line(
        &mut self,
        wanted: Scalar,
        meter: &mut Meter,
    ) -> Result<String, Fault> {
        if self.taken > 0 || self.line.is_empty() {
            self.next_line(wanted, meter)?;
        }
        self.taken = self.line.len();
        Ok(self.line.trim_end_matches('\n').to_owned())
    }
}
