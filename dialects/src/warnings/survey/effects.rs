//! What running a function or a loop can do, besides changing its own variables.
//!
//! A function has the effects of all that it calls. A list of the changed globals for each function
//! would be quadratic, so each such global gets one bit of a word. All that come too late for a bit
//! of their own share the last.

use polyc_ir::{Builtin, FunctionId, Operator};

/// The bit that stands for any number of globals.
pub(in crate::warnings) const SHARED_BIT: usize = 63;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::warnings) struct Effects {
    /// The bits of the globals that a function writes.
    pub(in crate::warnings) globals: u64,
    /// It writes a parameter that stands for another variable.
    pub(in crate::warnings) writes_references: bool,
    pub(in crate::warnings) prints: bool,
    pub(in crate::warnings) reads_input: bool,
    pub(in crate::warnings) draws_random: bool,
    /// It changes Doggy's world.
    pub(in crate::warnings) acts: bool,
    /// It may end the whole program.
    pub(in crate::warnings) halts: bool,
}

impl Effects {
    pub(in crate::warnings) fn of_builtin(builtin: Builtin) -> Self {
        use Builtin::*;
        let none = Self::default();
        match builtin {
            ReadCharacter | ReadRestOfLine | SkipLine | ReadLine | ReadLineInt | ReadLineFloat
            | ReadLineBool => Self { reads_input: true, ..none },
            Random | RandomBelow | RandomBetween => Self { draws_random: true, ..none },
            Halt => Self { halts: true, ..none },
            _ => none,
        }
    }

    pub(super) fn of_action(action: Operator) -> Self {
        Self { acts: action != Operator::WallAhead, ..Self::default() }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.globals |= other.globals;
        self.writes_references |= other.writes_references;
        self.prints |= other.prints;
        self.reads_input |= other.reads_input;
        self.draws_random |= other.draws_random;
        self.acts |= other.acts;
        self.halts |= other.halts;
    }
}

/// Gives each function the effects of those that it calls, with a worklist. Effects only grow, and
/// there are only so many, so each function comes up a bounded number of times.
pub(super) fn propagate(effects: &mut [Effects], callers: &[Vec<FunctionId>]) {
    let mut worklist: Vec<usize> = (0..effects.len()).rev().collect();
    while let Some(callee) = worklist.pop() {
        for caller in &callers[callee] {
            let before = effects[caller.index()];
            let of_callee = effects[callee];
            effects[caller.index()].add(of_callee);
            if effects[caller.index()] != before {
                worklist.push(caller.index());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn effects_reach_every_caller_and_no_callee() {
        // 0 and 1 call each other, 1 calls 2, and 2 calls 3.
        let callers = [1, 0, 1, 2].map(|caller| vec![FunctionId(caller)]);
        let mut effects = [Effects::default(); 4];
        effects[0].globals = 0b01;
        effects[2].globals = 0b10;
        propagate(&mut effects, &callers);
        assert_eq!(effects.map(|it| it.globals), [0b11, 0b11, 0b10, 0]);
    }
}
