//! The text form, with the source's lines as comments.

use polyc_ir::Verified;
use polyc_ir::text::lines;

use super::source_lines::SourceLines;

/// The program in the format of `.qir` files. The lines of `source` become comments.
pub fn text(program: &Verified, source: Option<&str>) -> String {
    let mut source_lines = SourceLines::new(source);
    let mut output = String::new();
    for line in lines(program) {
        if line.quadruple.is_some()
            && let Some(source_line) = source_lines.arriving_at(line.span)
        {
            output += &format!("  ; {source_line}\n");
        }
        output += &format!("{line}\n");
    }
    output
}
