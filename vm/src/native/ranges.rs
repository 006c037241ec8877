//! Range analysis: the least and the greatest value that each `int` register can have at each
//! instruction. In `while (i < n) { v[i] = 0  i = i + 1 }`, it proves that `i + 1` cannot overflow.
//!
//! Only registers with a known range are listed, so forgetting one is always safe.

use rustc_hash::FxHashMap;

use super::plan::Planned;
use crate::bytecode::{Address, Binary, Element, Instruction, Register};
use crate::load::Layout;

/// These two keep the analysis linear. Past either, it knows less.
const MOST_REGISTERS: usize = 64;
const MOST_PASSES: usize = 12;

/// What is proved about one instruction.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// It cannot overflow, divide by zero or index out of bounds.
    pub(super) is_safe: bool,
    /// Neither operand is negative.
    pub(super) is_unsigned: bool,
    /// The right operand is not negative.
    pub(super) is_right_unsigned: bool,
    /// It divides by a power of two.
    pub(super) is_power_of_two: bool,
}

/// Wide enough for any sum or product of two `int`s.
type Range = (i128, i128);
const ANY: Range = (i64::MIN as i128, i64::MAX as i128);

#[derive(Clone, Default, PartialEq)]
struct State(FxHashMap<Register, Range>);

struct Analysis<'a> {
    layout: &'a Layout,
    /// Registers below this are globals, which a call may change.
    globals: u32,
    state: State,
    /// Registers that are known to be another one plus a constant: what holds for `i + 1` says
    /// something of `i`.
    sums: Vec<(Register, Register, i128)>,
    at_targets: FxHashMap<Address, State>,
    has_changed: bool,
}

pub(super) fn analyse(plan: &[Planned], layout: &Layout, globals: u32) -> Vec<Facts> {
    let start = FxHashMap::from_iter([(Address(0), State::default())]);
    let mut analysis = Analysis {
        layout,
        globals,
        state: State::default(),
        sums: Vec::new(),
        at_targets: start,
        has_changed: false,
    };
    for _ in 0..MOST_PASSES {
        let mut is_reached = false;
        let facts = (0..).map(Address).zip(plan).map(|(address, &Planned { instruction, .. })| {
            if analysis.at_targets.contains_key(&address) {
                if is_reached {
                    analysis.flow_to(address, false);
                }
                (analysis.state, is_reached) = (analysis.at_targets[&address].clone(), true);
                analysis.sums.clear();
            }
            let facts =
                if is_reached { analysis.step(address, instruction) } else { Facts::default() };
            is_reached &= instruction.falls_through();
            facts
        });
        let facts = facts.collect();
        if !std::mem::take(&mut analysis.has_changed) {
            return facts;
        }
    }
    vec![Facts::default(); plan.len()]
}

fn point(value: impl Into<i128> + Copy) -> Range {
    (value.into(), value.into())
}

impl Analysis<'_> {
    fn get(&self, register: Register) -> Range {
        let own = |register| {
            self.layout
                .constant_in(register)
                .map(|bits| point(bits as i64))
                .or_else(|| self.state.0.get(&register).copied())
                .unwrap_or(ANY)
        };
        let known = own(register);
        let sum = self.sums.iter().find(|sum| sum.0 == register);
        sum.map_or(known, |&(_, base, offset)| {
            (known.0.max(own(base).0 + offset), known.1.min(own(base).1 + offset))
        })
    }

    /// Notes that a register has been written.
    fn set(&mut self, register: Register, range: Range) {
        self.sums.retain(|&(sum, base, _)| sum != register && base != register);
        self.record(register, range);
    }

    fn record(&mut self, register: Register, (least, most): Range) {
        let range = (least.max(ANY.0), most.min(ANY.1));
        // An empty range means that this code cannot be reached, so anything would be true of it.
        if range != ANY
            && range.0 <= range.1
            && (self.state.0.len() < MOST_REGISTERS || self.state.0.contains_key(&register))
        {
            self.state.0.insert(register, range);
        } else {
            self.state.0.remove(&register);
        }
    }

    fn narrow(&mut self, register: Register, (least, most): Range) {
        let base =
            self.sums.iter().find(|sum| sum.0 == register).map(|&(_, base, offset)| (base, offset));
        for (register, offset) in base.into_iter().chain([(register, 0)]) {
            let known = self.get(register);
            self.record(register, (known.0.max(least - offset), known.1.min(most - offset)));
        }
    }

    fn add_constant(&mut self, to: Register, from: Register, constant: i128) -> bool {
        let (before, fitting) = (self.get(from), (ANY.0 - constant, ANY.1 - constant));
        self.narrow(from, fitting);
        self.arithmetic(to, self.get(from), point(constant), |left, right| left + right);
        if to != from && self.sums.len() < MOST_REGISTERS {
            self.sums.push((to, from, constant));
        }
        before.0 >= fitting.0 && before.1 <= fitting.1
    }

    /// Merges the current state into what is known at a target. A bound that moves on the way round
    /// a loop is given up at once, or it would move once for each pass of the loop.
    fn flow_to(&mut self, target: Address, is_backward: bool) {
        let first_scratch = self.layout.first_scratch;
        let Some(known) = self.at_targets.get_mut(&target) else {
            let lasting = self
                .state
                .0
                .iter()
                .filter(|(register, _)| register.0 < first_scratch)
                .map(|(&register, &range)| (register, range));
            self.at_targets.insert(target, State(lasting.collect()));
            self.has_changed |= is_backward;
            return;
        };
        known.0.retain(|register, old| {
            let new = self.state.0.get(register).copied().unwrap_or(ANY);
            let widened = (
                if new.0 >= old.0 {
                    old.0
                } else if new.0 >= 0 {
                    0
                } else {
                    ANY.0
                },
                if new.1 <= old.1 { old.1 } else { ANY.1 },
            );
            let merged = if is_backward { widened } else { (old.0.min(new.0), old.1.max(new.1)) };
            self.has_changed |= is_backward && merged != *old;
            *old = merged;
            merged != ANY
        });
    }

    /// `low + gap <= high` holds from here on.
    fn assume(&mut self, low: Result<Register, i32>, gap: i128, high: Result<Register, i32>) {
        let [low_range, high_range] =
            [low, high].map(|side| side.map_or_else(point, |register| self.get(register)));
        low.into_iter().for_each(|low| self.narrow(low, (ANY.0, high_range.1 - gap)));
        high.into_iter().for_each(|high| self.narrow(high, (low_range.0 + gap, ANY.1)));
    }

    /// A jump that is taken if `low + gap <= high`.
    fn branch(
        &mut self,
        low: Result<Register, i32>,
        gap: i128,
        high: Result<Register, i32>,
        target: Address,
    ) {
        let before = self.state.clone();
        self.assume(low, gap, high);
        self.flow_to(target, false);
        self.state = before;
        self.assume(high, 1 - gap, low);
    }

    fn arithmetic(
        &mut self,
        to: Register,
        left: Range,
        right: Range,
        operation: fn(i128, i128) -> i128,
    ) -> bool {
        let corners = [(left.0, right.0), (left.0, right.1), (left.1, right.0), (left.1, right.1)]
            .map(|(left, right)| operation(left, right));
        let range = corners.iter().fold((i128::MAX, i128::MIN), |(least, most), &corner| {
            (least.min(corner), most.max(corner))
        });
        self.set(to, range);
        range.0 >= ANY.0 && range.1 <= ANY.1
    }

    fn binary(&mut self, operands: Binary, operation: fn(i128, i128) -> i128) -> bool {
        self.arithmetic(operands.to, self.get(operands.left), self.get(operands.right), operation)
    }

    fn divide(&mut self, operands: Binary, is_remainder: bool) -> Facts {
        let (left, right) = (self.get(operands.left), self.get(operands.right));
        match (right.0 > 0, is_remainder) {
            (true, true) => self.set(operands.to, (0, right.1 - 1)),
            (true, false) => _ = self.binary(operands, |left, right| left / right),
            (false, _) => self.set(operands.to, ANY),
        }
        Facts {
            is_safe: right.0 > 0,
            is_right_unsigned: right.0 >= 0,
            is_unsigned: left.0 >= 0 && right.0 >= 0,
            is_power_of_two: right.0 == right.1 && right.0 > 0 && right.0.count_ones() == 1,
        }
    }

    /// Says whether an index is known to fit, which from here on it does.
    fn index(&mut self, index: Register, size: u32) -> bool {
        let (known, last) = (self.get(index), i128::from(size) - 1);
        self.narrow(index, (0, last));
        known.0 >= 0 && known.1 <= last
    }

    fn load(&mut self, element: Element, values: Range) -> bool {
        let is_safe = self.index(element.offset, element.length);
        self.set(element.value, values);
        is_safe
    }

    fn step(&mut self, address: Address, instruction: Instruction) -> Facts {
        use Instruction::*;
        let mut is_safe = false;
        let is_right_unsigned = match instruction {
            AddInt(it) | SubtractInt(it) => self.get(it.right).0 >= 0,
            AddIntConstant(it) | SubtractIntConstant(it) => it.right >= 0,
            _ => false,
        };
        match instruction {
            Copy(it) => self.set(it.to, self.get(it.from)),
            Constant { to, bits } => self.set(to, point(bits as i64)),
            ClearRegisters { first, count } => {
                (0..count).for_each(|index| self.set(Register(first.0 + index), (0, 0)))
            }
            AddInt(it) => is_safe = self.binary(it, |left, right| left + right),
            SubtractInt(it) => is_safe = self.binary(it, |left, right| left - right),
            MultiplyInt(it) => is_safe = self.binary(it, |left, right| left * right),
            AddIntConstant(it) => is_safe = self.add_constant(it.to, it.left, it.right.into()),
            SubtractIntConstant(it) => {
                is_safe = self.add_constant(it.to, it.left, -i128::from(it.right))
            }
            Quotient(it) => return self.divide(it, false),
            RemainderInt(it) => return self.divide(it, true),
            LessInt(it) | LessOrEqualInt(it) | EqualInt(it) | NotEqualInt(it) | And(it)
            | Or(it) => self.set(it.to, (0, 1)),
            CheckIndex { index, size } => is_safe = self.index(index, size),
            Row { to, index, size, stride } => {
                is_safe = self.index(index, size);
                self.arithmetic(to, self.get(index), point(stride), |left, right| left * right);
            }
            Column { to, row, index, size } => {
                is_safe = self.index(index, size);
                self.binary(Binary { to, left: row, right: index }, |left, right| left + right);
            }
            Load { element, .. } | LoadChecked { element, .. } => is_safe = self.load(element, ANY),
            LoadBool { element, .. } => is_safe = self.load(element, (0, 1)),
            Store(element) | StoreMarked(element) | StoreBool(element) => {
                is_safe = self.index(element.offset, element.length)
            }
            JumpIfLess(it) => self.branch(Ok(it.left), 1, Ok(it.right), it.target),
            JumpIfLessOrEqual(it) => self.branch(Ok(it.left), 0, Ok(it.right), it.target),
            JumpIfLessConstant(it) => self.branch(Ok(it.left), 1, Err(it.right), it.target),
            JumpIfGreaterConstant(it) => self.branch(Err(it.right), 1, Ok(it.left), it.target),
            Call(call) => {
                self.state.0.retain(|register, _| register.0 >= self.globals);
                self.sums.clear();
                self.set(call.to, ANY);
            }
            _ => {
                instruction.target().inspect(|&target| self.flow_to(target, target <= address));
                instruction.written().inspect(|&register| self.set(register, ANY));
            }
        }
        Facts { is_safe, is_right_unsigned, ..Facts::default() }
    }
}
