//! The control-flow graph in Graphviz's language: a box for each basic block.

use polyc::ir::text::Names;
use polyc::ir::{Operator, Scope, Verified};

use super::SourceLines;
use polyc::user_text::clipped;

/// One line of a label. Graphviz reads both backslashes and HTML entities there.
fn quoted(text: &str, line_end: &str) -> String {
    format!(
        "\"{}{line_end}\"",
        clipped(text, 100).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    )
}

pub(super) fn draw(program: &Verified, source: &mut SourceLines<'_>) -> String {
    let names = Names::new(program);
    let functions: String = program.scopes().map(|scope| function(scope, &names, source)).collect();
    format!(
        "digraph program {{\n  graph [fontname=monospace];\n  node [shape=box, fontname=monospace];\n  edge [fontname=monospace];\n{functions}}}\n"
    )
}

fn function(scope: Scope<'_>, names: &Names, source: &mut SourceLines<'_>) -> String {
    let (code, names) = (&scope.function.code, names.within(scope));
    let node = |start: usize| format!("f{}_{start}", scope.id.0);
    let mut text = format!(
        "  subgraph cluster_{} {{\n    label={};\n",
        scope.id.0,
        quoted(&scope.function.name, "")
    );
    for block in scope.function.blocks() {
        let mut lines = Vec::from_iter(names.label(block.start).map(|label| label + ":"));
        for index in block.clone() {
            lines
                .extend(source.arriving_at(code[index].span).map(|comment| format!("; {comment}")));
            lines.push(names.quadruple(index));
        }
        // Graphviz limits the length of one string, but joins any number of them.
        let label =
            lines.iter().map(|line| quoted(line, "\\l")).collect::<Vec<_>>().join(" +\n      ");
        text += &format!("    {} [label={label}];\n", node(block.start));
        let last = &code[block.end - 1];
        let successors = [
            (last.operator.falls_through().then_some(block.end), "true"),
            (last.target(), "false"),
        ];
        for (successor, outcome) in
            successors.into_iter().filter_map(|(successor, outcome)| Some((successor?, outcome)))
        {
            let label = if last.operator == Operator::GotoIfFalse {
                format!(" [label=\" {outcome}\"]")
            } else {
                String::new()
            };
            text += &format!("    {} -> {}{label};\n", node(block.start), node(successor));
        }
    }
    text + "  }\n"
}
