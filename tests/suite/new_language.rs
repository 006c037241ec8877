//! `polyc new`

use std::fs;

use polyc::{Compiler, Source};

use crate::support::{EXTENSIONS, Folder, files};

fn names_in(folder: &Folder, path: &str) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder.path(path)).unwrap() {
        names.push(entry.unwrap().file_name().into_string().unwrap());
    }
    names.sort();
    names
}

/// Asserts that the example passes its test, and prints the same when it is run.
#[track_caller]
fn assert_works(folder: &Folder, name: &str) {
    folder.polyc(&format!("test {name}")).says(0, &["1 passed"]);
    let program = format!("{name}/example.{}", name.to_lowercase());
    let input = fs::read(folder.path(&format!("{program}.in"))).unwrap_or_default();
    let output = folder.polyc_reading(&format!("run {program}"), input).ok();
    assert_eq!(output, folder.read(&format!("{program}.out")));
    assert!(!output.is_empty());
}

#[test]
fn the_template_works_at_once() {
    let folder = Folder::with(&[]);
    for name in ["Robo", "ñandú", "my-lang_2", "template", "pascal", "txt"] {
        folder.polyc(&format!("new {name}")).says(0, &[&format!("polyc test {name}")]);
        assert_works(&folder, name);
    }
    let written = ["dialects.toml", "example.robo", "example.robo.out", "robo.pest"];
    assert_eq!(names_in(&folder, "Robo"), written);
    assert!(folder.read("Robo/dialects.toml").contains("\nversion = 2\n"));
}

#[test]
fn the_template_has_what_its_comments_show() {
    let program = r#"
        var marks: float[10]  var n: int  var i: int
        read n, marks[0]
        for i = 1 to 5 step 2 do print i end
        if not n < 0 and n == 0 then print 0 elif n % 2 == 1 or false then print "odd" else print 2 end
        print text(abs(-n)) + "!", length("ab"), round(marks[0]), random(1)
    "#;
    let folder = Folder::with(&[("robo/all.robo", program), ("robo/slip.robo", "print 1;")]);
    folder.polyc("new robo").ok();
    assert_eq!(folder.polyc_reading("run robo/all.robo", "7 2.75").ok(), "1\n3\n5\nodd\n7!230\n");
    folder.polyc("run robo/slip.robo").says(1, &["does not end with `;`"]);
}

#[test]
fn a_copy_of_every_language_works_at_once() {
    for dialect in Compiler::new().registry().all() {
        let folder = Folder::with(&[]);
        let said = folder.polyc(&format!("new mine --from {}", dialect.name())).ok();
        assert_works(&folder, "mine");
        assert!(folder.read("mine/dialects.toml").contains("\nversion = 2\n"));

        let is_scirch = dialect.name() == "scirch";
        assert_eq!(folder.path("mine/mine.pest").exists(), !is_scirch);
        assert_eq!(said.contains("no grammar to change"), is_scirch);
    }
}

#[test]
fn a_copy_compiles_every_example_as_the_original_does() {
    let built_in = Compiler::new();
    for extension in EXTENSIONS {
        let folder = Folder::with(&[]);
        let original = built_in.registry().for_extension(extension).unwrap();
        folder.polyc(&format!("new mine --from {}", original.name())).ok();
        let compiler = built_in.configured(&folder.path("mine/dialects.toml")).unwrap();
        for path in files("examples", &[extension]) {
            let source = Source::read(&path).unwrap();
            let functions = |name| {
                let compiled = compiler.compile(&source, Some(name)).unwrap();
                format!("{:?}", compiled.program().functions)
            };
            assert_eq!(functions("mine"), functions(original.name()), "{path:?}");
        }
    }
}

#[test]
fn a_copy_has_the_habits_of_the_original_under_its_own_title() {
    let folder = Folder::with(&[("Mine/slip.mine", "int x = 1;\nmain:")]);
    folder.polyc("new Mine --from A+").ok();
    folder.polyc("check Mine/slip.mine").says(1, &["a declaration in Mine cannot give a value"]);
}

#[test]
fn a_variant_is_merged_with_its_base_in_order() {
    let variant = r#"
        [dialect.school]
        based-on = "pascal"
        bool-style = "capitalised"
        types = { integer = "int", entero = "int" }
        infix."/" = ["int, int: quotient"]
        habits = [{ at = '@', help = "from the base" }]

        [dialect.class]
        based-on = "school"
        extensions = ["class"]
        habits = [{ at = '@', help = "from the variant" }]
    "#;
    let program = "var n: entero; begin read(n); writeln(n / 2, n > 1) end.";
    let folder = Folder::with(&[
        ("dialects.toml", variant),
        ("a-broken.class", "begin"),
        ("work/half.class", program),
        ("work/half.class.in", "7\n"),
    ]);
    folder.polyc("new mine --from class").ok();
    assert_works(&folder, "mine");
    assert_eq!(folder.read("mine/example.mine.out"), "3True\n");

    let table = folder.read("mine/dialects.toml");
    let in_order = [
        "real =",
        "integer =",
        "entero =",
        "\"*\" =",
        "\"/\" =",
        "div =",
        "the variant",
        "the base",
    ];
    assert!(in_order.map(|text| table.find(text).expect(text)).is_sorted(), "{table}");
    assert!(!table.contains("based-on"));
}

#[test]
fn a_grammar_of_version_1_stays_so() {
    let folder = Folder::with_examples();
    folder.polyc("new mine --from chispa --config examples/new-dialect/dialects.toml").ok();
    assert_works(&folder, "mine");
    assert!(folder.read("mine/dialects.toml").contains("\nversion = 1\n"));
    assert_eq!(folder.read("mine/mine.pest"), folder.read("examples/new-dialect/chispa.pest"));
}

#[test]
fn a_language_without_programs_is_copied_without_an_example() {
    let grammar = r#"
        program = { SOI ~ print_line_statement ~ EOI }
        print_line_statement = { "say" ~ integer }
        integer = @{ ASCII_DIGIT+ }
    "#;
    let table = "[dialect.say]\ngrammar = 'say.pest'";
    let folder = Folder::with(&[("dialects.toml", table), ("say.pest", grammar)]);
    folder.polyc("new mine --from say").says(0, &["no example", "mine/example.mine"]);
    assert_eq!(names_in(&folder, "mine"), ["dialects.toml", "mine.pest"]);
}

#[test]
fn nothing_is_overwritten() {
    for name in
        ["dialects.toml", "mine.pest", "example.mine", "example.mine.in", "example.mine.out"]
    {
        let path = format!("mine/{name}");
        let folder = Folder::with(&[(&path, "my work")]);
        folder.polyc("new mine --from codecraft").says(2, &[name, "nothing was written"]);
        assert_eq!(names_in(&folder, "mine"), [name]);
        assert_eq!(folder.read(&path), "my work");
    }
    let folder = Folder::with(&[("mine", "my work")]);
    folder.polyc("new mine").says(2, &["is no folder"]);
    assert_eq!(folder.read("mine"), "my work");
}

#[cfg(unix)]
#[test]
fn a_broken_link_is_not_written_through() {
    let folder = Folder::with(&[("mine/notes.md", "")]);
    std::os::unix::fs::symlink("../elsewhere", folder.path("mine/mine.pest")).unwrap();
    folder.polyc("new mine").says(2, &["exists already"]);
    assert_eq!(names_in(&folder, "."), ["mine"]);
}

#[test]
fn an_existing_folder_keeps_its_other_files() {
    let folder = Folder::with(&[("used/notes.md", "my work")]);
    fs::create_dir(folder.path("empty")).unwrap();
    for name in ["used", "empty"] {
        folder.polyc(&format!("new {name}")).ok();
        assert_works(&folder, name);
    }
    assert_eq!(folder.read("used/notes.md"), "my work");
}

#[test]
fn a_request_that_cannot_be_met_writes_nothing() {
    let folder = Folder::with(&[]);
    let too_long = "a".repeat(41);
    for (arguments, complaint) in [
        ("Patito", "already belongs to Patito++"),
        ("craft", "`.craft` already belongs to Codecraft"),
        ("OUT", "one of polyc's other files"),
        ("a/b", "not a path"),
        ("a\\b", "not a path"),
        ("..", "starts with a letter"),
        ("a.b", "starts with a letter"),
        ("a\"]", "starts with a letter"),
        ("2d", "starts with a letter"),
        (&too_long, "up to 40"),
        ("mine --from cobol", "cobol"),
        ("mine --dialect pascal", "--from"),
    ] {
        folder.polyc(&format!("new {arguments}")).says(2, &[complaint]);
    }
    assert!(names_in(&folder, ".").is_empty());
    folder.polyc(&format!("new {}", &too_long[1..])).ok();
}
