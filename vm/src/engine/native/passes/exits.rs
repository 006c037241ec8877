//! Says which variables a loop must write back when it hands over to the interpreter.
//!
//! That is those that it changes, and that are *live* there: the bytecode from there on may read
//! them before it writes them. Any other would take a machine register all through the loop.

use rustc_hash::FxHashSet;

use crate::bytecode::{Address, Bytecode, Register};
use crate::engine::native::plan::{Operation, Plan};

/// How many instructions are looked at for one plan. After that, every variable counts as live.
const MOST_VISITS: usize = 50_000;

pub(super) fn run(plan: &mut Plan, bytecode: &Bytecode) {
    let written: FxHashSet<Register> =
        plan.code.iter().filter_map(|planned| planned.operation.written()).collect();
    let mut search = Search { bytecode, visits_left: MOST_VISITS };
    for planned in &mut plan.code {
        let Operation::HandBack(registers) = &mut planned.operation else { continue };
        for &(in_frame, own) in &plan.frame {
            if written.contains(&own) && search.is_live(in_frame, planned.origin) {
                registers.push((in_frame, own));
            }
        }
    }
}

struct Search<'a> {
    bytecode: &'a Bytecode,
    visits_left: usize,
}

impl Search<'_> {
    /// A depth-first search for a read, which stops at each write.
    fn is_live(&mut self, register: Register, start: Address) -> bool {
        let mut seen = FxHashSet::default();
        let mut worklist = vec![start];
        while let Some(address) = worklist.pop() {
            if !seen.insert(address) {
                continue;
            }
            let instruction = self.bytecode.instructions[address.index()];
            // Whatever happens, a return ends the search at once.
            let is_return = !instruction.falls_through() && instruction.target().is_none();
            if instruction.read().any(|read| read == register)
                || (self.visits_left == 0 && !is_return)
            {
                return true;
            }
            self.visits_left = self.visits_left.saturating_sub(1);
            if instruction.written() != Some(register) {
                worklist.extend(instruction.target());
                if instruction.falls_through() {
                    worklist.push(Address(address.0 + 1));
                }
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::native::plan::outline;
    use crate::engine::native::plan::sample::Sample;
    use crate::engine::native::region::Region;

    /// How many variables are written back by a loop that changes `i` and `j`, with this after it.
    fn written_back(after: &str) -> usize {
        let body = format!("top:; NEG n -> i; NEG k -> j; GOTOF b -> top; {after}");
        let sample = Sample::of_function(&body);
        let head = *sample.bytecode.loop_ends.keys().next().unwrap();
        let mut plan = outline(&Region::of_loop(&sample.bytecode, head), sample.surroundings());
        run(&mut plan, &sample.bytecode);
        let Operation::HandBack(registers) = &plan.code.last().unwrap().operation else { panic!() };
        registers.len()
    }

    #[test]
    fn only_what_is_read_later_is_written_back() {
        assert_eq!(written_back("PRINT n"), 0);
        assert_eq!(written_back("PRINT i"), 1);
        assert_eq!(written_back("COPY 1 -> i; PRINT i"), 0);
        assert_eq!(written_back("GOTOF b -> on; COPY 1 -> i; on:; PRINT i; RETURN j"), 2);
    }
}
