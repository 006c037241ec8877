//! The table of a compiler course: numbered quadruples over virtual addresses.

use std::collections::HashMap;

use polyc::ir::text::{Names, constant_text};
use polyc::ir::{
    Constant, Operand, Operator, Quadruple, Scalar, Scope, Slot, Type, Variable, Verified,
};

use super::SourceLines;
use crate::shell::paint::{FAINT, paint};
use crate::shell::table::table;

const SEGMENTS: [&str; 4] = ["global", "local", "temporary", "constant"];
const TYPES: usize = Scalar::ALL.len();

/// The offsets of a list of variables within the ranges of their types.
#[derive(Default)]
struct Segment {
    offsets: Vec<(Scalar, u64)>,
    used: [u64; TYPES],
}

impl Segment {
    fn of<'a>(types: impl Iterator<Item = &'a Type>) -> Self {
        let mut segment = Self::default();
        types.for_each(|found| segment.add(found.scalar, found.element_count()));
        segment
    }

    fn add(&mut self, scalar: Scalar, count: u64) {
        self.offsets.push((scalar, self.used[scalar as usize]));
        self.used[scalar as usize] += count;
    }

    fn summary(&self) -> String {
        let counts = Scalar::ALL.iter().zip(self.used).filter(|&(_, count)| count > 0);
        counts.map(|(scalar, count)| format!("{count} {scalar}")).collect::<Vec<_>>().join(", ")
    }
}

struct Addresses<'a> {
    program: &'a Verified,
    globals: Segment,
    /// Each function's locals and temporaries.
    functions: Vec<[Segment; 2]>,
    constant_segment: Segment,
    constants: Vec<Constant>,
    constant_numbers: HashMap<Constant, usize>,
    /// The size of each range: 1,000, or a higher power of ten if some range needs it.
    range: u64,
    /// The number of each function's first quadruple.
    starts: Vec<usize>,
}

fn types_of(variables: &[Variable]) -> impl Iterator<Item = &Type> {
    variables.iter().map(|variable| &variable.value_type)
}

impl<'a> Addresses<'a> {
    fn new(program: &'a Verified) -> Self {
        let (mut constants, mut constant_numbers, mut constant_segment) =
            (Vec::new(), HashMap::new(), Segment::default());
        for quadruple in program.functions.iter().flat_map(|function| &function.code) {
            for operand in [quadruple.left, quadruple.right] {
                if let Operand::Constant(constant) = operand {
                    constant_numbers.entry(constant).or_insert_with(|| {
                        constant_segment.add(constant.scalar(), 1);
                        constants.push(constant);
                        constants.len() - 1
                    });
                }
            }
        }
        let globals = Segment::of(types_of(&program.globals));
        let segments = |function: &polyc::ir::Function| {
            [Segment::of(types_of(&function.locals)), Segment::of(function.temporaries.iter())]
        };
        let functions: Vec<[Segment; 2]> = program.functions.iter().map(segments).collect();
        let most = functions
            .iter()
            .flatten()
            .chain([&globals, &constant_segment])
            .flat_map(|segment| segment.used)
            .max()
            .unwrap_or(0);
        let range = 10_u64.pow(most.saturating_sub(1).max(999).ilog10() + 1);
        // Quadruple 1 is the jump to main.
        let starts = program
            .functions
            .iter()
            .scan(2, |next, function| Some(std::mem::replace(next, *next + function.code.len())));
        Self {
            program,
            globals,
            functions,
            constant_segment,
            constants,
            constant_numbers,
            range,
            starts: starts.collect(),
        }
    }

    fn first(&self, segment: usize, scalar: Scalar) -> u64 {
        (1 + segment * TYPES + scalar as usize) as u64 * self.range
    }

    fn operand(&self, scope: Scope<'_>, operand: Operand) -> String {
        let [locals, temporaries] = &self.functions[scope.id.index()];
        let (segment, (scalar, offset)) = match operand {
            Operand::Slot(Slot::Global(index)) => (0, self.globals.offsets[index as usize]),
            Operand::Slot(Slot::Local(index)) => (1, locals.offsets[index as usize]),
            Operand::Slot(Slot::Temporary(index)) => (2, temporaries.offsets[index as usize]),
            Operand::Constant(constant) => {
                (3, self.constant_segment.offsets[self.constant_numbers[&constant]])
            }
            Operand::Target(target) => {
                return (self.starts[scope.id.index()] + target as usize).to_string();
            }
            Operand::Function(id) => return self.program.scope(id).function.name.clone(),
            Operand::Style(style) => return style.name().into(),
            Operand::None => return "_".into(),
        };
        (self.first(segment, scalar) + offset).to_string()
    }

    /// The course writes the bounds into a `VER`, and numbers each `PARAM`.
    fn operands(&self, scope: Scope<'_>, quadruple: &Quadruple, argument: usize) -> [String; 3] {
        let address = |operand| self.operand(scope, operand);
        match (quadruple.operator, quadruple.callee()) {
            (Operator::Verify, _) => [
                address(quadruple.left),
                "0".into(),
                (scope.verified_size(quadruple) - 1).to_string(),
            ],
            (Operator::Parameter, _) => {
                [address(quadruple.left), "_".into(), format!("par{argument}")]
            }
            (_, Some(callee)) => [
                address(quadruple.left),
                self.starts[callee.index()].to_string(),
                address(quadruple.result),
            ],
            _ => quadruple.operands().map(address),
        }
    }

    fn quadruples(&self, source: &mut SourceLines<'_>) -> String {
        let main = self.starts[self.program.main().index()].to_string();
        let mut rows = vec![
            row(["#", "operator", "left", "right", "result", "meaning"]),
            row(["1", "GOTO", "_", "_", &main, "GOTO    -> main"]),
        ];
        let mut comments = vec![None, None];
        let names = Names::new(self.program);
        for scope in self.program.scopes() {
            let (names, mut argument) = (names.within(scope), 0);
            for (index, quadruple) in scope.function.code.iter().enumerate() {
                argument = if quadruple.operator == Operator::Parameter { argument + 1 } else { 0 };
                let [left, right, result] = self.operands(scope, quadruple, argument);
                let symbol = if scope.is_main() && quadruple.operator == Operator::EndFunction {
                    "END"
                } else {
                    symbol(quadruple.operator)
                };
                rows.push(vec![
                    rows.len().to_string(),
                    symbol.into(),
                    left,
                    right,
                    result,
                    names.quadruple(index),
                ]);
                comments.push(source.arriving_at(quadruple.span));
            }
        }
        let with_comment = |(line, comment): (&str, Option<String>)| {
            comment.map(|comment| paint(FAINT, format!("; {comment}")) + "\n").unwrap_or_default()
                + line
                + "\n"
        };
        table(&rows).lines().zip(comments).map(with_comment).collect()
    }

    fn constants(&self) -> String {
        let main = self.program.scope(self.program.main());
        let describe = |&constant: &Constant| {
            vec![
                self.operand(main, constant.into()),
                constant.scalar().to_string(),
                constant_text(constant, &self.program.texts),
            ]
        };
        table(
            &[row(["address", "type", "value"])]
                .into_iter()
                .chain(self.constants.iter().map(describe))
                .collect::<Vec<_>>(),
        )
    }

    fn directory(&self) -> String {
        let mut rows =
            vec![row(["function", "result", "start", "parameters", "locals", "temporaries"])];
        for (scope, [locals, temporaries]) in self.program.scopes().zip(&self.functions) {
            let parameters = types_of(scope.function.parameters())
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join(", ");
            let (result, start) = (
                scope.function.result.map_or("void", Scalar::name),
                self.starts[scope.id.index()].to_string(),
            );
            rows.push(row([
                &scope.function.name,
                result,
                &start,
                &parameters,
                &locals.summary(),
                &temporaries.summary(),
            ]));
        }
        table(&rows)
    }

    fn variables(&self) -> String {
        let mut rows = vec![row(["address", "scope", "name", "type"])];
        let mut add =
            |scope: Scope<'_>, owner: &str, variables: &[Variable], slot: fn(u32) -> Slot| {
                for (index, variable) in (0..).zip(variables) {
                    let initial =
                        variable.initial.map(|value| format!(" = {value}")).unwrap_or_default();
                    rows.push(row([
                        &self.operand(scope, slot(index).into()),
                        owner,
                        &variable.name,
                        &format!("{}{initial}", variable.value_type),
                    ]));
                }
            };
        add(self.program.scope(self.program.main()), "global", &self.program.globals, Slot::Global);
        self.program.scopes().for_each(|scope| {
            add(scope, &scope.function.name, &scope.function.locals, Slot::Local)
        });
        table(&rows)
    }

    fn map(&self) -> String {
        let heading =
            ["from"].into_iter().chain(Scalar::ALL.map(Scalar::name)).map(str::to_owned).collect();
        let segments = SEGMENTS.iter().enumerate().map(|(segment, &name)| {
            [name.to_owned()]
                .into_iter()
                .chain(Scalar::ALL.map(|scalar| self.first(segment, scalar).to_string()))
                .collect()
        });
        table(&[heading].into_iter().chain(segments).collect::<Vec<_>>())
    }
}

fn row<const CELLS: usize>(cells: [&str; CELLS]) -> Vec<String> {
    cells.map(polyc::printable).into()
}

fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Copy => "=",
        Operator::Add => "+",
        Operator::Subtract => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::Less => "<",
        Operator::LessOrEqual => "<=",
        Operator::Greater => ">",
        Operator::GreaterOrEqual => ">=",
        Operator::Equal => "==",
        Operator::NotEqual => "!=",
        _ => operator.name(),
    }
}

pub(super) fn print(program: &Verified, source: &mut SourceLines<'_>) -> String {
    let addresses = Addresses::new(program);
    let sections = [
        ("Quadruples", addresses.quadruples(source)),
        ("Constant table", addresses.constants()),
        ("Function directory", addresses.directory()),
        ("Variable table", addresses.variables()),
        ("Virtual addresses", addresses.map()),
    ];
    sections.map(|(title, table)| format!("{title}\n{table}")).join("\n")
}
