//! Modules are layered: within a crate, no top-level module depends on itself through others.
//!
//! The compiler allows such circles, so this test reads every path that starts with `crate` or
//! `super`, in `use` lines and elsewhere. Code that exists only for tests may use anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::support::root;

/// The root files of the layered crates. `messages` cannot be one, because its types contain each
/// other: a message has arguments, and an argument can be a message.
const CRATES: [&str; 5] =
    ["ir/src/lib.rs", "dialects/src/lib.rs", "vm/src/lib.rs", "src/lib.rs", BINARY];
const BINARY: &str = "src/bin/polyc/main.rs";

/// A path from the root of a crate: `crate::check::typed` is `["check", "typed"]`.
type Names = Vec<String>;

/// A module names an item.
struct Mention {
    module: Names,
    item: Names,
}

/// Each module, with the modules that it uses.
type Graph = BTreeMap<String, BTreeSet<String>>;

#[derive(Default)]
struct Crate {
    modules: BTreeSet<Names>,
    mentions: Vec<Mention>,
    /// The names that the root imports, each with the path that it stands for.
    root_imports: BTreeMap<String, Names>,
}

impl Crate {
    fn read(root_file: &str) -> Self {
        let path = root().join(root_file);
        Self::from_text(&fs::read_to_string(&path).unwrap(), path.parent().unwrap())
    }

    fn from_text(text: &str, folder: &Path) -> Self {
        let mut found = Self::default();
        found.scan(text.parse().unwrap(), &[], folder);
        found
    }

    /// Reads some tokens of `module`, whose child modules have their files in `folder`.
    fn scan(&mut self, tokens: TokenStream, module: &[String], folder: &Path) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = after;
            match first {
                TokenTree::Group(group) if is_only_for_tests(group) => skip_item(&mut rest),
                TokenTree::Group(group) => self.scan(group.stream(), module, folder),
                TokenTree::Ident(word) if word == "mod" => {
                    self.scan_child(&mut rest, module, folder)
                }
                TokenTree::Ident(word) if word == "use" && module.is_empty() => {
                    for (path, name) in read_paths(&mut rest, Vec::new()) {
                        self.root_imports.insert(name, path);
                    }
                }
                TokenTree::Ident(word) if word == "crate" || word == "super" => {
                    if !take_separator(&mut rest) {
                        continue;
                    }
                    let kept = if word == "crate" { 0 } else { module.len() - 1 };
                    for (item, _) in read_paths(&mut rest, module[..kept].to_vec()) {
                        self.mentions.push(Mention { module: module.to_vec(), item });
                    }
                }
                TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
    }

    /// Reads what follows `mod`: either `name { … }`, or `name;` and its file.
    fn scan_child(&mut self, rest: &mut &[TokenTree], parent: &[String], folder: &Path) {
        let name = rest[0].to_string();
        let tokens = match &rest[1] {
            TokenTree::Group(body) => body.stream(),
            _ => {
                let flat = folder.join(format!("{name}.rs"));
                let file = if flat.exists() { flat } else { folder.join(&name).join("mod.rs") };
                fs::read_to_string(file).unwrap().parse().unwrap()
            }
        };
        *rest = &rest[2..];
        let mut module = parent.to_vec();
        module.push(name.clone());
        self.modules.insert(module.clone());
        self.scan(tokens, &module, &folder.join(name));
    }

    /// Which top-level module uses which. `crate::Dialect` counts for the module that defines it.
    fn graph(&self) -> Graph {
        let mut graph = Graph::new();
        for Mention { module, item } in &self.mentions {
            let (Some(user), Some(first)) = (module.first(), item.first()) else { continue };
            let used = self.root_imports.get(first).map_or(first, |path| &path[0]);
            if user != used {
                graph.entry(user.clone()).or_default().insert(used.clone());
            }
        }
        graph
    }
}

/// Whether this is the inside of `#[cfg(test)]` or `#[cfg(all(test, …))]`.
fn is_only_for_tests(group: &proc_macro2::Group) -> bool {
    if group.delimiter() != Delimiter::Bracket {
        return false;
    }
    let text = group.stream().to_string().replace(' ', "");
    text == "cfg(test)" || text.starts_with("cfg(all(test,")
}

/// An item ends with its `;` or with its body.
fn skip_item(rest: &mut &[TokenTree]) {
    while let [first, after @ ..] = *rest {
        *rest = after;
        match first {
            TokenTree::Punct(mark) if mark.as_char() == ';' => return,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => return,
            _ => {}
        }
    }
}

/// Takes a `::` if one comes next.
fn take_separator(rest: &mut &[TokenTree]) -> bool {
    if let [TokenTree::Punct(first), TokenTree::Punct(second), after @ ..] = *rest
        && first.as_char() == ':'
        && second.as_char() == ':'
    {
        *rest = after;
        return true;
    }
    false
}

/// Reads the rest of a path. It may fork, as `a::{b, c as d}` does, so the result is a list. Each
/// path comes with the name under which it is known.
fn read_paths(rest: &mut &[TokenTree], mut path: Names) -> Vec<(Names, String)> {
    loop {
        match rest.first() {
            Some(TokenTree::Ident(word)) if word == "crate" => path.clear(),
            Some(TokenTree::Ident(word)) if word == "super" => path.truncate(path.len() - 1),
            Some(TokenTree::Ident(word)) if word == "self" => {}
            Some(TokenTree::Ident(word)) => path.push(word.to_string()),
            Some(TokenTree::Group(group)) => {
                *rest = &rest[1..];
                return read_branches(group.stream(), &path);
            }
            _ => break,
        }
        *rest = &rest[1..];
        if !take_separator(rest) {
            break;
        }
    }
    let name = match *rest {
        [TokenTree::Ident(word), alias, ..] if word == "as" => alias.to_string(),
        _ => path.last().cloned().unwrap_or_default(),
    };
    vec![(path, name)]
}

fn read_branches(tokens: TokenStream, stem: &[String]) -> Vec<(Names, String)> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut paths = Vec::new();
    for mut branch in tokens.split(|token| token.to_string() == ",") {
        if !branch.is_empty() {
            paths.extend(read_paths(&mut branch, stem.to_vec()));
        }
    }
    paths
}

/// Each use that is part of a circle, as in `a → b`.
///
/// A module that uses nothing cannot be in a circle, and neither can one that nothing uses. Taking
/// those away again and again leaves only the circles, and the paths that join them.
fn circles(graph: &Graph) -> Vec<String> {
    let mut uses: Vec<(&String, &String)> = Vec::new();
    for (user, all_used) in graph {
        uses.extend(all_used.iter().map(|used| (user, used)));
    }
    loop {
        let before = uses.clone();
        uses.retain(|&(user, used)| {
            let can_go_on = before.iter().any(|&(next_user, _)| next_user == used);
            let can_be_reached = before.iter().any(|&(_, earlier_used)| earlier_used == user);
            can_go_on && can_be_reached
        });
        if uses.len() == before.len() {
            return uses.iter().map(|(user, used)| format!("{user} → {used}")).collect();
        }
    }
}

/// Each use of a command by another command or by the server.
fn uses_of_commands(binary: &Crate) -> BTreeSet<String> {
    let mut uses = BTreeSet::new();
    for Mention { module, item } in &binary.mentions {
        let [folder, command, ..] = &item[..] else { continue };
        if folder != "commands" || !binary.modules.contains(&item[..2]) {
            continue;
        }
        // The root and `commands` itself hand the work to the commands.
        let is_dispatcher = module.is_empty() || module == &["commands"];
        if !is_dispatcher && !module.starts_with(&item[..2]) {
            uses.insert(format!("{} → {command}", module.join("::")));
        }
    }
    uses
}

#[test]
fn no_crate_has_a_circle_of_modules() {
    let mut faults = Vec::new();
    for root_file in CRATES {
        let graph = Crate::read(root_file).graph();
        assert!(!graph.is_empty(), "no paths were found in {root_file}");
        for fault in circles(&graph) {
            faults.push(format!("{root_file}: {fault}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn nothing_imports_a_command() {
    assert_eq!(uses_of_commands(&Crate::read(BINARY)), BTreeSet::new());
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circles_with = |b: &str| {
        let text = format!(
            "pub use a::{{Thing as Renamed}};
            mod a {{ use crate::{{b::Other, leaf}}; }} mod b {{ {b} }} mod leaf {{ }}"
        );
        circles(&Crate::from_text(&text, Path::new("")).graph())
    };
    for b in [
        "use crate::a::Thing;",
        "use crate::{leaf, Renamed};",
        "use super::a::*;",
        "mod inner { use super::super::a; }",
        "fn f() { crate::a::g(); }",
    ] {
        assert_eq!(circles_with(b), ["a → b", "b → a"], "{b}");
    }
    for b in ["pub(crate) use crate::leaf;", "#[cfg(test)] mod tests { use crate::a; }"] {
        assert_eq!(circles_with(b), [""; 0], "{b}");
    }
}

#[test]
fn a_command_that_imports_another_is_found() {
    let text = "mod server { use crate::commands::run::Options; }
        mod commands {
            mod run { use crate::shell; mod trace { use super::Options; } }
            mod test { use super::run; }
        }";
    let uses = uses_of_commands(&Crate::from_text(text, Path::new("")));
    assert_eq!(Vec::from_iter(uses), ["commands::test → run", "server → run"]);
}
