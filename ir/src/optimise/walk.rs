//! Walks down straight-line code, for the passes that remember facts as they go.
//!
//! Facts are forgotten at each label, because control may arrive there from anywhere. That is less
//! than dataflow analysis could prove, but it takes one look at each quadruple, however many
//! variables there are.

use std::mem;

use super::versions::Versions;
use crate::{FunctionId, Program, Quadruple, Scope};

/// What a pass knows at one point of the code. The default is to know nothing.
pub(super) trait Facts: Default {
    /// Whether the facts still count after a conditional jump that is not taken. If not, the pass
    /// works on basic blocks. If so, it works on chains of them, called extended basic blocks.
    const OUTLIVE_BRANCHES: bool;

    /// Looks at a quadruple before it takes effect, and gives what should stand in its place.
    /// `None` removes it.
    fn rewrite(
        &mut self,
        quadruple: Quadruple,
        scope: Scope<'_>,
        versions: &Versions,
    ) -> Option<Quadruple>;

    /// Looks at the rewritten quadruple once it has taken effect, and its result has a new version.
    fn learn(&mut self, quadruple: &Quadruple, scope: Scope<'_>, versions: &Versions);
}

/// Rewrites every function of the program with one kind of facts.
pub(super) fn rewrite_program<F: Facts>(program: &mut Program) {
    let mut versions = Versions::new(program);
    for index in 0..program.functions.len() {
        rewrite_function::<F>(program, FunctionId(index as u32), &mut versions);
    }
}

fn rewrite_function<F: Facts>(program: &mut Program, id: FunctionId, versions: &mut Versions) {
    let has_label = program.functions[id.index()].jump_targets();
    // The code is taken out, so that it can change while the declarations are being read.
    let mut code = mem::take(&mut program.functions[id.index()].code);
    let scope = program.scope(id);
    versions.enter(scope.function);

    let mut facts = F::default();
    let mut facts_have_ended = true;
    let mut is_kept = vec![false; code.len()];
    for (index, quadruple) in code.iter_mut().enumerate() {
        if facts_have_ended || has_label[index] {
            facts = F::default();
            versions.renew_all();
        }
        let is_branch = quadruple.target().is_some();
        facts_have_ended =
            !quadruple.operator.falls_through() || (is_branch && !F::OUTLIVE_BRANCHES);

        if let Some(replacement) = facts.rewrite(*quadruple, scope, versions) {
            *quadruple = replacement;
            is_kept[index] = true;
            versions.renew_after(quadruple, scope);
            facts.learn(quadruple, scope, versions);
        }
    }

    let function = &mut program.functions[id.index()];
    function.code = code;
    function.retain_code(|index, _| is_kept[index]);
}
