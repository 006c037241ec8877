//! The tables of a compiler course: numbered quadruples over virtual addresses.

use polyc_ir::text::{Names, constant_text};
use polyc_ir::{
    Function, FunctionId, Operand, Operator, Quadruple, Scalar, Scope, Slot, Variable, Verified,
};
use polyc_messages::{Argument, Message, message};

use super::addresses::{Addresses, Allocation, Segment};
use super::source_lines::{SourceLine, SourceLines};

/// What the course writes in an empty place.
const EMPTY: &str = "_";
/// The last index of an open array, which is known only when the program runs.
const UNKNOWN: &str = "?";

/// One of the [`classic`] tables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// What the table is called.
    pub title: Message,
    /// The heading of each column.
    pub headings: Vec<Message>,
    /// The rows under the headings.
    pub rows: Vec<Row>,
}

/// A row of a [`Table`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// A value for each column. Addresses and the numbers of quadruples are [`Argument::Number`]s.
    /// Names are as the program has them, so they may hold any character.
    pub cells: Vec<Argument>,
    /// The line of the source to show above the row, if its quadruple starts on one.
    pub source_line: Option<SourceLine>,
}

impl Row {
    fn new(cells: Vec<Argument>) -> Self {
        Self { cells, source_line: None }
    }
}

/// Five tables: the quadruples, the constants, the function directory, the variables, and the
/// ranges of virtual addresses.
pub fn classic(program: &Verified, source: Option<&str>) -> Vec<Table> {
    let view = ClassicView::new(program);
    vec![
        view.quadruple_table(source),
        view.constant_table(),
        view.function_directory(),
        view.variable_table(),
        view.address_table(),
    ]
}

struct ClassicView<'a> {
    program: &'a Verified,
    addresses: Addresses,
    /// The number of each function's first quadruple. A built-in has none, and its entry is unused.
    starts: Vec<usize>,
}

impl<'a> ClassicView<'a> {
    fn new(program: &'a Verified) -> Self {
        let mut starts = Vec::new();
        // Quadruple 1 is the jump to main.
        let mut next_number = 2;
        for function in &program.functions {
            starts.push(next_number);
            if function.builtin.is_none() {
                next_number += function.code.len();
            }
        }
        Self { program, addresses: Addresses::new(program), starts }
    }

    fn start_of(&self, function: FunctionId) -> usize {
        self.starts[function.index()]
    }

    fn quadruple_table(&self, source: Option<&str>) -> Table {
        let mut rows = vec![Row::new(vec![
            1.into(),
            Operator::Goto.name().into(),
            EMPTY.into(),
            EMPTY.into(),
            self.start_of(self.program.main()).into(),
            "GOTO    -> main".into(),
        ])];

        let mut source_lines = SourceLines::new(source);
        let names = Names::new(self.program);
        for scope in self.program.defined() {
            let names = names.within(scope);
            let mut argument_number = 0;
            for (index, quadruple) in scope.function.code.iter().enumerate() {
                if quadruple.operator == Operator::Parameter {
                    argument_number += 1;
                } else {
                    argument_number = 0;
                }
                let number = self.start_of(scope.id) + index;
                let mut cells = vec![number.into(), symbol(scope, quadruple.operator).into()];
                cells.extend(self.operands(scope, quadruple, argument_number));
                cells.push(names.quadruple(index).into());
                rows.push(Row { cells, source_line: source_lines.arriving_at(quadruple.span) });
            }
        }

        let headings = vec![
            message!("classic-number"),
            message!("classic-operator"),
            message!("classic-left"),
            message!("classic-right"),
            message!("classic-result"),
            message!("classic-meaning"),
        ];
        Table { title: message!("classic-quadruples"), headings, rows }
    }

    /// The course writes the bounds into a `VER`, numbers each `PARAM`, and tells a `GOSUB` where
    /// its function starts. A `PARAM` that passes an element has the offset on its right.
    fn operands(
        &self,
        scope: Scope<'_>,
        quadruple: &Quadruple,
        argument_number: usize,
    ) -> [Argument; 3] {
        let cell = |operand| self.operand(scope, operand);
        if quadruple.operator == Operator::Verify {
            let last_index = match scope.verified_size(quadruple) {
                0 => UNKNOWN.into(),
                size => (size - 1).into(),
            };
            [cell(quadruple.left), 0.into(), last_index]
        } else if quadruple.operator == Operator::Parameter {
            [cell(quadruple.left), cell(quadruple.right), format!("par{argument_number}").into()]
        } else if let Some(callee) = quadruple.callee()
            && scope.builtin_of(quadruple).is_none()
        {
            [cell(quadruple.left), self.start_of(callee).into(), cell(quadruple.result)]
        } else {
            quadruple.operands().map(cell)
        }
    }

    fn operand(&self, scope: Scope<'_>, operand: Operand) -> Argument {
        match operand {
            Operand::None => EMPTY.into(),
            Operand::Slot(variable) => self.addresses.of_variable(scope.id, variable).into(),
            Operand::Constant(constant) => self.addresses.of_constant(constant).into(),
            Operand::Target(target) => (self.start_of(scope.id) + target as usize).into(),
            Operand::Function(id) => function_name(self.program.scope(id).function),
            Operand::Style(style) => style.name().into(),
        }
    }

    fn constant_table(&self) -> Table {
        let mut rows = Vec::new();
        for &constant in self.addresses.constants() {
            rows.push(Row::new(vec![
                self.addresses.of_constant(constant).into(),
                constant.scalar().name().into(),
                constant_text(constant, &self.program.texts).into(),
            ]));
        }
        let headings =
            vec![message!("classic-address"), message!("classic-type"), message!("classic-value")];
        Table { title: message!("classic-constant-table"), headings, rows }
    }

    fn function_directory(&self) -> Table {
        let mut rows = Vec::new();
        for scope in self.program.scopes() {
            let function = scope.function;
            let mut start = message!("classic-built-in").into();
            let mut locals = "".into();
            let mut temporaries = "".into();
            // A built-in has neither quadruples nor a frame.
            if function.builtin.is_none() {
                let frame = self.addresses.frame(scope.id);
                start = self.start_of(scope.id).into();
                locals = counts_by_type(&frame.locals);
                temporaries = counts_by_type(&frame.temporaries);
            }
            rows.push(Row::new(vec![
                function_name(function),
                function.result.map_or("void", Scalar::name).into(),
                start,
                Argument::list(function.parameters().iter().map(Variable::declared_type)),
                locals,
                temporaries,
            ]));
        }
        let headings = vec![
            message!("classic-function"),
            message!("classic-result"),
            message!("classic-start"),
            message!("classic-parameters"),
            message!("classic-locals"),
            message!("classic-temporaries"),
        ];
        Table { title: message!("classic-function-directory"), headings, rows }
    }

    fn variable_table(&self) -> Table {
        let mut rows = Vec::new();
        for (index, global) in self.program.globals.iter().enumerate() {
            let slot = Slot::Global(index as u32);
            let address = self.addresses.of_variable(self.program.main(), slot);
            rows.push(variable_row(address, message!("classic-global").into(), global));
        }
        for scope in self.program.defined() {
            for (index, local) in scope.function.locals.iter().enumerate() {
                let address = self.addresses.of_variable(scope.id, Slot::Local(index as u32));
                rows.push(variable_row(address, Argument::from(&scope.function.name), local));
            }
        }
        let headings = vec![
            message!("classic-address"),
            message!("classic-scope"),
            message!("classic-name"),
            message!("classic-type"),
        ];
        Table { title: message!("classic-variable-table"), headings, rows }
    }

    fn address_table(&self) -> Table {
        let segments = [
            (Segment::Global, message!("classic-global")),
            (Segment::Local, message!("classic-local")),
            (Segment::Temporary, message!("classic-temporary")),
            (Segment::Constant, message!("classic-constant")),
        ];
        let mut rows = Vec::new();
        for (segment, name) in segments {
            let mut cells = vec![name.into()];
            for scalar in Scalar::ALL {
                cells.push(self.addresses.start_of_range(segment, scalar).into());
            }
            rows.push(Row::new(cells));
        }
        let mut headings = vec![message!("classic-from")];
        for scalar in Scalar::ALL {
            headings.push(Message::verbatim(scalar.name()));
        }
        Table { title: message!("classic-virtual-addresses"), headings, rows }
    }
}

/// A built-in keeps its `#`, because the program may have a function of the same name.
fn function_name(function: &Function) -> Argument {
    match function.builtin {
        Some(builtin) => format!("#{}", builtin.name()).into(),
        None => Argument::from(&function.name),
    }
}

fn variable_row(address: u64, owner: Argument, variable: &Variable) -> Row {
    let declared_type = match variable.initial {
        Some(value) => format!("{} = {value}", variable.declared_type()),
        None => variable.declared_type(),
    };
    Row::new(vec![address.into(), owner, Argument::from(&variable.name), declared_type.into()])
}

/// A list such as "2 int, 1 bool".
fn counts_by_type(allocation: &Allocation) -> Argument {
    let mut counts = Vec::new();
    for scalar in Scalar::ALL {
        if allocation.used(scalar) > 0 {
            counts.push(format!("{} {scalar}", allocation.used(scalar)));
        }
    }
    Argument::list(counts)
}

/// The course has signs for some operators, and for the rest it uses their names.
fn symbol(scope: Scope<'_>, operator: Operator) -> &'static str {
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
        Operator::EndFunction if scope.is_main() => "END",
        other => other.name(),
    }
}
