//! Numbers a function's temporaries as a linear-scan register allocator would: each takes the
//! lowest number that is free, and frees it after the last quadruple that mentions it.
//!
//! ```text
//! canonical form          in a listing
//! ADD   v1, 1 -> %1       ADD   v1, 1 -> %1
//! MUL   %1, 2 -> %2       MUL   %1, 2 -> %2     %1 is free after this quadruple
//! SUB   %2, 3 -> %3       SUB   %2, 3 -> %1
//! ```
//!
//! So each statement starts again from `%1`, and a new one renumbers nothing after it.

use std::collections::BTreeSet;

use polyc_ir::{Function, Operand, Quadruple, Slot};

/// The number of each of the function's temporaries, from 1.
pub(super) fn lowest_free_numbers(function: &Function) -> Vec<usize> {
    let mut last_mention = vec![0; function.temporaries.len()];
    for (index, quadruple) in function.code.iter().enumerate() {
        for temporary in temporaries_of(quadruple) {
            last_mention[temporary] = index;
        }
    }

    const UNNUMBERED: usize = 0;
    let mut numbers = vec![UNNUMBERED; function.temporaries.len()];
    let mut free: BTreeSet<usize> = BTreeSet::new();
    let mut highest = 0;
    for (index, quadruple) in function.code.iter().enumerate() {
        for temporary in temporaries_of(quadruple) {
            if numbers[temporary] != UNNUMBERED {
                continue;
            }
            if let Some(lowest) = free.pop_first() {
                numbers[temporary] = lowest;
            } else {
                highest += 1;
                numbers[temporary] = highest;
            }
        }
        for temporary in temporaries_of(quadruple) {
            if last_mention[temporary] == index {
                free.insert(numbers[temporary]);
            }
        }
    }
    numbers
}

fn temporaries_of(quadruple: &Quadruple) -> impl Iterator<Item = usize> {
    quadruple.operands().into_iter().filter_map(|operand| match operand {
        Operand::Slot(Slot::Temporary(temporary)) => Some(temporary as usize),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_free_only_after_the_last_mention() {
        let text = "qir 1\nmain\n\
            ADD 1, 1 -> %1:int\n\
            MUL %1, 2 -> %2:int\n\
            SUB %2, %2 -> %3:int\n\
            ADD %3, %2 -> %4:int\n\
            PRINT %4\n\
            ENDFUNC\n";
        let program = polyc_ir::text::parse(text).unwrap().program;
        assert_eq!(lowest_free_numbers(&program.functions[0]), [1, 2, 1, 3]);
    }
}
