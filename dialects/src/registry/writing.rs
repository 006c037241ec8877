//! Reads a dialect's `writing` table.

use polyc_messages::{Argument, message};

use super::error::fault;
use super::file::{Table, Text};
use crate::rules::{Form, Writing, next_gap};
use crate::{Diagnostic, closest};

pub(super) fn apply(writing: &mut Writing, templates: Table<Text>) -> Result<(), Diagnostic> {
    for (key, template) in templates {
        let Some(&form) = Form::ALL.iter().find(|form| form.name() == key.get_ref()) else {
            let similar = closest(key.get_ref(), Form::ALL.iter().map(|form| form.name()));
            let problem = message!("writing-unknown-key", key = Argument::code(key.get_ref()));
            return Err(fault(key.span(), problem).suggest(similar));
        };
        let mut rest = template.get_ref().as_str();
        while let Some((_, gap, after)) = next_gap(rest) {
            if !form.gaps().contains(&gap) {
                let problem = message!(
                    "writing-unknown-gap",
                    key = Argument::code(form.name()),
                    gap = Argument::code(gap)
                );
                return Err(fault(template.span(), problem)
                    .suggest(closest(gap, form.gaps().iter().copied())));
            }
            rest = after;
        }
        writing.set(form, template.get_ref());
    }
    Ok(())
}
