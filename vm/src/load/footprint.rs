//! What a call counts for against the memory limit, in words of 8 bytes.
//!
//! Every engine charges this figure, whatever its frames really take, so that they all stop a
//! program at the same call. It must therefore grow with everything that makes a real frame grow.

use polyc_ir::{Scalar, Scope, Sharing, Slot, Type, Variable};
use rustc_hash::FxHashSet;

use super::temporaries::Lifetime;

/// What a frame counts for besides its variables.
const FRAME_OVERHEAD_WORDS: u64 = 2;
/// An ordinary function has fewer working values than this, so its variables alone decide.
const FREE_WORKING_VALUES: u64 = 16;

/// A reference or an open array counts for its descriptor. The elements count where they are made.
pub(super) fn words_of_variable(variable: &Variable) -> u64 {
    let value_type = &variable.value_type;
    if value_type.is_open() {
        3 + value_type.dimensions.len() as u64
    } else if variable.sharing == Sharing::Reference {
        2
    } else {
        words_of(value_type)
    }
}

fn words_of(value_type: &Type) -> u64 {
    let count = value_type.element_count();
    if value_type.scalar == Scalar::Bool { count.div_ceil(8) } else { count }
}

pub(super) fn frame_words(scope: Scope<'_>, lifetimes: &[Lifetime]) -> u64 {
    let mut words = FRAME_OVERHEAD_WORDS;
    for local in &scope.function.locals {
        words += words_of_variable(local);
    }
    for matrix in scope.function.temporaries.iter().filter(|temporary| temporary.is_array()) {
        words += words_of(matrix);
    }
    // Main has only one frame, which is no larger than the compiled program.
    if !scope.is_main() {
        let working_values = most_temporaries_at_once(scope, lifetimes) + global_arrays_used(scope);
        words += working_values.saturating_sub(FREE_WORKING_VALUES);
    }
    words
}

/// In `a * b + (c * d + f())`, both products wait in the frame while `f` runs.
fn most_temporaries_at_once(scope: Scope<'_>, lifetimes: &[Lifetime]) -> u64 {
    let mut lasting = 0;
    // For each quadruple, how many more transient temporaries are alive after it than before.
    let mut changes = vec![0_i64; scope.function.code.len()];
    for (lifetime, value_type) in lifetimes.iter().zip(&scope.function.temporaries) {
        if lifetime.is_transient {
            changes[lifetime.first as usize] += 1;
            changes[lifetime.last as usize] -= 1;
        } else if lifetime.is_used && !value_type.is_array() {
            lasting += 1;
        }
    }
    let mut alive = 0;
    let mut most_alive = 0;
    for change in changes {
        alive += change;
        most_alive = most_alive.max(alive);
    }
    lasting + most_alive as u64
}

/// A frame keeps the address of each array and shared global that its function uses.
fn global_arrays_used(scope: Scope<'_>) -> u64 {
    let mut arrays = FxHashSet::default();
    for operand in scope.function.code.iter().flat_map(|quadruple| quadruple.operands()) {
        if matches!(operand.slot(), Some(Slot::Global(_))) && scope.scalar_of(operand).is_none() {
            arrays.insert(operand);
        }
    }
    arrays.len() as u64
}

#[cfg(test)]
mod tests {
    use polyc_ir::{FunctionId, text};

    use super::super::temporaries::lifetimes;
    use super::*;

    fn words(body: &str) -> u64 {
        let source = format!("qir 1\nfunction f(n:int)\n{body}\nENDFUNC\nmain\nENDFUNC");
        let program = text::parse(&source).unwrap().program;
        let scope = program.scope(FunctionId(0));
        frame_words(scope, &lifetimes(scope.function))
    }

    #[test]
    fn variables_count_by_their_elements() {
        assert_eq!(words(""), 2 + 1);
        assert_eq!(words("local v:int[10][3]\nlocal flags:bool[9]"), 2 + 1 + 30 + 2);
    }

    #[test]
    fn only_temporaries_that_wait_together_count() {
        let compute = |number| format!("ADD n, 1 -> %{number}:int\n");
        let print = |number| format!("PRINT %{number}\n");
        let one_by_one: String = (0..100).map(|number| compute(number) + &print(number)).collect();
        let together: String = (0..100).map(compute).chain((0..100).map(print)).collect();
        assert_eq!(words(&one_by_one), 3);
        assert_eq!(words(&together), 3 + 100 - 16);
    }
}
