//! `STARTS-WITH`, a Fluent function for words that change with the word after them.
//!
//! Spanish writes "`int` y `float`", but "`float` e `int`". A catalogue says so itself, so that no
//! code has to know a language's grammar:
//!
//! ```text
//! { STARTS-WITH($last, any: "i hi", except: "hie") ->
//!     [yes] e
//!    *[no] y
//! }
//! ```

use fluent_bundle::{FluentArgs, FluentValue};

pub(crate) const NAME: &str = "STARTS-WITH";

/// Gives `yes` if the text has one of the beginnings in `any`, and none of those in `except`. Letter
/// case and an opening backtick do not count.
pub(crate) fn call<'a>(values: &[FluentValue<'a>], options: &FluentArgs<'_>) -> FluentValue<'a> {
    let text = match values.first() {
        Some(FluentValue::String(text)) => text.trim_start_matches('`').to_lowercase(),
        Some(FluentValue::Number(number)) => number.as_string().into_owned(),
        _ => String::new(),
    };
    let has_one_of = |option: &'static str| match options.get(option) {
        Some(FluentValue::String(list)) => {
            list.split_whitespace().any(|beginning| text.starts_with(beginning))
        }
        _ => false,
    };
    FluentValue::from(if has_one_of("any") && !has_one_of("except") { "yes" } else { "no" })
}

#[cfg(test)]
mod tests {
    use crate::{Argument, Locale};

    #[test]
    fn a_spanish_conjunction_suits_the_next_word() {
        let spanish = |list: Argument| Locale::matching("es").unwrap().scope(|| list.to_string());
        let and = |last| spanish(Argument::all_of(["a".into(), Argument::code(last)]));
        let or = |last| spanish(Argument::any_of(["a", last]));
        assert_eq!(and("float"), "a y `float`");
        assert_eq!(and("Int"), "a e `Int`");
        assert_eq!(and("hijo"), "a e `hijo`");
        assert_eq!(and("hielo"), "a y `hielo`");
        assert_eq!(or("un valor"), "a o un valor");
        assert_eq!(or("otra cosa"), "a u otra cosa");
        assert_eq!(or("output"), "a o output");
        assert_eq!(spanish(Argument::any_of([7, 8])), "7 u 8");
    }
}
