//! Carries out the built-ins that are services: those for text, for input and for chance.

use polyc_ir::{Builtin, Scalar};

use super::Runtime;
use super::input::{clipped, parse_decimal, parse_truth};
use super::text::{self, Answer, as_str};
use crate::bytecode::{StringOperand, StringPlace};
use crate::fault::Fault;
use crate::usage::Usage;

impl Runtime<'_> {
    #[inline(never)]
    pub(super) fn call_builtin(
        &mut self,
        builtin: Builtin,
        strings: &[StringOperand],
        to: Option<StringPlace>,
        usage: Usage,
    ) -> Result<u64, Fault> {
        match (self.answer(builtin, strings)?, to) {
            (Answer::Bits(bits), _) => Ok(bits),
            (Answer::Text(text), Some(to)) => self.store_new_string(to, &text, usage).map(|()| 0),
            (Answer::Text(_), None) => Ok(0),
        }
    }

    fn answer(&mut self, builtin: Builtin, strings: &[StringOperand]) -> Result<Answer, Fault> {
        let console = &mut self.console;
        let meter = &mut self.meter;
        let bits = match builtin {
            Builtin::Halt => return Err(Fault::Halted),

            Builtin::ReadCharacter => console.read_character(meter)?.into(),
            Builtin::ReadRestOfLine => return Ok(Answer::Text(console.read_rest_of_line(meter)?)),
            Builtin::SkipLine => console.skip_line(meter).map(|()| 0)?,
            Builtin::ReadLine => {
                return Ok(Answer::Text(console.read_whole_line(Scalar::String, meter)?));
            }
            Builtin::ReadLineInt => self.read_line_as(Scalar::Int)?,
            Builtin::ReadLineFloat => self.read_line_as(Scalar::Float)?,
            Builtin::ReadLineBool => {
                let line = console.read_whole_line(Scalar::Bool, meter)?;
                let truth = self.with_strings(strings, |[yes, no], _| {
                    parse_truth(&line, &as_str(yes.bytes), &as_str(no.bytes))
                });
                truth.ok_or_else(|| Fault::BadInput(clipped(&line), Scalar::Bool))?.into()
            }
            Builtin::AtLineEnd => matches!(console.peek(meter)?, None | Some('\n')).into(),
            Builtin::AtInputEnd => console.peek(meter)?.is_none().into(),

            Builtin::Random => self.random.rand_float().to_bits(),
            Builtin::RandomBelow => match self.stage[0] as i64 {
                ..0 => return Err(Fault::BadArgument(self.stage[0], 0)),
                0 => 0,
                bound => self.random_between(0, bound - 1),
            },
            Builtin::RandomBetween => {
                self.random_between(self.stage[0] as i64, self.stage[1] as i64)
            }
            _ => return self.work_on_text(builtin, strings),
        };
        Ok(Answer::Bits(bits))
    }

    fn read_line_as(&mut self, wanted: Scalar) -> Result<u64, Fault> {
        let line = self.console.read_whole_line(wanted, &mut self.meter)?;
        parse_decimal(&line, wanted).ok_or_else(|| Fault::BadInput(clipped(line.trim()), wanted))
    }

    fn random_between(&mut self, one: i64, other: i64) -> u64 {
        let distance = match one.abs_diff(other).checked_add(1) {
            Some(count) => self.random.rand_range(0..count),
            None => self.random.rand_u64(),
        };
        one.min(other).wrapping_add_unsigned(distance) as u64
    }

    fn work_on_text(
        &mut self,
        builtin: Builtin,
        strings: &[StringOperand],
    ) -> Result<Answer, Fault> {
        let room = self.memory.allowance.bytes();
        let (answer, bytes_read) = self.with_strings(strings, |texts, numbers| {
            (text::call(builtin, texts, numbers, room), texts[0].bytes.len() + texts[1].bytes.len())
        });
        let answer = answer?;
        let bytes_made = if let Answer::Text(made) = &answer { made.len() } else { 0 };
        self.meter.charge(bytes_read + bytes_made)?;
        Ok(answer)
    }
}
