//! Constants, and the table of a program's strings.

use rustc_hash::FxHashMap;

use crate::Scalar;

/// A float that compares by its bits, so that `0.0` and `-0.0` are different constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float(u64);

impl Float {
    /// The number itself.
    pub fn get(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A string in a program's [`Texts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TextId(u32);

impl TextId {
    /// The string's position in [`Texts::iter`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The string constants of a program. Equal strings have equal ids.
#[derive(Clone, Debug, Default)]
pub struct Texts {
    texts: Vec<Box<str>>,
    ids: FxHashMap<Box<str>, TextId>,
}

impl Texts {
    /// The constant that holds `text`.
    pub fn constant(&mut self, text: &str) -> Constant {
        if let Some(&id) = self.ids.get(text) {
            return Constant::Text(id);
        }
        let id = TextId(self.texts.len() as u32);
        self.texts.push(text.into());
        self.ids.insert(text.into(), id);
        Constant::Text(id)
    }

    /// The string behind `id`, if it is one of these.
    pub fn get(&self, id: TextId) -> Option<&str> {
        self.texts.get(id.index()).map(|text| &**text)
    }

    /// Every string, in the order of the ids.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.texts.iter().map(|text| &**text)
    }
}

/// A value written into a quadruple.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An `int`.
    Int(i64),
    /// A `float`.
    Float(Float),
    /// A `bool`.
    Bool(bool),
    /// A `char`. The empty one is `'\0'`.
    Char(char),
    /// A `string`.
    Text(TextId),
}

impl Constant {
    /// The constant that holds `number`.
    pub fn float(number: f64) -> Self {
        Self::Float(Float(number.to_bits()))
    }

    /// The constant's type.
    pub fn scalar(self) -> Scalar {
        match self {
            Self::Int(_) => Scalar::Int,
            Self::Float(_) => Scalar::Float,
            Self::Bool(_) => Scalar::Bool,
            Self::Char(_) => Scalar::Char,
            Self::Text(_) => Scalar::String,
        }
    }
}
