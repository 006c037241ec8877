//! Dead code elimination: removes each quadruple that cannot fail and whose result nothing reads.
//!
//! ```text
//! ITOF n -> %1
//! COPY %1 -> x
//! COPY 2.5 -> x     =>    COPY 2.5 -> x
//! PRINT x                 PRINT x
//! ```
//!
//! It takes two steps. Liveness analysis finds the dead stores, such as the first write to `x`,
//! whose value is overwritten on every path before it is read. Then a count of reads finds the
//! variables that nothing reads at all, such as `%1`. The count sees the whole program, so it also
//! finds an unused global, which liveness within one function cannot.

use super::operands::is_plain;
use super::per_slot::PerSlot;
use crate::flow::liveness::Liveness;
use crate::{ControlFlowGraph, FunctionId, Operator, Program, Quadruple, Scalar, Scope, Slot};

pub(super) fn run(program: &mut Program) {
    remove_from_each_function(program, find_dead_stores);
    let mut read_counts = count_reads_of_globals(program);
    remove_from_each_function(program, |scope| find_unread_results(scope, &mut read_counts));
}

/// `find_dead` tells, for each quadruple of a function, whether to remove it.
fn remove_from_each_function(
    program: &mut Program,
    mut find_dead: impl FnMut(Scope<'_>) -> Vec<bool>,
) {
    for function in 0..program.functions.len() {
        let is_dead = find_dead(program.scope(FunctionId(function as u32)));
        program.functions[function].retain_code(|index, _| !is_dead[index]);
    }
}

fn find_dead_stores(scope: Scope<'_>) -> Vec<bool> {
    let code = &scope.function.code;
    let graph = ControlFlowGraph::new(scope.function);
    let liveness = Liveness::new(scope, &graph);
    let mut is_dead = vec![false; code.len()];
    for block in graph.block_ids() {
        let mut live = liveness.at_end(block);
        for index in graph[block].quadruples.clone().rev() {
            let quadruple = &code[index];
            if let Some(result) = quadruple.result.slot()
                && !live.contains(result)
                && only_computes(scope, quadruple)
            {
                is_dead[index] = true;
            } else {
                live.step_back(quadruple);
            }
        }
    }
    is_dead
}

fn count_reads_of_globals(program: &Program) -> PerSlot<u32> {
    let mut read_counts = PerSlot::new(program);
    for function in &program.functions {
        for slot in function.code.iter().flat_map(Quadruple::reads) {
            if matches!(slot, Slot::Global(_)) {
                read_counts[slot] += 1;
            }
        }
    }
    read_counts
}

/// `read_counts` comes with the counts of the globals, and this adds the function's own variables.
fn find_unread_results(scope: Scope<'_>, read_counts: &mut PerSlot<u32>) -> Vec<bool> {
    let code = &scope.function.code;
    read_counts.enter(scope.function);
    for slot in code.iter().flat_map(Quadruple::reads) {
        if !matches!(slot, Slot::Global(_)) {
            read_counts[slot] += 1;
        }
    }

    let mut is_dead = vec![false; code.len()];
    // Going up means that removing a quadruple also frees those above it that only it read.
    for (index, quadruple) in code.iter().enumerate().rev() {
        if let Some(result) = quadruple.result.slot()
            && read_counts[result] == 0
            && only_computes(scope, quadruple)
        {
            is_dead[index] = true;
            for slot in quadruple.reads() {
                read_counts[slot] -= 1;
            }
        }
    }
    is_dead
}

/// Whether the quadruple does nothing but set its result: it cannot fail, and it uses no string.
fn only_computes(scope: Scope<'_>, quadruple: &Quadruple) -> bool {
    use Operator::*;
    if quadruple.operator == Zero {
        return is_plain(scope, quadruple.result);
    }
    if !is_plain(scope, quadruple.left) {
        return false;
    }
    match quadruple.operator {
        Copy | IntToFloat | BoolToInt | And | Or | PickAnd | PickOr => true,
        // On whole numbers, these may overflow.
        Add | Subtract | Multiply | Negate => {
            scope.scalar_of(quadruple.left) == Some(Scalar::Float)
        }
        other => other.is_comparison() || other.is_gate(),
    }
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn a_value_that_every_path_overwrites_goes_with_what_made_it() {
        assert_rewrites(
            Pass::DeadCode,
            "main
                local c:bool
                local x:int
                BTOI c -> %1:int
                COPY %1 -> x
                GOTOF c -> else
                COPY 1 -> x
                GOTO -> end
            else:
                COPY 2 -> x
            end:
                PRINT x
                ENDFUNC",
            "main
                local c:bool
                local x:int
                GOTOF c -> else
                COPY 1 -> x
                GOTO -> end
            else:
                COPY 2 -> x
            end:
                PRINT x
                ENDFUNC",
        );
    }

    #[test]
    fn a_value_that_one_path_reads_or_checks_stays() {
        assert_keeps(
            Pass::DeadCode,
            "main
                local c:bool
                local x:int
                local y:int
                COPY 0 -> x
                COPY 0 -> y
                GOTOF c -> end
                COPY 1 -> x
                COPY 1 -> y
            end:
                PRINT x
                CHECK y
                ENDFUNC",
        );
    }

    #[test]
    fn a_global_is_written_only_if_some_function_reads_it() {
        let with_main = |body: &str| {
            format!(
                "global @read:int
                global @unread:int
                function f()
                    PRINT @read
                    ENDFUNC
                main
                    {body}
                    ERA f
                    GOSUB f
                    ENDFUNC"
            )
        };
        assert_rewrites(
            Pass::DeadCode,
            &with_main("COPY 1 -> @read\n COPY 2 -> @unread"),
            &with_main("COPY 1 -> @read"),
        );
    }

    #[test]
    fn what_may_fail_reads_input_or_makes_a_string_stays() {
        assert_keeps(
            Pass::DeadCode,
            r#"main
                local n:int
                local s:string
                READ -> n
                READ -> n
                ADD n, 1 -> n
                DIV 1.0, 0.0 -> %1:float
                COPY "a" -> s
                TEXT 1 -> s
                ZERO -> s
                ENDFUNC"#,
        );
    }
}
