//! The programs in the manual.

use std::fs;

use polyc::Code;

use crate::support::{EXTENSIONS, Folder, files, root, run};

/// The tag and the text of each fenced block of a page.
pub(crate) fn blocks(page: &str) -> Vec<(&str, &str)> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.map(|block| block.split_once('\n').unwrap_or((block, ""))).collect()
}

#[test]
fn the_language_pages_show_true_output() {
    let mut count = 0;
    for path in files("docs/languages", &["md"]) {
        let page = fs::read_to_string(&path).unwrap();
        for pair in blocks(&page).windows(2).filter(|pair| EXTENSIONS.contains(&pair[0].0)) {
            let ran = run(&format!("page.{}", pair[0].0), pair[0].1);
            assert_eq!(
                (ran.messages().as_str(), ran.output.trim_end()),
                ("", pair[1].1),
                "{path:?}"
            );
            count += 1;
        }
    }
    assert!(count >= EXTENSIONS.len());
}

/// Under each code's heading, a block's tag is the extension of a file, and may be followed by
/// the words of the command that fails on it.
#[test]
fn the_error_page_has_a_true_example_of_every_code() {
    let read = |name| fs::read_to_string(root().join("docs").join(name)).unwrap();
    let page = read("errors.md") + &read("warnings.md");
    for code in Code::ALL.iter().map(|code| code.name()) {
        let section = page
            .split("\n### ")
            .find(|section| section.starts_with(&format!("{code}\n")))
            .expect(code);
        // If there were an example of this one, it would be a bug to fix.
        if code == "internal-error" {
            continue;
        }
        let (tag, text) = blocks(section)[0];
        let usual = if Code::of_warning(code).is_ok() { "check FILE" } else { "run FILE" };
        let (extension, command) = tag.split_once(' ').unwrap_or((tag, usual));
        let name = format!("example.{extension}");
        let folder = Folder::with(&[(&name, text), ("empty.ap", "main:"), ("empty.sc", "{ }")]);
        let stderr = folder.polyc_reading(&command.replace("FILE", &name), "3,5").stderr;
        assert!(stderr.contains(&format!("[{code}]")), "{code}: {stderr}");
    }
}

/// A `console` block holds commands after `$ `, each followed by all that it prints. A block whose
/// tag has a file name after it is saved under that name for the commands below it.
#[test]
fn commands_print_what_the_pages_say() {
    let mut count = 0;
    for path in files("docs", &["md"])
        .into_iter()
        .chain(["README.md", "README.es.md"].map(|name| root().join(name)))
    {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), Folder::with_examples());
        for (tag, text) in blocks(&page) {
            if let Some((_, name)) = tag.split_once(' ').filter(|(_, name)| !name.contains(' ')) {
                folder.write(name, format!("{text}\n"));
            }
            for exchange in
                format!("\n{text}").split("\n$ polyc ").skip(1).filter(|_| tag == "console")
            {
                let (command, printed) = exchange.split_once('\n').unwrap_or((exchange, ""));
                let exited = folder.polyc(command);
                assert_eq!(
                    (exited.stdout + &exited.stderr).trim_end(),
                    printed.trim_end(),
                    "{path:?}: {command}"
                );
                count += 1;
            }
        }
    }
    assert!(count > 0);
}
