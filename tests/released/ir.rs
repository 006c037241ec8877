use std::collections::HashSet;
use std::error::Error;
use std::ops::Range;

use polyc_ir::text::{self, FunctionNames, Line, Names, ParseError, ParsedProgram};
use polyc_ir::{
    CodeBuilder, Constant, Float, FloatText, Function, FunctionId, Label, MAX_ELEMENTS, Operand,
    Operator, Program, Quadruple, Scalar, Scope, Shape, Slot, Span, Style, TextId, Texts, Type,
    Variable, Verified, VerifyError, arithmetic,
};

use crate::is_shareable;

fn family(operator: Operator) -> &'static str {
    use Operator::*;
    match operator {
        Copy | Zero | Check | Verify | Load | Store => "memory",
        Add | Subtract | Multiply | Divide | Quotient | Remainder | Negate | Join => "arithmetic",
        IntToFloat | FloatToInt | BoolToInt | ToText => "conversion",
        Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => "comparison",
        And | Or | PickAnd | PickOr => "logic",
        GateAnd | GateOr | GateNand | GateNor | GateNot => "gate",
        MatrixCopy | MatrixAdd | MatrixSubtract | MatrixMultiply | Transpose | Inverse
        | Determinant => "matrix",
        Goto | GotoIfFalse | Era | Parameter | Gosub | Return | EndFunction => "control",
        Print | PrintLine | Read => "console",
        Move | TurnLeft | TurnRight | PutMark | PickUp | WallAhead => "action",
    }
}

fn describe(operand: Operand) -> String {
    match operand {
        Operand::None => "nothing".to_owned(),
        Operand::Slot(Slot::Global(index) | Slot::Local(index) | Slot::Temporary(index)) => {
            format!("slot {index}")
        }
        Operand::Constant(Constant::Int(value)) => value.to_string(),
        Operand::Constant(Constant::Float(value)) => Float::get(value).to_string(),
        Operand::Constant(Constant::Bool(value)) => value.to_string(),
        Operand::Constant(Constant::Char(value)) => value.to_string(),
        Operand::Constant(Constant::Text(id)) => format!("text {}", TextId::index(id)),
        Operand::Target(index) | Operand::Function(FunctionId(index)) => format!("place {index}"),
        Operand::Style(style) => style.name().to_owned(),
    }
}

#[test]
fn the_exhaustive_enums() {
    assert_eq!(Operator::ALL.iter().collect::<HashSet<_>>().len(), 56);
    for &operator in Operator::ALL {
        assert_eq!(operator.is_comparison(), family(operator) == "comparison");
        assert_eq!(operator.is_gate(), family(operator) == "gate");
        assert_eq!(operator.is_matrix(), family(operator) == "matrix");
        assert_eq!(operator.is_action(), family(operator) == "action");
    }
    assert_eq!((Operator::Goto.name(), Operator::Goto.form()), ("GOTO", "-> label"));
    assert!(!Operator::Goto.falls_through());
    let scalars: [Scalar; 5] = Scalar::ALL;
    for scalar in scalars {
        let is_number = match scalar {
            Scalar::Int | Scalar::Float => true,
            Scalar::Bool | Scalar::Char | Scalar::String => false,
        };
        assert_eq!(scalar.is_number(), is_number);
        assert_eq!(Scalar::from_name(scalar.name()).unwrap().to_string(), scalar.name());
    }
    assert_eq!(describe(Constant::float(1.5).into()), "1.5");
    assert_eq!(describe(Slot::Local(2).into()), "slot 2");
}

#[test]
fn values_and_types() {
    let styles: [Style; 4] = Style::ALL;
    assert_eq!(
        styles,
        [Style::Shortest, Style::TwelveDigits, Style::Lowercase, Style::Capitalised]
    );
    let third: FloatText = Style::TwelveDigits.float_text(1.0 / 3.0);
    assert_eq!(third.as_str(), "0.333333333333");
    assert_eq!(
        (Style::Capitalised.bool_text(true), Style::Capitalised.scalar()),
        ("True", Scalar::Bool)
    );

    let mut texts = Texts::default();
    let Constant::Text(id) = texts.constant("hi") else { panic!() };
    assert_eq!((texts.get(id), texts.iter().len()), (Some("hi"), 1));
    assert_eq!(text::constant_text(Constant::Text(id), &texts), "\"hi\"");
    assert_eq!(Constant::Text(id).scalar(), Scalar::String);

    let shape = Shape { rows: 2, columns: 3 };
    assert!(shape.times(shape.transposed()).unwrap().is_square());
    let matrix = Type { scalar: Scalar::Int, dimensions: Box::new([2, 3]) };
    assert_eq!(matrix, Type::matrix(Scalar::Int, shape));
    assert!(matrix.is_array() && matrix.is_matrix() && matrix.element_count() < MAX_ELEMENTS);
    assert_eq!(
        format!("{matrix} {} {}", matrix.shape().unwrap(), matrix.subscripts(4)),
        "int[2][3] 2×3 [1][1]"
    );

    assert_eq!(arithmetic::int_remainder(-7, 2), Some(1));
    assert_eq!(arithmetic::float_remainder(-7.5, 2.0), 0.5);
    assert_eq!(arithmetic::truncate(arithmetic::INT_BOUND), None);
    assert!(arithmetic::compare(Operator::Less, 1, 2));
    assert_eq!(arithmetic::gate(Operator::GateNand, 1, 1), 0);
    assert_eq!(arithmetic::gate_on_bits(Operator::GateOr, 1, 2), 3);
}

/// `@n = 4` and then `print @n + 1`, with a jump over nothing.
pub(crate) fn built_by_hand() -> Verified {
    const NONE: Operand = Operand::None;
    let span = Span { line: 1, column: 1, length: 1 };
    let mut global = Variable::new("n", Scalar::Int.into());
    global.initial = Some(4);
    let mut builder = CodeBuilder::new(Function::new("main", None));
    let sum = builder.temporary(Scalar::Int.into());
    let label: Label = builder.label();
    builder.emit(Operator::Goto, [NONE, NONE, label.into()], span);
    builder.place(label);
    builder.emit(Operator::Add, [Slot::Global(0).into(), Operand::int(1), sum], span);
    builder.emit(Operator::PrintLine, [sum, NONE, NONE], span);
    builder.emit(Operator::EndFunction, [NONE; 3], span);
    assert_eq!(builder.function().code.len(), 4);
    let mut program = Program::default();
    program.globals.push(global);
    program.functions.push(builder.finish());
    Verified::new(program).unwrap()
}

#[test]
fn programs() {
    is_shareable::<(Verified, VerifyError, ParseError, ParsedProgram, Line)>();
    let mut verified = built_by_hand();
    assert!(verified.set_initial("n", 6));
    let Program { source_name, globals, functions, texts, .. } = &*verified;
    assert_eq!((source_name.as_str(), functions.len(), texts.iter().len()), ("", 1, 0));
    let Variable { name, value_type, initial, span, .. } = &globals[0];
    assert_eq!(
        (name.as_str(), value_type.scalar, *initial, span.is_known()),
        ("n", Scalar::Int, Some(6), false)
    );

    let scope = verified.scope(verified.function_named("main").unwrap());
    let Scope { program, function, id } = scope;
    assert!(scope.is_main() && id == program.main() && program.scopes().next_back().is_some());
    let Function { name, result, parameter_count, locals, temporaries, code, .. } = function;
    assert_eq!(
        (name.as_str(), *result, *parameter_count, locals.len(), temporaries.len()),
        ("main", None, 0, 0, 1)
    );
    let blocks: Vec<Range<usize>> = function.blocks();
    assert_eq!(
        (blocks, function.jump_targets()),
        (vec![0..1, 1..4], vec![false, true, false, false])
    );
    assert_eq!((function.leading_zeros(), function.parameters().len()), (0, 0));

    let Quadruple { operator, left, right, result, span } = code[1];
    let mut add = Quadruple::new(operator, [left, right, result], span);
    assert_eq!(add, Quadruple { operator, left, right, result, span });
    assert_eq!((add.target(), add.callee(), add.reads().count()), (None, None, 1));
    assert_eq!(add.operands(), add.operands_mut().map(|operand| *operand));
    assert_eq!(
        (right.as_int(), scope.scalar_of(result), scope.array_of(left)),
        (Some(1), Some(Scalar::Int), None)
    );
    assert_eq!(
        scope.type_of(left),
        Some(&scope.variable(left.slot().unwrap()).unwrap().value_type)
    );
    assert_eq!(scope.verified_size(&add), 0);

    assert_eq!(verified.canonical().globals[0].name, "g1");
    assert_eq!(verified.reordered().globals[0].name, "n");
    let mut changed = verified.optimised().into_program();
    changed.functions[id.index()]
        .retain_code(|_, quadruple| quadruple.operator != Operator::EndFunction);
    changed.functions[0].prepend_code(Vec::new());
    let error = Verified::new(changed).unwrap_err();
    let VerifyError { message, function, quadruple, .. } = &error;
    assert_eq!(
        (message, *function, *quadruple),
        (&(&error as &dyn Error).to_string(), Some(id), None)
    );
}

#[test]
fn the_text_form() {
    let verified = built_by_hand();
    let printed = text::print(&verified);
    assert!(printed.starts_with("qir 1\n"));
    let _: u32 = text::FORMAT_VERSION;
    let ParsedProgram { program, ranges, .. } = text::parse(&printed).unwrap();
    assert!(printed[ranges[0][3].clone()].starts_with("ENDFUNC"));
    let last: Line = text::lines(&program).pop().unwrap();
    assert_eq!(
        (last.text.trim(), last.span.line, last.quadruple),
        ("ENDFUNC", 1, Some((FunctionId(0), 3)))
    );
    assert!(last.to_string().ends_with("at 1:1+1"));

    let names = Names::new(&program);
    let within: FunctionNames<'_> = names.within(program.scope(program.main()));
    assert_eq!((names.globals(), within.label(1)), (&["@n".to_owned()][..], Some("L1".to_owned())));
    assert_eq!(
        within.quadruple(2),
        text::layout(&program.functions[0].code[2], |operand| within.operand(operand))
    );

    let error = text::parse("qir 1\nmain\nGOTO -> nowhere\nend:\nENDFUNC").unwrap_err();
    let ParseError { message, range, known, .. } = &error;
    assert_eq!(
        (message, range.len(), known),
        (&(&error as &dyn Error).to_string(), 7, &vec!["end".to_owned()])
    );
}
