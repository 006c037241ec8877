//! Doggy's worlds.

use polyc::vm::World;

use crate::files::encodings;
use crate::support::Folder;

const MAZE: &str = "+---+---+---+\n| >     |  B|\n+   +---+   +\n|*          |\n+---+---+---+\n";

#[test]
fn drawings_as_people_type_them() {
    let folder = Folder::with(&[("stay.ap", "main:")]);
    let typed = format!(
        "# Señora Ruiz's maze\n\n{}\n\n",
        MAZE.replace("| >     |  B|", "|>      |B  |").replace("|*  ", "| * ")
    );
    let indented: String = typed.lines().map(|line| format!("\t  {line}  \n")).collect();
    for bytes in encodings(&indented) {
        folder.write("a.world", bytes);
        assert_eq!(folder.polyc("run stay.ap --world a.world --world-out -").ok(), MAZE);
    }
}

#[test]
fn faults_have_a_line_and_a_column() {
    for (from, to, position, words) in [
        ("|  B|", "| B|", "2:13", "ragged"),
        ("|  B|", "|   B|", "2:14", "ragged"),
        ("|  B|", "|  B ", "2:13", "gap in the right border"),
        ("|*  ", " *  ", "4:1", "gap in the left border"),
        ("|\n+---+---+---+\n", "|\n+---+   +---+\n", "5:6", "gap in the border"),
        ("|\n+---+---+---+\n", "|\n", "4:14", "bottom border"),
        ("+   +---+", "+   +- -+", "3:7", "`---`"),
        ("+   +---+", "+   ----+", "3:5", "corner"),
        (">", " ", "1:1", "no Doggy"),
        ("B", "v", "2:12", "second Doggy"),
        ("B", "b", "2:12", "`b` means nothing"),
        ("\n|*", "\n\n|*", "4:1", "empty line"),
    ] {
        let folder =
            Folder::with(&[("stay.ap", "main:"), ("a.world", &MAZE.replacen(from, to, 1))]);
        folder
            .polyc("run stay.ap --world a.world")
            .says(2, &["bad-world", &format!("a.world:{position}\n"), words]);
    }
}

#[test]
fn size_limit() {
    let open = |columns: usize, rows: usize| {
        let (border, row) =
            ("+---".repeat(columns) + "+\n", format!("|{}|\n", " ".repeat(columns * 4 - 1)));
        format!("{border}{}", format!("{row}{border}").repeat(rows))
            .replacen("| ", "|>", 1)
            .parse::<World>()
            .map(|world| world.size())
    };
    assert_eq!(open(200, 200), Ok((200, 200)));
    assert!(open(201, 1).is_err() && open(1, 201).is_err());
}

#[test]
fn the_end_is_written_after_an_error_too() {
    let folder = Folder::with(&[("a.ap", "main: putBeeper(); move(); move();"), ("a.world", MAZE)]);
    let exited = folder.polyc("run a.ap --world a.world --world-out end.world --world-svg a.svg");
    assert!(!exited.says(3, &["column 1 of row 0, facing east"]).stderr.contains("+---"));
    assert_eq!(folder.read("end.world"), MAZE.replace("| >     |", "|*    > |"));
    assert!(folder.read("a.svg").contains("Ouch, a wall! Doggy took 1 step and"));
    folder.polyc("run a.ap --world a.world --world-svg a.world").says(2, &["will not write over"]);
}

#[test]
fn the_trail_shows_where_doggy_has_been() {
    let compiled = crate::support::compile(
        "a.ap",
        "main: turnRight(); move(); turnLeft(); move(); move(); turnLeft(); move(); pickBeeper();",
    );
    let (mut input, mut output) = (std::io::empty(), std::io::sink());
    let mut host = polyc::vm::Host::new(&mut input, &mut output);
    host.world = MAZE.parse().unwrap();
    let world = polyc::vm::run(compiled.program(), host, &Default::default()).world;
    assert_eq!(
        world.draw('.'),
        "+---+---+---+\n| .     | ^ |\n+   +---+   +\n|*.   .   . |\n+---+---+---+\n"
    );
    assert_eq!((world.walk().moves, world.walk().bones), (4, 1));
}

#[test]
fn a_long_walk_makes_a_small_picture() {
    let folder = Folder::with(&[(
        "a.ap",
        "main: while (true): move(); putBeeper(); turnLeft(); pickBeeper(); end_while",
    )]);
    folder.polyc("run a.ap --max-steps 1000000 --world-svg a.svg").says(3, &["step-limit"]);
    let picture = folder.read("a.svg");
    assert!(
        picture.len() < 100_000
            && picture.contains("skips to the end")
            && picture.contains("1000001 steps")
    );
}

#[test]
fn mazes_can_be_marked() {
    let folder = Folder::with_examples();
    folder.write("lazy.ap", "main:");
    let exited =
        folder.polyc("test examples/doggy/wall-follower.ap lazy.ap --expect examples/doggy/mazes");
    exited.says(
        1,
        &["3/3 examples/doggy/wall-follower.ap", "0/3 lazy.ap", "does not end as the goal shows"],
    );
    folder.write("lazy.ap.world", MAZE);
    folder.polyc("test lazy.ap --update").ok();
    assert_eq!(folder.read("lazy.ap.goal"), MAZE);
}

#[test]
fn a_goal_that_cannot_be_reached_is_the_teachers_error() {
    let folder = Folder::with(&[("a.ap", "main:"), ("a.ap.world", MAZE), ("cases/m.world", MAZE)]);
    folder.polyc("test a.ap --expect cases").says(2, &["m.goal", "`m.world`"]);
    folder.polyc("test a.ap").says(2, &["no .goal"]);
    for (goal, words) in [
        ("+---+\n| > |\n+---+\n".to_owned(), "1 by 1 cells, and the start has 3 by 2"),
        (MAZE.replace("+   +---+", "+   +   +"), "wall to the south of column 1 of row 0"),
        (MAZE.replace("|*  ", "|* B"), "new bone in column 0 of row 1"),
    ] {
        folder.write("cases/m.goal", &goal);
        folder.write("a.ap.goal", &goal);
        folder.polyc("test a.ap --expect cases").says(2, &["bad-world", "m.goal", words]);
        folder.polyc("test a.ap").says(2, &["bad-world", "a.ap.goal", words]);
    }
    folder.write("alone/m.goal", MAZE);
    folder.polyc("test a.ap --expect alone").says(2, &["there is no `m.world`"]);
}

#[test]
fn compare_looks_at_what_doggy_did() {
    let folder = Folder::with(&[
        ("maze.world", MAZE),
        ("left.ap", "main: move(); turnLeft(); turnLeft(); turnLeft();"),
        ("right.ap", "main: move(); turnRight();"),
        ("marks.ap", "main: move(); turnRight(); putBeeper();"),
        ("back.ap", "main: move(); turnLeft(); turnLeft(); move(); turnLeft(); turnLeft();"),
        ("stay.craft", "craft { }"),
        ("far.ap", "main: move(); move();"),
    ]);
    for (files, status, verdict, words) in [
        ("left.ap right.ap", 0, "agree", "worlds end the same"),
        ("back.ap stay.craft", 0, "agree-by-other-routes", "different routes"),
        ("right.ap marks.ap", 1, "worlds-differ", "|    *v |  B|"),
        ("right.ap stay.craft", 1, "worlds-differ", "worlds differ"),
        ("far.ap far.ap", 1, "unfinished", "hit-wall"),
    ] {
        let command = format!("compare {files} --world maze.world");
        for format in ["text", "html"] {
            let exited = folder.polyc(&format!("{command} --format {format}")).says(status, &[]);
            let text = exited.stdout.replace('.', " ");
            assert!(text.contains(words), "{text}");
            assert_eq!(text.contains("outputs agree"), verdict == "agree");
        }
        let json = folder.polyc(&format!("{command} --format json")).stdout;
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["verdict"], verdict);
        assert_eq!(json["outputs_agree"], status == 0);
    }
}
