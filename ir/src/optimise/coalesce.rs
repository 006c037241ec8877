//! Coalescing: a value that goes through a temporary only to be copied is computed straight into
//! its variable.
//!
//! ```text
//! ADD a, b -> %1    =>    ADD a, b -> x
//! COPY %1 -> x
//! ```

use crate::{Function, Operator, Program, Quadruple, Scalar, Slot};

pub(super) fn run(program: &mut Program) {
    for function in &mut program.functions {
        coalesce(function);
    }
}

fn coalesce(function: &mut Function) {
    let mentions = count_mentions(function);
    let has_label = function.jump_targets();
    let mut is_merged = vec![false; function.code.len()];
    // Going up lets a whole chain of copies merge into the quadruple at its top.
    for index in (1..function.code.len()).rev() {
        let copy = function.code[index];
        if copy.operator != Operator::Copy || has_label[index] {
            continue;
        }
        let Some(Slot::Temporary(temporary)) = copy.left.slot() else { continue };
        let is_made_just_above = function.code[index - 1].result == copy.left;
        let is_used_nowhere_else = mentions[temporary as usize] == 2;
        let is_string = function.temporaries[temporary as usize].scalar == Scalar::String;
        if is_made_just_above && is_used_nowhere_else && !is_string {
            function.code[index - 1].result = copy.result;
            is_merged[index] = true;
        }
    }
    function.retain_code(|index, _| !is_merged[index]);
}

/// How often each temporary is read or written.
fn count_mentions(function: &Function) -> Vec<u32> {
    let mut mentions = vec![0; function.temporaries.len()];
    for operand in function.code.iter().flat_map(Quadruple::operands) {
        if let Some(Slot::Temporary(index)) = operand.slot() {
            mentions[index as usize] += 1;
        }
    }
    mentions
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn a_sum_goes_straight_to_its_variable() {
        assert_rewrites(
            Pass::Coalesce,
            "main
                local x:int
                ADD x, 1 -> %1:int
                COPY %1 -> %2:int
                COPY %2 -> x
                ENDFUNC",
            "main
                local x:int
                ADD x, 1 -> x
                ENDFUNC",
        );
    }

    #[test]
    fn a_second_reader_a_label_or_a_string_keeps_the_copy() {
        assert_keeps(
            Pass::Coalesce,
            r#"main
                local x:int
                local s:string
                ADD x, 1 -> %1:int
                COPY %1 -> x
                PRINT %1
                JOIN s, "a" -> %2:string
                COPY %2 -> s
                ADD x, 1 -> %3:int
            again:
                COPY %3 -> x
                GOTO -> again
                ENDFUNC"#,
        );
    }
}
