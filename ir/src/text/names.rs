//! How operands are spelled: `@global`, `local`, `%1` for a temporary, `L1` for a label.

use rustc_hash::FxHashMap;

use crate::{
    Constant, Function, Operand, Operator, Program, Quadruple, Scope, Slot, Style, Texts, Variable,
};

/// Words that are constants in the text form. A local with such a name is written `$true`.
pub(super) const CONSTANT_WORDS: [&str; 4] = ["true", "false", "inf", "nan"];

/// The spellings of a program's globals.
#[derive(Debug)]
pub struct Names {
    globals: Vec<String>,
}

impl Names {
    /// Spells the globals of `program`.
    pub fn new(program: &Program) -> Self {
        Self { globals: distinct_names(&program.globals, spell_global) }
    }

    /// The spelling of each global.
    pub fn globals(&self) -> &[String] {
        &self.globals
    }

    /// The spellings within one function of the same program.
    pub fn within<'a>(&'a self, scope: Scope<'a>) -> FunctionNames<'a> {
        let function = scope.function;
        let has_label = function.jump_targets();
        FunctionNames {
            scope,
            globals: &self.globals,
            locals: distinct_names(&function.locals, spell_own),
            temporaries: first_appearances(function),
            labels: (0..function.code.len()).filter(|&index| has_label[index]).collect(),
        }
    }
}

/// Where a temporary first appears. Temporaries are numbered in that order, so that the text has no
/// gaps where the optimiser has removed some.
#[derive(Debug)]
struct FirstAppearance {
    number: usize,
    quadruple: usize,
}

fn first_appearances(function: &Function) -> FxHashMap<u32, FirstAppearance> {
    let mut appearances = FxHashMap::default();
    for (index, quadruple) in function.code.iter().enumerate() {
        for operand in quadruple.operands() {
            if let Operand::Slot(Slot::Temporary(temporary)) = operand {
                let number = appearances.len() + 1;
                appearances
                    .entry(temporary)
                    .or_insert(FirstAppearance { number, quadruple: index });
            }
        }
    }
    appearances
}

/// A second variable with the same name is written `name.2`.
fn distinct_names(variables: &[Variable], spell: fn(&str) -> String) -> Vec<String> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    let mut spellings = Vec::new();
    for variable in variables {
        let count = counts.entry(&variable.name).or_default();
        *count += 1;
        let mut spelling = spell(&variable.name);
        if *count > 1 {
            spelling += &format!(".{count}");
        }
        spellings.push(spelling);
    }
    spellings
}

pub(super) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Whether a name can be written without quotes.
fn is_word(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit()) && name.chars().all(is_name_character)
}

fn spell_global(name: &str) -> String {
    if is_word(name) { format!("@{name}") } else { format!("@{}", quoted(name, '"')) }
}

/// The name of a local or a function is bare, unless it could be taken for something else.
fn spell_own(name: &str) -> String {
    if !is_word(name) {
        format!("${}", quoted(name, '"'))
    } else if CONSTANT_WORDS.contains(&name) {
        format!("${name}")
    } else {
        name.to_owned()
    }
}

/// The spellings of everything that one function's quadruples can mention.
#[derive(Debug)]
pub struct FunctionNames<'a> {
    scope: Scope<'a>,
    globals: &'a [String],
    locals: Vec<String>,
    temporaries: FxHashMap<u32, FirstAppearance>,
    /// The quadruples that jumps lead to, in order. The first is `L1`.
    labels: Vec<usize>,
}

impl FunctionNames<'_> {
    /// The label of the quadruple at `index`, if a jump leads there.
    pub fn label(&self, index: usize) -> Option<String> {
        self.labels.binary_search(&index).ok().map(|number| format!("L{}", number + 1))
    }

    /// One operand; empty for an empty place.
    pub fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::None => String::new(),
            Operand::Slot(Slot::Global(index)) => self.globals[index as usize].clone(),
            Operand::Slot(Slot::Local(index)) => self.locals[index as usize].clone(),
            Operand::Slot(Slot::Temporary(index)) => {
                format!("%{}", self.temporaries.get(&index).map_or(0, |first| first.number))
            }
            Operand::Constant(constant) => constant_text(constant, &self.scope.program.texts),
            Operand::Target(target) => self.label(target as usize).unwrap_or_default(),
            Operand::Function(id) => {
                let callee = self.scope.program.scope(id).function;
                match callee.builtin {
                    Some(builtin) => format!("#{}", builtin.name()),
                    None => spell_own(&callee.name),
                }
            }
            Operand::Style(style) => format!("#{}", style.name()),
        }
    }

    /// The quadruple at `index`, without its label or position.
    pub fn quadruple(&self, index: usize) -> String {
        let quadruple = &self.scope.function.code[index];
        layout(quadruple, |operand| self.operand(operand) + &self.type_suffix(operand, index))
    }

    /// What follows an operand in the quadruple at `index`. A temporary has no declaration, so it
    /// shows its type where it first appears, as in `%1:int`.
    pub(super) fn type_suffix(&self, operand: Operand, index: usize) -> String {
        match (operand, self.scope.type_of(operand)) {
            (Operand::Slot(Slot::Temporary(temporary)), Some(value_type))
                if self.temporaries[&temporary].quadruple == index =>
            {
                format!(":{value_type}")
            }
            _ => String::new(),
        }
    }
}

/// Lays a quadruple out as `OPERATOR left, right -> result`.
pub fn layout(quadruple: &Quadruple, mut spell: impl FnMut(Operand) -> String) -> String {
    let mut text = String::new();
    lay_out_onto(&mut text, quadruple, |text, operand| text.push_str(&spell(operand)));
    text
}

/// Appends a quadruple to `text`, and leaves it to `write_operand` to append each operand.
pub(super) fn lay_out_onto(
    text: &mut String,
    quadruple: &Quadruple,
    mut write_operand: impl FnMut(&mut String, Operand),
) {
    text.push_str(&format!("{:<7}", quadruple.operator.name()));
    // The third place of `VER` is an operand, not a result.
    let before_result = if quadruple.operator == Operator::Verify { ", " } else { " -> " };
    for (operand, separator) in quadruple.operands().into_iter().zip([" ", ", ", before_result]) {
        if operand != Operand::None {
            text.push_str(separator);
            write_operand(text, operand);
        }
    }
    text.truncate(text.trim_end().len());
}

/// A constant as the text form writes it.
pub fn constant_text(constant: Constant, texts: &Texts) -> String {
    match constant {
        Constant::Int(value) => value.to_string(),
        Constant::Float(value) => Style::Shortest.float_text(value.get()).to_string(),
        Constant::Bool(value) => value.to_string(),
        Constant::Char('\0') => "''".into(),
        Constant::Char(value) => quoted(value.encode_utf8(&mut [0; 4]), '\''),
        Constant::Text(id) => quoted(texts.get(id).unwrap_or_default(), '"'),
    }
}

pub(super) fn quoted(text: &str, quote: char) -> String {
    let mut result = String::from(quote);
    for character in text.chars() {
        let is_other_quote = matches!(character, '"' | '\'') && character != quote;
        if is_other_quote {
            result.push(character);
        } else {
            result.extend(character.escape_debug());
        }
    }
    result.push(quote);
    result
}
