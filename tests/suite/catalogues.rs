//! Holds every use of `message!` to its crate's catalogue, and every translation to the English,
//! which the compiler cannot do.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use polyc::Locale;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::support::{files, root};

/// The folders that hold the root of a crate, and so a `locales`.
const CRATES: [&str; 6] =
    ["messages/src", "ir/src", "vm/src", "dialects/src", "src", "src/bin/polyc"];

type Variables = BTreeSet<String>;

/// The variables of one message.
#[derive(Default)]
struct Gaps {
    all: Variables,
    /// Those whose values the reader sees. The others only choose between variants.
    shown: Variables,
}

fn add_gaps(pattern: &Pattern<&str>, gaps: &mut Gaps) {
    for element in &pattern.elements {
        match element {
            PatternElement::TextElement { .. } => {}
            PatternElement::Placeable { expression: Expression::Inline(inline) } => {
                add_variables(inline, &mut gaps.all);
                add_variables(inline, &mut gaps.shown);
            }
            PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
                add_variables(selector, &mut gaps.all);
                for variant in variants {
                    add_gaps(&variant.value, gaps);
                }
            }
        }
    }
}

fn add_variables(inline: &InlineExpression<&str>, variables: &mut Variables) {
    if let InlineExpression::VariableReference { id } = inline {
        variables.insert(id.name.to_owned());
    } else if let InlineExpression::FunctionReference { arguments, .. } = inline {
        for argument in &arguments.positional {
            add_variables(argument, variables);
        }
    }
}

/// Each message that a crate has in a locale, with its variables.
fn catalogue(folder: &str, locale: Locale) -> BTreeMap<String, Gaps> {
    let mut messages = BTreeMap::new();
    for path in files(&format!("{folder}/locales/{locale}"), &["ftl"]) {
        let text = fs::read_to_string(&path).unwrap();
        let resource = fluent_syntax::parser::parse(text.as_str())
            .unwrap_or_else(|(_, errors)| panic!("{}: {errors:?}", path.display()));
        for entry in resource.body {
            let Entry::Message(message) = entry else { continue };
            let mut gaps = Gaps::default();
            add_gaps(&message.value.unwrap(), &mut gaps);
            let earlier = messages.insert(message.id.name.to_owned(), gaps);
            assert!(earlier.is_none(), "{folder} defines `{}` twice", message.id.name);
        }
    }
    messages
}

/// Finds each `message!("id", name = …)` among the tokens.
fn add_uses(tokens: TokenStream, uses: &mut Vec<(String, Variables)>) {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else { continue };
        add_uses(group.stream(), uses);
        let is_use = group.delimiter() == Delimiter::Parenthesis
            && matches!(&tokens[..index], [.., TokenTree::Ident(name), TokenTree::Punct(mark)]
                if name == "message" && mark.as_char() == '!');
        if !is_use {
            continue;
        }
        let inside: Vec<TokenTree> = group.stream().into_iter().collect();
        let mut variables = Variables::new();
        for window in inside.windows(4) {
            if let [TokenTree::Punct(comma), TokenTree::Ident(name), TokenTree::Punct(sign), next] =
                window
                && (comma.as_char(), sign.as_char()) == (',', '=')
                && (sign.spacing() == Spacing::Alone || next.to_string() != "=")
            {
                variables.insert(name.to_string());
            }
        }
        uses.push((inside[0].to_string().trim_matches('"').to_owned(), variables));
    }
}

/// The innermost of the crates that a file is in.
fn crate_of(path: &Path) -> &'static str {
    CRATES.into_iter().rfind(|folder| path.starts_with(root().join(folder))).unwrap()
}

#[test]
fn every_message_is_defined_used_and_given_its_variables() {
    let mut faults = Vec::new();
    for folder in CRATES {
        let messages = catalogue(folder, Locale::ENGLISH);
        let mut uses = Vec::new();
        for path in files(folder, &["rs"]).iter().filter(|path| crate_of(path) == folder) {
            add_uses(fs::read_to_string(path).unwrap().parse().unwrap(), &mut uses);
        }
        for (id, given) in &uses {
            match messages.get(id).map(|gaps| &gaps.all) {
                Some(wanted) if wanted == given => {}
                Some(wanted) => {
                    faults.push(format!("{folder}: `{id}` takes {wanted:?}, not {given:?}"))
                }
                None => faults.push(format!("{folder}: `{id}` is not defined")),
            }
        }
        for id in messages.keys().filter(|&id| uses.iter().all(|(used, _)| used != id)) {
            faults.push(format!("{folder}: `{id}` is never used"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn translated_locales() -> impl Iterator<Item = Locale> {
    Locale::all().filter(|&locale| locale != Locale::ENGLISH)
}

/// A translation shows the same variables. It may choose its variants by fewer, since English needs
/// a word's first letter for "a" or "an", and Spanish does not.
#[test]
fn every_locale_has_the_same_messages_with_the_same_variables() {
    let mut faults = Vec::new();
    for folder in CRATES.into_iter().chain(["web/src"]) {
        let english = catalogue(folder, Locale::ENGLISH);
        for locale in translated_locales() {
            let mut translated = catalogue(folder, locale);
            for (id, original) in &english {
                match translated.remove(id) {
                    Some(gaps)
                        if gaps.shown == original.shown && gaps.all.is_subset(&original.all) => {}
                    Some(_) => {
                        faults.push(format!("{folder}, {locale}: `{id}` takes {:?}", original.all))
                    }
                    None => faults.push(format!("{folder}, {locale}: `{id}` is missing")),
                }
            }
            for id in translated.keys() {
                faults.push(format!("{folder}, {locale}: English has no `{id}`"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Every `message` and `help` of the habits that come with polyc.
fn habit_texts() -> BTreeSet<String> {
    let read = |path: &Path| fs::read_to_string(path).unwrap().parse::<toml::Table>().unwrap();
    let mut lists = Vec::new();
    for folder in ["dialects/src/explain", "dialects/src/languages"] {
        for path in files(folder, &["toml"]) {
            lists.extend(read(&path).get("habit").cloned());
        }
    }
    for path in ["dialects.toml", "examples/languages/dialects.toml"] {
        for entry in read(&root().join(path))["dialect"].as_table().unwrap().values() {
            lists.extend(entry.get("habits").cloned());
        }
    }
    let mut texts = BTreeSet::new();
    for habit in lists.iter().flat_map(|list| list.as_array().unwrap()) {
        for text in [habit.get("message"), habit.get("help")].into_iter().flatten() {
            texts.insert(text.as_str().unwrap().to_owned());
        }
    }
    texts
}

/// The gaps of a habit's text, such as `found` in "write `0{found}`".
fn gaps_in_habit(text: &str) -> BTreeSet<&str> {
    let in_braces = text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    in_braces.filter(|key| !key.contains(' ')).collect()
}

#[test]
fn every_locale_has_the_texts_of_the_habits_with_the_same_gaps() {
    let mut faults = Vec::new();
    for locale in translated_locales() {
        let path = root().join(format!("dialects/src/locales/{locale}/habits.toml"));
        let mut translated: BTreeMap<String, String> =
            toml::from_str(&fs::read_to_string(path).unwrap()).unwrap();
        for english in habit_texts() {
            match translated.remove(&english) {
                Some(text) if gaps_in_habit(&text) == gaps_in_habit(&english) => {}
                Some(text) => faults.push(format!("{locale}: {text:?} has other gaps")),
                None => faults.push(format!("{locale}: {english:?} is missing")),
            }
        }
        for english in translated.keys() {
            faults.push(format!("{locale}: no habit says {english:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
