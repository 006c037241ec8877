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
    /// The size of each dimension; empty for a single value.
    pub dimensions: Box<[u32]>,
}

impl Type {
    /// A two-dimensional array.
    pub fn matrix(scalar: Scalar, shape: Shape) -> Self {
        Self { scalar, dimensions: Box::new([shape.rows, shape.columns]) }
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
            [rows] => Some(Shape { rows, columns: 1 }),
            [rows, columns] => Some(Shape { rows, columns }),
            _ => None,
        }
    }

    /// The indices of the element at `offset`, as a program writes them: `[1][2]`.
    pub fn subscripts(&self, offset: u64) -> String {
        let mut subscripts = String::new();
        // The stride of a dimension is how many elements lie between one index and the next.
        let mut stride = self.element_count();
        for &size in &self.dimensions {
            stride /= u64::from(size);
            let index = offset / stride % u64::from(size);
            subscripts += &format!("[{index}]");
        }
        subscripts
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
            write!(formatter, "[{size}]")?;
        }
        Ok(())
    }
}
