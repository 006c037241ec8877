//! Sorts functions so that each stands below those it calls, and refuses cycles.

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostics;
use crate::syntax::{Function, Word};
use crate::{Code, Diagnostic, quote};

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    /// On the path, at this position.
    Open(usize),
    Done,
}

/// `calls` holds the calls in each function.
pub(super) fn callees_first<'a>(
    functions: Vec<Function<'a>>,
    calls: Vec<Vec<Word<'a>>>,
    diagnostics: &mut Diagnostics,
) -> impl Iterator<Item = Function<'a>> + use<'a> {
    // Reversed, so that the first of two functions with one name wins.
    let indices: FxHashMap<&str, usize> = functions
        .iter()
        .enumerate()
        .rev()
        .map(|(index, function)| (function.name.text, index))
        .collect();
    let mut visits = vec![Visit::NotYet; functions.len()];
    let mut order = Vec::new();
    for root in 0..functions.len() {
        // An explicit path of (function, next call), since a chain of calls has no length limit.
        let mut path = Vec::from_iter((visits[root] == Visit::NotYet).then_some((root, 0)));
        while let Some((caller, next)) = path.pop() {
            visits[caller] = Visit::Open(path.len());
            let Some(call) = calls[caller].get(next) else {
                visits[caller] = Visit::Done;
                order.push(caller);
                continue;
            };
            path.push((caller, next + 1));
            match indices.get(call.text).map(|&callee| (callee, visits[callee])) {
                Some((callee, Visit::NotYet)) => path.push((callee, 0)),
                Some((_, Visit::Open(start))) => {
                    diagnostics.push(cycle(
                        *call,
                        path[start..].iter().map(|step| functions[step.0].name),
                    ));
                }
                _ => {}
            }
        }
    }
    let mut functions: Vec<Option<Function<'a>>> = functions.into_iter().map(Some).collect();
    order.into_iter().filter_map(move |index| functions[index].take())
}

fn cycle<'a>(call: Word<'a>, members: impl ExactSizeIterator<Item = Word<'a>>) -> Diagnostic {
    const SHOWN: usize = 6;
    let rest = (members.len() > SHOWN).then(|| "…".to_owned());
    let members: Vec<Word<'a>> = members.take(SHOWN).collect();
    let names =
        members.iter().map(|member| quote(member.text)).chain(rest).chain([quote(call.text)]);
    Diagnostic::error(
        Code::RecursiveCircuit,
        format!("the circuit {} contains itself", quote(call.text)),
    )
    .label(
        call.span,
        format!("this closes the loop: {}", names.collect::<Vec<_>>().join(" calls ")),
    )
    .label(members[0].span, "defined here")
    .help("a circuit is built from smaller ones; to feed a value back, keep it in a global")
}
