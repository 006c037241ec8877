//! Virtual addresses, as a compiler course hands them out.
//!
//! Memory has four segments, and each segment has a range of addresses for each type. So an address
//! alone tells what kind of thing it holds:
//!
//! ```text
//!             int     float   bool    char    string
//! global      1000    2000    3000    4000    5000
//! local       6000    7000    8000    9000    10000
//! temporary   11000   …
//! constant    16000   …
//! ```
//!
//! After `int v[10], n`, the array `v` is at 1000 and `n` is at 1010. Each function's locals and
//! temporaries start again from the beginning of their ranges.
//!
//! A reference takes one address, whatever it stands for, and so does an open array. Their elements
//! are elsewhere, and the address only tells where.

use std::collections::HashMap;

use polyc_ir::{Constant, FunctionId, Operand, Program, Scalar, Sharing, Slot, Type, Variable};

const TYPE_COUNT: usize = Scalar::ALL.len();

/// A range has this many addresses, or a higher power of ten if the program needs it.
const SMALLEST_RANGE: u64 = 1000;

#[derive(Clone, Copy)]
pub(super) enum Segment {
    Global,
    Local,
    Temporary,
    Constant,
}

/// Where something is within its segment.
#[derive(Clone, Copy)]
struct Place {
    scalar: Scalar,
    /// How far it is from the start of the range for its type.
    offset: u64,
}

/// The places of a list of variables or constants that share a segment.
#[derive(Default)]
pub(super) struct Allocation {
    places: Vec<Place>,
    /// How many addresses of each type are taken.
    used: [u64; TYPE_COUNT],
}

impl Allocation {
    fn of_types<'a>(types: impl IntoIterator<Item = &'a Type>) -> Self {
        let mut allocation = Self::default();
        for value_type in types {
            allocation.add(value_type.scalar, value_type.element_count());
        }
        allocation
    }

    fn of_variables(variables: &[Variable]) -> Self {
        let mut allocation = Self::default();
        for variable in variables {
            let value_type = &variable.value_type;
            let is_elsewhere = variable.sharing == Sharing::Reference || value_type.is_open();
            let size = if is_elsewhere { 1 } else { value_type.element_count() };
            allocation.add(value_type.scalar, size);
        }
        allocation
    }

    fn add(&mut self, scalar: Scalar, size: u64) -> Place {
        let place = Place { scalar, offset: self.used(scalar) };
        self.places.push(place);
        self.used[scalar as usize] += size;
        place
    }

    pub(super) fn used(&self, scalar: Scalar) -> u64 {
        self.used[scalar as usize]
    }
}

/// The variables that belong to one call of a function.
pub(super) struct Frame {
    pub(super) locals: Allocation,
    pub(super) temporaries: Allocation,
}

/// The address of every variable and constant of a program.
pub(super) struct Addresses {
    globals: Allocation,
    frames: Vec<Frame>,
    /// The distinct constants, in order of first use.
    constants: Vec<Constant>,
    constant_places: HashMap<Constant, Place>,
    range_size: u64,
}

impl Addresses {
    pub(super) fn new(program: &Program) -> Self {
        let mut addresses = Self {
            globals: Allocation::of_variables(&program.globals),
            frames: Vec::new(),
            constants: Vec::new(),
            constant_places: HashMap::new(),
            range_size: SMALLEST_RANGE,
        };
        addresses.widen_ranges(addresses.globals.used);
        for function in &program.functions {
            let locals = Allocation::of_variables(&function.locals);
            let temporaries = Allocation::of_types(&function.temporaries);
            addresses.widen_ranges(locals.used);
            addresses.widen_ranges(temporaries.used);
            addresses.frames.push(Frame { locals, temporaries });
        }
        addresses.place_constants(program);
        addresses
    }

    fn place_constants(&mut self, program: &Program) {
        let mut allocation = Allocation::default();
        for quadruple in program.functions.iter().flat_map(|function| &function.code) {
            for operand in [quadruple.left, quadruple.right] {
                if let Operand::Constant(constant) = operand
                    && !self.constant_places.contains_key(&constant)
                {
                    self.constant_places.insert(constant, allocation.add(constant.scalar(), 1));
                    self.constants.push(constant);
                }
            }
        }
        self.widen_ranges(allocation.used);
    }

    /// Makes every range big enough for the largest of these counts.
    fn widen_ranges(&mut self, counts: [u64; TYPE_COUNT]) {
        for count in counts {
            while self.range_size < count {
                self.range_size *= 10;
            }
        }
    }

    pub(super) fn frame(&self, function: FunctionId) -> &Frame {
        &self.frames[function.index()]
    }

    pub(super) fn constants(&self) -> &[Constant] {
        &self.constants
    }

    pub(super) fn start_of_range(&self, segment: Segment, scalar: Scalar) -> u64 {
        let ranges_before = segment as usize * TYPE_COUNT + scalar as usize;
        // No range starts at 0.
        (ranges_before as u64 + 1) * self.range_size
    }

    /// The address of a variable that this function can see.
    pub(super) fn of_variable(&self, function: FunctionId, variable: Slot) -> u64 {
        let frame = self.frame(function);
        match variable {
            Slot::Global(index) => self.at(Segment::Global, self.globals.places[index as usize]),
            Slot::Local(index) => self.at(Segment::Local, frame.locals.places[index as usize]),
            Slot::Temporary(index) => {
                self.at(Segment::Temporary, frame.temporaries.places[index as usize])
            }
        }
    }

    pub(super) fn of_constant(&self, constant: Constant) -> u64 {
        self.at(Segment::Constant, self.constant_places[&constant])
    }

    fn at(&self, segment: Segment, place: Place) -> u64 {
        self.start_of_range(segment, place.scalar) + place.offset
    }
}

#[cfg(test)]
mod tests {
    use polyc_ir::text;

    use super::*;

    /// The address of an `int` global that comes after an array of this size.
    fn address_after_array(size: u32) -> u64 {
        let source = format!("qir 1\nglobal @v:int[{size}]\nglobal @n:int\nmain\nENDFUNC");
        let program = text::parse(&source).unwrap().program;
        Addresses::new(&program).of_variable(program.main(), Slot::Global(1))
    }

    #[test]
    fn the_ranges_grow_only_when_one_overflows() {
        assert_eq!(address_after_array(10), 1010);
        assert_eq!(address_after_array(999), 1999);
        assert_eq!(address_after_array(1000), 11000);
    }
}
