//! Which version of the text form a program needs.

use crate::{Operand, Program, Sharing, Style, Variable};

/// The version of the text form in which a program is written, unless it [needs](version_of) more.
pub const FORMAT_VERSION: u32 = 1;

/// The newest version of the text form. This crate reads it and all earlier ones.
pub const NEWEST_VERSION: u32 = 2;

/// The earliest version that can say all that is in a program, so that an older polyc reads what it
/// can. Version 2 has built-ins, aliased variables, lower bounds and more styles.
pub fn version_of(program: &Program) -> u32 {
    let is_new_variable = |variable: &Variable| {
        variable.sharing != Sharing::Private || !variable.lower_bounds.is_empty()
    };
    let is_new_style =
        |operand| matches!(operand, Operand::Style(style) if !Style::ALL.contains(&style));
    let mut needs_more = program.globals.iter().any(is_new_variable);
    for function in &program.functions {
        needs_more |= function.builtin.is_some()
            || function.locals.iter().any(is_new_variable)
            || function.code.iter().any(|quadruple| is_new_style(quadruple.right));
    }
    if needs_more { NEWEST_VERSION } else { FORMAT_VERSION }
}
