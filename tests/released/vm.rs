use std::error::Error;
use std::io;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use polyc_ir::{FunctionId, Operator, Slot, text};
use polyc_vm::{
    Cell, Direction, Engine, ErrorKind, HAS_NATIVE_ENGINE, Host, Limits, Location, MAX_CALL_DEPTH,
    Moment, Observer, Options, Outcome, Position, RuntimeError, Value, View, Walk, World,
    WorldError, run,
};

use crate::is_shareable;

#[derive(Default)]
struct Watcher(Vec<Value>);

impl Observer for Watcher {
    fn before(&mut self, view: &View<'_, '_>) -> ControlFlow<()> {
        assert!(view.scope().is_main() && view.caller().is_none() && view.depth() == 0);
        assert_eq!(view.world().size(), (12, 8));
        if view.printed() > 0 && view.location().quadruple == 3 {
            self.0.push(view.value(Slot::Temporary(0), 0));
        }
        ControlFlow::Continue(())
    }
}

#[test]
fn a_watched_run() {
    let mut input = io::empty();
    let mut output = Vec::new();
    let mut watcher = Watcher::default();
    let mut host = Host::new(&mut input, &mut output);
    host.flush_lines = true;
    host.observer = Some(&mut watcher);
    let Outcome { error, steps, .. } = run(&crate::ir::built_by_hand(), host, &Options::default());
    assert_eq!(
        (error, steps, output, watcher.0),
        (None, Some(0), b"5\n".to_vec(), vec![Value::Int(5)])
    );
    let others = [
        Value::Unset,
        Value::Float(1.0),
        Value::Bool(true),
        Value::Char('a'),
        Value::Text("b".into()),
    ];
    assert_eq!(others.map(|value| value.to_string()), ["?", "1.0", "true", "'a'", "\"b\""]);
}

#[test]
fn an_error_on_every_engine() {
    is_shareable::<RuntimeError>();
    is_shareable::<Options>();
    let _: (bool, u32) = (HAS_NATIVE_ENGINE, MAX_CALL_DEPTH);
    let program = text::parse("qir 1\nmain\nREAD -> %1:int\nQUOT 1, %1 -> %2:int at 7:1\nENDFUNC")
        .unwrap()
        .program;
    for engine in [Engine::Auto, Engine::Interpreter, Engine::Native] {
        let mut limits = Limits::default();
        limits.steps = Some(9);
        limits.time = Some(Duration::from_secs(600));
        limits.memory = 1 << 20;
        limits.output = Some(9);
        limits.cancel = Some(Arc::new(AtomicBool::new(false)));
        let mut options = Options::default();
        options.limits = limits;
        options.engine = engine;

        let mut asked = String::new();
        let mut prompt = |wanted: &str| asked += wanted;
        let mut input = "0".as_bytes();
        let mut unused = io::empty();
        let mut output = io::sink();
        let mut unused_output = io::sink();
        let mut host = Host::new(&mut unused, &mut unused_output);
        host.input = &mut input;
        host.output = &mut output;
        host.prompt = Some(&mut prompt);
        let error = run(&program, host, &options).error.unwrap();
        assert_eq!(asked, "a whole number");

        let RuntimeError { kind, message, help, location, span, calls, .. } = &error;
        assert!(matches!(kind, ErrorKind::Program("division-by-zero")));
        assert!(![ErrorKind::Cancelled, ErrorKind::Io(io::ErrorKind::Other)].contains(kind));
        assert_eq!(*message, (&error as &dyn Error).to_string());
        assert!(help.as_deref().is_some() && calls.is_empty() && span.line == 7);
        assert_eq!(*location, Location { function: FunctionId(0), quadruple: 1 });
        assert_eq!(location.find(&program).operator, Operator::Quotient);
    }
}

#[test]
fn a_walk() {
    is_shareable::<(World, WorldError)>();
    let mut with_bone = Cell::default();
    with_bone.bone = true;
    let start: Position = (0, 0);
    let world = World::new(2, vec![Cell::default(), with_bone], start, Direction::East).unwrap();
    assert_eq!(
        world.to_string().parse::<World>().unwrap().draw('.'),
        "+---+---+\n| >    B|\n+---+---+\n"
    );

    let program = text::parse("qir 1\nmain\nMOVE\nPICK\nENDFUNC").unwrap().program;
    let mut input = io::empty();
    let mut output = io::sink();
    let mut host = Host::new(&mut input, &mut output);
    host.world = world;
    let world = run(&program, host, &Options::default()).world;
    let Walk { moments, actions, moves, bones, .. } = world.walk();
    assert_eq!((actions, moves, bones), (&2, &1, &1));
    let Moment { position, facing, cell, .. } = moments[1];
    assert_eq!((position, facing), (world.doggy(), world.facing()));
    assert_eq!(world.cells().last(), Some((position, cell)));
    let Cell { wall_east, wall_south, bone, mark, visited, .. } = cell;
    assert_eq!([wall_east, wall_south, bone, mark, visited], [false, false, false, false, true]);
    let _: [usize; 2] = [Walk::RECORDED, World::MAX_SIDE];

    for (quarters, direction) in Direction::CLOCKWISE.into_iter().enumerate() {
        let expected = match direction {
            Direction::East => (0, "east"),
            Direction::South => (1, "south"),
            Direction::West => (2, "west"),
            Direction::North => (3, "north"),
        };
        assert_eq!((quarters, direction.name()), expected);
    }
    let error = "+---+\n|> <|\n+---+".parse::<World>().unwrap_err();
    let WorldError { message, range, first_doggy, .. } = &error;
    assert_eq!(
        (message, range, first_doggy),
        (&(&error as &dyn Error).to_string(), &(9..10), &Some(7..8))
    );
}
