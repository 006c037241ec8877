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
