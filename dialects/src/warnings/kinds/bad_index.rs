//! `bad-index`: an index that is certainly outside its array, either always or on the first or the
//! last pass of a loop.

use polyc_ir::Constant;
use polyc_messages::{Argument, message};

use crate::warnings::context::{Context, VariableId};
use crate::warnings::findings::{Findings, Subject};
use crate::warnings::flow::Known;
use crate::warnings::survey::Survey;
use crate::{ByteSpan, Code, Diagnostic};

pub(in crate::warnings) struct Access {
    pub(in crate::warnings) array: VariableId,
    pub(in crate::warnings) dimension: usize,
    pub(in crate::warnings) span: ByteSpan,
    /// The index, counted from 0.
    pub(in crate::warnings) known: Known,
}

pub(in crate::warnings) fn check(
    context: &Context<'_>,
    survey: &Survey<'_>,
    findings: &mut Findings<'_>,
    Access { array, dimension, span, known }: Access,
) {
    let Some(declaration) = context.about(array).declaration else { return };
    let size = if declaration.value_type.is_open() {
        survey.sizes.get(&(array, dimension)).copied().flatten()
    } else {
        Some(i64::from(declaration.value_type.dimensions[dimension]))
    };
    let Some(size) = size.filter(|&size| size > 0) else { return };
    let is_outside = |index: &i64| !(0..size).contains(index);
    let (index, pass) = match known {
        Known::Constant(Constant::Int(index)) if is_outside(&index) => (index, None),
        Known::Passes(passes) if is_outside(&passes.first) => {
            (passes.first, Some((passes.keyword, true)))
        }
        Known::Passes(passes) if let Some(last) = passes.last.filter(is_outside) => {
            (last, Some((passes.keyword, false)))
        }
        _ => return,
    };
    // A loop that goes too far does so for each array in it.
    let is_new_loop = pass.is_none_or(|(keyword, _)| findings.blame(Subject::Place(keyword)));
    if !is_new_loop || !findings.blame(Subject::Variable(array)) {
        return;
    }
    findings.add(Code::BadIndex, |code| {
        let first = declaration.lower_bound(dimension);
        let last = first.saturating_add(size - 1);
        let index = first.saturating_add(index);
        let name = Argument::code(&declaration.name);
        let message = message!("warn-index", name = name.clone(), index = index);
        let label = match pass {
            None => message!("warn-index-label", index = index),
            Some((_, true)) => message!("warn-first-pass-label", value = index),
            Some((_, false)) => message!("warn-last-pass-label", value = index),
        };
        let warning = Diagnostic::warning(code, message).label(span, label);
        let warning =
            warning.help(message!("warn-index-help", name = name, first = first, last = last));
        match pass {
            None => warning,
            Some((keyword, true)) => warning.label(keyword, message!("warn-loop-start-label")),
            Some((keyword, false)) => warning.label(keyword, message!("warn-loop-end-label")),
        }
    });
}
