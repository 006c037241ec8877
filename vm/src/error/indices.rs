//! Explains an index that is out of bounds, in the numbering of the source.

use polyc_ir::{Builtin, Operand, Operator};
use polyc_messages::message;

use super::explain::{Explanation, Scene};

impl Scene<'_> {
    /// `index` counts from 0. `open_size` is given if the size is known only when the program runs.
    pub(super) fn bad_index(&self, index: i64, open_size: Option<u64>) -> Explanation {
        let quadruple = self.quadruple();
        // A `VER` checks one dimension. An access checks an offset into the whole array.
        let (array, dimension) = match (quadruple.operator, self.builtin()) {
            (_, Some(Builtin::CopyElements)) => return (message!("bad-copy"), None),
            (_, Some(_)) => return self.bad_position(index, open_size.unwrap_or(0)),
            (Operator::Verify, _) => (quadruple.right, quadruple.result.as_int()),
            (Operator::Store, _) => (quadruple.result, None),
            _ => (quadruple.left, None),
        };
        let array_type = self.scope().type_of(array).expect("the verifier has seen an array here");
        let rank = array_type.dimensions.len();
        let size = match (open_size, dimension) {
            (Some(size), _) => size,
            (None, Some(dimension)) => array_type.dimensions[dimension as usize - 1].into(),
            (None, None) => array_type.element_count(),
        };
        let name = self.named(array, "");
        if size == 0 {
            return (message!("no-size-yet", name = name), Some(message!("no-size-yet-help")));
        }

        let first = match dimension {
            Some(dimension) => self.lower_bound(array, dimension as usize - 1),
            None if rank == 1 => self.lower_bound(array, 0),
            None => 0,
        };
        let index = index.saturating_add(first);
        let what = match (dimension, rank) {
            (Some(1), 2) => message!("bad-row", index = index, name = name, size = size),
            (Some(2), 2) => message!("bad-column", index = index, name = name, size = size),
            (Some(dimension), 3..) => {
                message!(
                    "bad-dimension",
                    index = index,
                    name = name,
                    size = size,
                    dimension = dimension
                )
            }
            _ => message!("bad-index", index = index, name = name, size = size),
        };
        let last = first.saturating_add_unsigned(size - 1);
        (what, Some(message!("bad-index-help", first = first, last = last)))
    }

    fn lower_bound(&self, array: Operand, dimension: usize) -> i64 {
        let variable = array.slot().and_then(|slot| self.scope().variable(slot));
        variable.map_or(0, |variable| variable.lower_bound(dimension))
    }

    /// The built-ins that index a string take the index of its first character as their third argument.
    fn bad_position(&self, position: i64, length: u64) -> Explanation {
        let first = self.arguments()[2].left.as_int().unwrap_or(0);
        let what = message!("bad-position", index = position.wrapping_add(first), size = length);
        if length == 0 {
            return (what, None);
        }
        let last = first.saturating_add_unsigned(length - 1);
        (what, Some(message!("bad-index-help", first = first, last = last)))
    }
}
