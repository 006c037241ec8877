//! What a variable can hold.

use std::fmt;

/// The most elements that one array may have. It lets every offset fit in 32 bits, and is far
/// past what the default memory limit allows.
pub const MAX_ELEMENTS: u64 = i32::MAX as u64;

/// The type of a single value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scalar {
    /// A 64-bit signed integer that never wraps.
    Int,
    /// An IEEE double.
    Float,
    /// True or false.
    Bool,
    /// One Unicode character, or none.
    Char,
    /// Text of any length.
    String,
}

impl Scalar {
    /// Every scalar type, in the order of the enum.
    pub const ALL: [Self; 5] = [Self::Int, Self::Float, Self::Bool, Self::Char, Self::String];

    /// The type's name in the IR. A language may call it something else.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Bool => "bool",
            Self::Char => "char",
            Self::String => "string",
        }
    }

    /// The type with this name in the IR.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|scalar| scalar.name() == name)
    }

    /// Whether this is `int` or `float`.
    pub fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Float)
    }
}

impl fmt::Display for Scalar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// The rows and columns of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// How many rows there are.
    pub rows: u32,
    /// How many columns there are.
    pub columns: u32,
}

impl Shape {
    /// The shape with rows and columns exchanged.
    pub fn transposed(self) -> Self {
        Self { rows: self.columns, columns: self.rows }
    }

    /// Whether there are as many rows as columns.
    pub fn is_square(self) -> bool {
        self.rows == self.columns
    }

    /// The shape of `self * right`, if the two can be multiplied.
    pub fn times(self, right: Self) -> Option<Self> {
        (self.columns == right.rows).then_some(Self { rows: self.rows, columns: right.columns })
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}×{}", self.rows, self.columns)
    }
}

/// A single value, or an array of them laid out row by row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    /// The type of the value, or of each element.
    pub scalar: Scalar,
    /// The size of each dimension; empty for a single value. In an [open](Self::open) array,
    /// each is 0.
    pub dimensions: Box<[u32]>,
}

impl Type {
    /// A two-dimensional array.
    pub fn matrix(scalar: Scalar, shape: Shape) -> Self {
        Self { scalar, dimensions: Box::new([shape.rows, shape.columns]) }
    }

    /// An array with `rank` dimensions, whose sizes are known only when the program runs.
    pub fn open(scalar: Scalar, rank: usize) -> Self {
        Self { scalar, dimensions: vec![0; rank].into() }
    }

    /// Whether this is an [open](Self::open) array.
    pub fn is_open(&self) -> bool {
        self.is_array() && self.dimensions.iter().all(|&size| size == 0)
    }

    /// Whether this is an array.
    pub fn is_array(&self) -> bool {
        !self.dimensions.is_empty()
    }

    /// How many values it holds, or `u64::MAX` if they are too many to count.
    pub fn element_count(&self) -> u64 {
        let mut count: u64 = 1;
        for &size in &self.dimensions {
            count = count.saturating_mul(size.into());
        }
        count
    }

    /// Whether the matrix operators can take it.
    pub fn is_matrix(&self) -> bool {
        self.shape().is_some() && (self.scalar.is_number() || self.scalar == Scalar::Char)
    }

    /// The array seen as a matrix. One dimension counts as a column.
    pub fn shape(&self) -> Option<Shape> {
        match *self.dimensions {
            _ if self.is_open() => None,
            [rows] => Some(Shape { rows, columns: 1 }),
            [rows, columns] => Some(Shape { rows, columns }),
            _ => None,
        }
    }

    /// The indices of the element at `offset`, as a program writes them: `[1][2]`.
    pub fn subscripts(&self, offset: u64) -> String {
        self.indices(offset).iter().map(|index| format!("[{index}]")).collect()
    }

    /// The indices of the element at `offset`, from 0. In an open array with several dimensions,
    /// they cannot be known, and there are none.
    pub(crate) fn indices(&self, mut offset: u64) -> Vec<u64> {
        if self.is_open() {
            return if self.dimensions.len() == 1 { vec![offset] } else { Vec::new() };
        }
        // The last index changes fastest, like the last digit of a number.
        let mut indices = vec![0; self.dimensions.len()];
        for (index, &size) in indices.iter_mut().zip(&self.dimensions).rev() {
            *index = offset % u64::from(size);
            offset /= u64::from(size);
        }
        indices
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Self { scalar, dimensions: Box::default() }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.scalar.fmt(formatter)?;
        for size in &self.dimensions {
            if self.is_open() {
                formatter.write_str("[?]")?;
            } else {
                write!(formatter, "[{size}]")?;
            }
        }
        Ok(())
    }
}
