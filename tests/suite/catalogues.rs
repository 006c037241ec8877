//! Holds every use of `message!` to its crate's catalogue, which the compiler cannot do.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use crate::support::{files, root};

/// The folders that hold the root of a crate, and so a `locales`.
const CRATES: [&str; 6] =
    ["messages/src", "ir/src", "vm/src", "dialects/src", "src", "src/bin/polyc"];

type Variables = BTreeSet<String>;

fn add_variables(pattern: &Pattern<&str>, variables: &mut Variables) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else { continue };
        let (inline, variants) = match expression {
            Expression::Inline(inline) => (inline, &[][..]),
            Expression::Select { selector, variants } => (selector, &variants[..]),
        };
        if let InlineExpression::VariableReference { id } = inline {
            variables.insert(id.name.to_owned());
        }
        for variant in variants {
            add_variables(&variant.value, variables);
        }
    }
}

/// Each message of a crate, with its variables.
fn catalogue(folder: &str) -> BTreeMap<String, Variables> {
    let mut messages = BTreeMap::new();
    for path in files(&format!("{folder}/locales/en"), &["ftl"]) {
        let text = fs::read_to_string(&path).unwrap();
        let resource = fluent_syntax::parser::parse(text.as_str())
            .unwrap_or_else(|(_, errors)| panic!("{}: {errors:?}", path.display()));
        for entry in resource.body {
            let Entry::Message(message) = entry else { continue };
            let mut variables = Variables::new();
            add_variables(&message.value.unwrap(), &mut variables);
            let earlier = messages.insert(message.id.name.to_owned(), variables);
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
        let messages = catalogue(folder);
        let mut uses = Vec::new();
        for path in files(folder, &["rs"]).iter().filter(|path| crate_of(path) == folder) {
            add_uses(fs::read_to_string(path).unwrap().parse().unwrap(), &mut uses);
        }
        for (id, given) in &uses {
            match messages.get(id) {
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
