//! Which arguments each kind of parameter takes.

use crate::{Builtin, Operand, Quadruple, Scalar, Scope, Sharing, Slot, Variable};

/// Whether a `PARAM` suits the parameter of a function that has a body.
pub(super) fn fits(scope: Scope<'_>, argument: &Quadruple, parameter: &Variable) -> bool {
    let wanted = &parameter.value_type;
    let has_offset = argument.right != Operand::None;
    if parameter.sharing != Sharing::Reference {
        return !has_offset && scope.scalar_of(argument.left) == Some(wanted.scalar);
    }
    let Some(given) = scope.type_of(argument.left) else { return false };
    if !scope.is_aliased(argument.left) || given.scalar != wanted.scalar {
        return false;
    }
    if !has_offset {
        let same_rank = given.dimensions.len() == wanted.dimensions.len();
        return given == wanted || (wanted.is_open() && same_rank);
    }
    // With an offset, the parameter stands for one element, or for a row of an array of fixed size.
    let is_row = if wanted.is_open() {
        !given.is_open() && given.dimensions.len() > wanted.dimensions.len()
    } else {
        given.dimensions.ends_with(&wanted.dimensions)
    };
    given.is_array() && is_row
}

/// Whether the `PARAM`s of a call suit a built-in. There is one for each of its parameters.
pub(super) fn fit_builtin(scope: Scope<'_>, builtin: Builtin, arguments: &[Quadruple]) -> bool {
    let array = |position: usize| scope.array_of(arguments[position].left);
    let names_a_dimension = || match (array(0), arguments[1].left.as_int()) {
        (Some(array), Some(dimension)) => (1..=array.dimensions.len() as i64).contains(&dimension),
        _ => false,
    };
    match builtin {
        Builtin::Size => names_a_dimension(),
        Builtin::SetSize => names_a_dimension() && owns_open_array(scope, arguments[0].left),
        Builtin::CopyElements => {
            let elements = |position: usize| -> Option<Scalar> {
                scope.is_aliased(arguments[position].left).then_some(array(position)?.scalar)
            };
            elements(0).is_some() && elements(0) == elements(2)
        }
        _ => true,
    }
}

fn owns_open_array(scope: Scope<'_>, operand: Operand) -> bool {
    let is_own = scope.is_main() || matches!(operand, Operand::Slot(Slot::Local(_)));
    let is_open = scope.type_of(operand).is_some_and(|array| array.is_open());
    is_own && is_open && scope.sharing_of(operand) == Sharing::Shared
}

#[cfg(test)]
mod tests {
    use crate::text;

    /// Whether main may pass this argument for this parameter.
    fn passes(argument: &str, parameter: &str) -> bool {
        let text = format!(
            "qir 2\nfunction f(p:{parameter})\nENDFUNC
             main\nlocal n:int\nlocal x:shared int\nlocal m:shared int[2][3]\nlocal v:shared int[?]
             ERA f\nPARAM {argument}\nGOSUB f\nENDFUNC"
        );
        text::parse(&text).is_ok()
    }

    #[test]
    fn a_reference_needs_a_shared_variable_of_its_own_type() {
        assert!(passes("x", "ref int") && passes("m, n", "ref int") && passes("v, 0", "ref int"));
        assert!(!passes("n", "ref int") && !passes("1", "ref int") && !passes("x", "ref float"));
        assert!(!passes("x", "int") && !passes("m", "ref int") && !passes("x, 0", "ref int"));
    }

    #[test]
    fn a_parameter_never_promises_more_elements_than_it_gets() {
        assert!(passes("m", "ref int[2][3]") && passes("m", "ref int[?][?]"));
        assert!(passes("m, 3", "ref int[3]") && passes("v", "ref int[?]"));
        assert!(!passes("m", "ref int[3][3]") && !passes("m", "ref int[?]"));
        assert!(!passes("v", "ref int[3]") && !passes("v, 0", "ref int[3]"));
        assert!(passes("m, 0", "ref int[?]") && !passes("m, 0", "ref int[4]"));
        assert!(!passes("v, 0", "ref int[?]") && !passes("m, 0", "ref int[?][?]"));
    }

    #[test]
    fn only_its_owner_can_size_an_array() {
        let may_size = |array: &str| {
            let text = format!(
                "qir 2\nglobal @g:shared int[?]\nbuiltin #set-size
                 function f(p:ref int[?])\nlocal own:shared int[?]\nlocal fixed:shared int[3]
                 ERA #set-size\nPARAM {array}\nPARAM 1\nPARAM 5\nGOSUB #set-size\nENDFUNC
                 main\nENDFUNC"
            );
            text::parse(&text).is_ok()
        };
        assert_eq!(["own", "p", "@g", "fixed"].map(may_size), [true, false, false, false]);
    }
}
