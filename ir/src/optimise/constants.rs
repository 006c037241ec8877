//! Constant folding and propagation. Folding computes a quadruple whose operands are constants.
//! Propagation reads a constant in place of a variable that is known to hold it. Each makes more
//! work for the other, so they run together.
//!
//! ```text
//! MUL 2, 3 -> x           COPY 6 -> x
//! ADD x, 1 -> y     =>    COPY 7 -> y
//! PRINT y                 PRINT 7
//! ```

use rustc_hash::FxHashMap;

use super::operands::{copy_of, is_plain, replace_reads};
use super::versions::{Version, Versions};
use super::walk::{Facts, rewrite_program};
use crate::{Constant, Function, Operand, Operator, Program, Quadruple, Scope, Slot};

pub(super) fn run(program: &mut Program) {
    rewrite_program::<KnownConstants>(program);
    let fixed = FixedGlobals::find(program);
    if !fixed.values.is_empty() {
        fixed.replace_reads(program);
        rewrite_program::<KnownConstants>(program);
    }
}

#[derive(Default)]
struct KnownConstants {
    values: FxHashMap<Version, Operand>,
}

impl Facts for KnownConstants {
    const OUTLIVE_BRANCHES: bool = true;

    fn rewrite(
        &mut self,
        mut quadruple: Quadruple,
        _: Scope<'_>,
        versions: &Versions,
    ) -> Option<Quadruple> {
        if !self.values.is_empty() {
            replace_reads(&mut quadruple, |operand| {
                self.values.get(&versions.of(operand)).copied()
            });
        }
        if quadruple.operator == Operator::GotoIfFalse
            && let Operand::Constant(Constant::Bool(holds)) = quadruple.left
        {
            // The jump is either never taken or always taken.
            let always = Quadruple { operator: Operator::Goto, left: Operand::None, ..quadruple };
            return if holds { None } else { Some(always) };
        }
        // A quadruple that would fail stays in the program, and fails when it is reached.
        match quadruple.operator.fold(quadruple.left, quadruple.right) {
            Some(value) => Some(copy_of(value.into(), &quadruple)),
            None => Some(quadruple),
        }
    }

    fn learn(&mut self, quadruple: &Quadruple, scope: Scope<'_>, versions: &Versions) {
        if copies_plain_constant(scope, quadruple) {
            self.values.insert(versions.of(quadruple.result), quadruple.left);
        }
    }
}

fn copies_plain_constant(scope: Scope<'_>, quadruple: &Quadruple) -> bool {
    quadruple.operator == Operator::Copy
        && matches!(quadruple.left, Operand::Constant(_))
        && is_plain(scope, quadruple.left)
}

/// The globals that serve as named constants. Most languages have no such thing, so a program sets a
/// global once, at the start of main. If nothing else writes it, every later read gets that value.
struct FixedGlobals {
    values: FxHashMap<Operand, Operand>,
    /// How many quadruples main starts with that run before all others.
    prelude_length: usize,
}

impl FixedGlobals {
    fn find(program: &Program) -> Self {
        let mut write_counts = vec![0_u32; program.globals.len()];
        for quadruple in program.functions.iter().flat_map(|function| &function.code) {
            if let Some(Slot::Global(index)) = quadruple.result.slot() {
                write_counts[index as usize] += 1;
            }
        }

        let main = program.scope(program.main());
        let prelude = prelude_of(main.function);
        let mut values = FxHashMap::default();
        for quadruple in prelude {
            if let Some(Slot::Global(index)) = quadruple.result.slot()
                && write_counts[index as usize] == 1
                && copies_plain_constant(main, quadruple)
            {
                values.insert(quadruple.result, quadruple.left);
            }
        }
        Self { values, prelude_length: prelude.len() }
    }

    fn replace_reads(&self, program: &mut Program) {
        let main = program.main().index();
        for (index, function) in program.functions.iter_mut().enumerate() {
            // Within the prelude, a read may come before the write.
            let start = if index == main { self.prelude_length } else { 0 };
            for quadruple in &mut function.code[start..] {
                replace_reads(quadruple, |operand| self.values.get(&operand).copied());
            }
        }
    }
}

/// Main's first basic block, up to its first call.
fn prelude_of(main: &Function) -> &[Quadruple] {
    let first_block = &main.code[main.blocks()[0].clone()];
    match first_block.iter().position(|quadruple| quadruple.callee().is_some()) {
        Some(first_call) => &first_block[..first_call],
        None => first_block,
    }
}

#[cfg(test)]
mod tests {
    use crate::Pass;
    use crate::testing::{assert_keeps, assert_rewrites};

    #[test]
    fn constants_are_folded_and_carried_as_far_as_a_label() {
        assert_rewrites(
            Pass::Constants,
            "main
                local x:int
                MUL 2, 3 -> x
                GT x, 0 -> %1:bool
                GOTOF %1 -> end
                PRINT x
                GOTOF false -> end
            end:
                PRINT x
                ENDFUNC",
            "main
                local x:int
                COPY 6 -> x
                COPY true -> %1:bool
                PRINT 6
                GOTO -> end
            end:
                PRINT x
                ENDFUNC",
        );
    }

    #[test]
    fn what_would_fail_stays_and_so_do_strings() {
        assert_keeps(
            Pass::Constants,
            r#"main
                QUOT 1, 0 -> %1:int
                DIV 1.0, 0.0 -> %2:float
                ADD 9223372036854775807, 1 -> %3:int
                FTOI 1e+300 -> %4:int
                COPY "a" -> %5:string
                EQ %5, "a" -> %6:bool
                ENDFUNC"#,
        );
    }

    #[test]
    fn a_global_is_a_constant_if_it_is_set_once_before_any_call() {
        let with_function = |body: &str| {
            format!(
                "global @early:int
                global @late:int
                function f()
                    {body}
                    ENDFUNC
                main
                    COPY 1 -> @early
                    ERA f
                    GOSUB f
                    COPY 2 -> @late
                    ENDFUNC"
            )
        };
        assert_rewrites(
            Pass::Constants,
            &with_function("ADD @early, @late -> %1:int"),
            &with_function("ADD 1, @late -> %1:int"),
        );
    }
}
