//! Finds a dialect in a list. Letter case never matters.

use crate::dialect::Dialect;

pub(super) fn position(dialects: &[Dialect], name: &str) -> Option<usize> {
    dialects.iter().position(|dialect| dialect.name().eq_ignore_ascii_case(name))
}

pub(super) fn named<'d>(dialects: &'d [Dialect], name: &str) -> Option<&'d Dialect> {
    Some(&dialects[position(dialects, name)?])
}

pub(super) fn named_or_titled<'d>(dialects: &'d [Dialect], name: &str) -> Option<&'d Dialect> {
    named(dialects, name)
        .or_else(|| dialects.iter().find(|it| it.title().eq_ignore_ascii_case(name)))
}

pub(super) fn owner_of<'d>(dialects: &'d [Dialect], extension: &str) -> Option<&'d Dialect> {
    let extension = extension.to_lowercase();
    dialects.iter().find(|dialect| dialect.extensions.contains(&extension))
}
