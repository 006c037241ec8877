//! Reads the names of the IR's types. An error points at `within`, the string that holds the name.

use polyc_ir::Scalar;

use super::error::Unknown;
use super::file::Text;
use crate::Diagnostic;
use crate::rules::TypeSet;

pub(super) fn read_type(name: &str, within: &Text) -> Result<Scalar, Diagnostic> {
    let name = name.trim();
    match Scalar::from_name(name) {
        Some(scalar) => Ok(scalar),
        None => Err(Unknown::Type.error(name, within.span(), Scalar::ALL.map(Scalar::name))),
    }
}

/// Reads a choice of types, such as `number|char`.
pub(super) fn read_type_set(names: &str, within: &Text) -> Result<TypeSet, Diagnostic> {
    let mut all = TypeSet::default();
    for name in names.split('|') {
        let named = match name.trim() {
            "number" => TypeSet::NUMBER,
            "text" => TypeSet::TEXT,
            single => TypeSet::of(&[read_type(single, within)?]),
        };
        all = all.union(named);
    }
    Ok(all)
}
