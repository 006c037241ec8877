//! The text of the canonical form, with the numbers of its variables and labels left open.
//!
//! The canonical form numbers them by first use, so one new statement would renumber all that
//! follows it. A listing cuts those numbers out of the printed lines and keeps them as symbols:
//! `ADD v2, @g1 -> v2` becomes `ADD v□, @g□ -> v□`. The gaps can then be filled with the numbers
//! that another program has.

use std::collections::BTreeMap;
use std::sync::Arc;

use polyc_ir::{FunctionId, Operand, Scope, Slot, Verified, text};

use super::edit_script::Line;
use super::temporaries::lowest_free_numbers;

/// Symbols that are numbered together. Only symbols of one family can be counterparts, so a local
/// or a label names its function by something that two programs can share: its name, or `None` for
/// the main block.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Family {
    Global,
    Local(Option<Arc<str>>),
    Label(Option<Arc<str>>),
}

/// A variable or a label. A parameter is no symbol, because its place fixes its number.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Symbol {
    pub(super) family: Family,
    /// Its number in the canonical form, from 1.
    pub(super) number: usize,
}

/// A line with a gap for each of its symbols.
#[derive(Clone, Debug)]
pub(super) struct Row {
    /// The text before each gap, and the symbol whose number goes there.
    gaps: Vec<(String, Symbol)>,
    /// The text after the last gap.
    tail: String,
    pub(super) is_declaration: bool,
    source_line: Option<u32>,
}

impl Row {
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.gaps.iter().map(|(_, symbol)| symbol)
    }

    /// The row with its gaps filled. A symbol that has no number gets a question mark.
    pub(super) fn fill(&self, number_of: impl Fn(&Symbol) -> Option<usize>) -> Line {
        let mut text = String::new();
        for (before, symbol) in &self.gaps {
            text += before;
            match number_of(symbol) {
                Some(number) => text += &number.to_string(),
                None => text += "?",
            }
        }
        text += &self.tail;
        Line { text, source_line: self.source_line }
    }
}

/// A program's canonical quadruples, ready to be compared with another's.
#[derive(Clone, Debug)]
pub struct Listing {
    pub(super) rows: Vec<Row>,
    /// Every symbol, with its name in the source. A label has none.
    pub(super) symbols: BTreeMap<Symbol, Option<String>>,
}

impl Listing {
    /// Lists a whole program.
    pub fn of_program(program: &Verified) -> Self {
        Self::new(&program.reordered(), None)
    }

    /// Lists one function and the globals that it uses, if the program has a function of this name.
    pub fn of_function(program: &Verified, name: &str) -> Option<Self> {
        let program = program.reordered_from(Some(name));
        let function = program.function_named(name)?;
        Some(Self::new(&program, Some(function)))
    }

    /// The text comes from the anonymised program. `program` has the same variables and quadruples
    /// in the same places, and still knows their names and positions in the source.
    fn new(program: &Verified, only: Option<FunctionId>) -> Self {
        let lines = text::lines(&program.clone().anonymised());
        let mut listing = Self { rows: Vec::new(), symbols: BTreeMap::new() };
        for function_lines in lines.chunk_by(|one, next| one.function == next.function) {
            if let Some(function) = function_lines[0].function
                && only.is_none_or(|wanted| wanted == function)
            {
                listing.add_function(program.scope(function), function_lines);
            }
        }

        // Now that the code has been read, it is known which globals it uses.
        let mut rows = Vec::new();
        let outside = Cutter::new(program.scope(program.main()));
        for line in lines.iter().filter(|line| line.function.is_none()) {
            let row = outside.cut(line, &mut BTreeMap::new());
            if row.symbols().any(|global| listing.symbols.contains_key(global)) {
                rows.push(row);
            }
        }
        rows.append(&mut listing.rows);
        listing.rows = rows;
        listing
    }

    fn add_function(&mut self, scope: Scope<'_>, lines: &[text::Line]) {
        let cutter = Cutter::new(scope);
        for line in lines {
            self.rows.push(cutter.cut(line, &mut self.symbols));
        }
    }

    /// The lines, with the numbers of the canonical form.
    pub fn lines(&self) -> Vec<Line> {
        self.lines_numbered(|symbol| symbol.number)
    }

    /// The lines with other numbers, and with the declarations in the order of those.
    pub(super) fn lines_numbered(&self, number_of: impl Fn(&Symbol) -> usize) -> Vec<Line> {
        let mut rows: Vec<&Row> = self.rows.iter().collect();
        for run in rows.chunk_by_mut(|one, next| one.is_declaration && next.is_declaration) {
            run.sort_by_key(|row| row.symbols().next().map(&number_of));
        }
        rows.iter().map(|row| row.fill(|symbol| Some(number_of(symbol)))).collect()
    }
}

/// Cuts the numbers out of one function's lines.
struct Cutter<'a> {
    scope: Scope<'a>,
    function_name: Option<Arc<str>>,
    temporary_numbers: Vec<usize>,
}

impl<'a> Cutter<'a> {
    fn new(scope: Scope<'a>) -> Self {
        let name = scope.function.name.as_str();
        Self {
            scope,
            function_name: if scope.is_main() { None } else { Some(name.into()) },
            temporary_numbers: lowest_free_numbers(scope.function),
        }
    }

    /// Makes a row of a line, and records the symbols in it.
    fn cut(&self, line: &text::Line, symbols: &mut BTreeMap<Symbol, Option<String>>) -> Row {
        let mut gaps = Vec::new();
        let mut since_last_gap = String::new();
        let mut copied_up_to = 0;
        for mention in &line.mentions {
            let up_to_its_end = &line.text[copied_up_to..mention.range.end];
            let (before, digits) = split_off_number(up_to_its_end);
            copied_up_to = mention.range.end;
            since_last_gap += before;
            if let Operand::Slot(Slot::Temporary(temporary)) = mention.operand {
                since_last_gap += &self.temporary_numbers[temporary as usize].to_string();
            } else if let Some(family) = self.family_of(mention.operand) {
                let number = digits.parse().expect("a canonical name ends in its number");
                let symbol = Symbol { family, number };
                symbols.entry(symbol.clone()).or_insert_with(|| self.source_name(mention.operand));
                gaps.push((std::mem::take(&mut since_last_gap), symbol));
            } else {
                since_last_gap += digits;
            }
        }
        let names_a_variable =
            gaps.iter().any(|(_, symbol)| !matches!(symbol.family, Family::Label(_)));
        Row {
            gaps,
            tail: since_last_gap + &line.text[copied_up_to..],
            is_declaration: names_a_variable && line.quadruple.is_none(),
            source_line: self.source_line(line),
        }
    }

    fn family_of(&self, operand: Operand) -> Option<Family> {
        match operand {
            Operand::Slot(Slot::Global(_)) => Some(Family::Global),
            Operand::Slot(Slot::Local(index))
                if index as usize >= self.scope.function.parameter_count =>
            {
                Some(Family::Local(self.function_name.clone()))
            }
            Operand::Target(_) => Some(Family::Label(self.function_name.clone())),
            Operand::Slot(Slot::Local(_) | Slot::Temporary(_))
            | Operand::Constant(_)
            | Operand::Function(_)
            | Operand::Style(_)
            | Operand::None => None,
        }
    }

    fn source_name(&self, operand: Operand) -> Option<String> {
        let variable = self.scope.variable(operand.slot()?)?;
        if variable.name.is_empty() { None } else { Some(variable.name.clone()) }
    }

    fn source_line(&self, line: &text::Line) -> Option<u32> {
        let (_, index) = line.quadruple?;
        let span = self.scope.function.code[index].span;
        if span.is_known() { Some(span.line) } else { None }
    }
}

/// `ADD @g12` gives `ADD @g` and `12`.
fn split_off_number(text: &str) -> (&str, &str) {
    let before = text.trim_end_matches(|character: char| character.is_ascii_digit());
    text.split_at(before.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROGRAM: &str = "qir 1\nglobal @a:int\nglobal @b:int = 7\n\
        function f1(n:int)\nCOPY n -> @a\nPRINT \"v1\"\nENDFUNC\n\
        main\nlocal x:int\nL9:\nADD @b, 12 -> x\nGOTO -> L9\nENDFUNC\n";

    fn program() -> Verified {
        text::parse(PROGRAM).unwrap().program
    }

    fn texts(lines: Vec<Line>) -> Vec<String> {
        lines.into_iter().map(|line| line.text).collect()
    }

    #[test]
    fn a_listing_is_the_canonical_form_without_its_heading_and_blank_lines() {
        let printed = text::print(&program().canonical());
        let expected: Vec<&str> = printed.lines().skip(1).filter(|line| !line.is_empty()).collect();
        assert_eq!(texts(Listing::of_program(&program()).lines()), expected);
    }

    #[test]
    fn one_function_numbers_its_globals_from_one_and_only_symbols_are_gaps() {
        let listing = Listing::of_function(&program(), "main").unwrap();
        let expected = [
            "global @g11:int = 7",
            "main",
            "    local v11:int",
            "L11:",
            "    ADD     @g11, 12 -> v11",
            "    GOTO    -> L11",
            "    ENDFUNC",
        ];
        assert_eq!(texts(listing.lines_numbered(|symbol| symbol.number + 10)), expected);
        assert!(Listing::of_function(&program(), "g").is_none());
    }
}
