//! The control-flow graph in Graphviz's language.

use polyc_ir::text::{FunctionNames, Names};
use polyc_ir::{BasicBlock, BlockId, ControlFlowGraph, Scope, Verified};

use super::source_lines::SourceLines;
use crate::user_text::clipped;

/// How many characters of a line a box shows.
const LONGEST_LINE: usize = 100;

/// The control-flow graph for Graphviz: a cluster for each function, and a box for each basic block.
pub fn dot(program: &Verified, source: Option<&str>) -> String {
    let mut source_lines = SourceLines::new(source);
    let names = Names::new(program);
    let mut output = String::from("digraph program {\n");
    output += "  graph [fontname=monospace];\n";
    output += "  node [shape=box, fontname=monospace];\n";
    output += "  edge [fontname=monospace];\n";
    for scope in program.defined() {
        output += &cluster(scope, &names.within(scope), &mut source_lines);
    }
    output + "}\n"
}

fn cluster(
    scope: Scope<'_>,
    names: &FunctionNames<'_>,
    source_lines: &mut SourceLines<'_>,
) -> String {
    let graph = ControlFlowGraph::new(scope.function);
    // A node is named after its function and its first quadruple.
    let node = |block: BlockId| format!("f{}_{}", scope.id.0, graph[block].quadruples.start);

    let mut output = format!("  subgraph cluster_{} {{\n", scope.id.0);
    output += &format!("    label=\"{}\";\n", escaped(&scope.function.name));
    for id in graph.block_ids() {
        let block = &graph[id];
        let from = node(id);
        let label = block_label(scope, block, names, source_lines);
        output += &format!("    {from} [label={label}];\n");
        // Only a GOTOF has two ways out.
        if let (Some(if_true), Some(if_false)) = (block.falls_to, block.jumps_to) {
            output += &format!("    {from} -> {} [label=\" true\"];\n", node(if_true));
            output += &format!("    {from} -> {} [label=\" false\"];\n", node(if_false));
        } else if let Some(successor) = block.successors().next() {
            output += &format!("    {from} -> {};\n", node(successor));
        }
    }
    output + "  }\n"
}

fn block_label(
    scope: Scope<'_>,
    block: &BasicBlock,
    names: &FunctionNames<'_>,
    source_lines: &mut SourceLines<'_>,
) -> String {
    let mut lines = Vec::new();
    if let Some(label) = names.label(block.quadruples.start) {
        lines.push(format!("{label}:"));
    }
    for index in block.quadruples.clone() {
        if let Some(source_line) = source_lines.arriving_at(scope.function.code[index].span) {
            lines.push(format!("; {source_line}"));
        }
        lines.push(names.quadruple(index));
    }
    // Graphviz limits the length of one string, but joins any number of them with `+`.
    // `\l` ends a line and aligns it to the left.
    let strings: Vec<String> =
        lines.iter().map(|line| format!("\"{}\\l\"", escaped(line))).collect();
    strings.join(" +\n      ")
}

/// Graphviz reads both backslashes and HTML entities in a label.
fn escaped(text: &str) -> String {
    clipped(text, LONGEST_LINE).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
