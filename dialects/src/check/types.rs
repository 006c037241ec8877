//! Works out the type that a declaration writes.

use std::sync::Arc;

use polyc_ir::{Constant, MAX_ELEMENTS, Scalar, Type};
use polyc_messages::message;

use super::Checker;
use super::typed::Value;
use crate::analysis::{Access, SymbolKind};
use crate::syntax::{Declarator, Dimension, Expression, WrittenType};
use crate::{ByteSpan, Code, Diagnostic, closest};

/// The most dimensions that a type can bring along. Each name of that type gets a copy of them.
const MOST_DIMENSIONS: usize = 64;

/// What the checker knows of a variable, and the IR does not.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Traits {
    /// It is a `float` that must be whole.
    pub(super) is_whole: bool,
    pub(super) is_read_only: bool,
    /// Bit `n` says whether dimension `n` is indexed by characters.
    character_indices: u64,
}

impl Traits {
    pub(super) fn is_indexed_by_characters(self, dimension: usize) -> bool {
        dimension < MOST_DIMENSIONS && self.character_indices >> dimension & 1 == 1
    }
}

/// The whole type of a variable.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Declared {
    pub(super) value_type: Type,
    /// One for each dimension.
    pub(super) lower_bounds: Vec<i64>,
    pub(super) traits: Traits,
}

impl From<Scalar> for Declared {
    fn from(scalar: Scalar) -> Self {
        Self { value_type: scalar.into(), lower_bounds: Vec::new(), traits: Traits::default() }
    }
}

/// One dimension, once it has been checked.
#[derive(Clone)]
pub(super) struct Extent {
    first: i64,
    pub(super) size: Size,
    has_characters: bool,
}

#[derive(Clone)]
pub(super) enum Size {
    Fixed(u32),
    Computed(Value),
    Any(ByteSpan),
}

/// In `a, b: array[1..n] of real`, the bounds are checked once and serve both names.
#[derive(Default)]
pub(super) struct LastArrayType {
    written: Arc<[Dimension]>,
    /// `None` if they are faulty.
    extents: Option<Vec<Extent>>,
}

impl Declared {
    fn extents(&self) -> impl Iterator<Item = Extent> {
        let dimensions = self.lower_bounds.iter().zip(&self.value_type.dimensions).enumerate();
        dimensions.map(|(dimension, (&first, &size))| Extent {
            first,
            size: if size == 0 { Size::Any(ByteSpan::default()) } else { Size::Fixed(size) },
            has_characters: self.traits.is_indexed_by_characters(dimension),
        })
    }

    /// This type's elements in these dimensions. Unless all sizes are fixed, the array is open.
    fn with_extents(mut self, extents: &[Extent]) -> Self {
        let mut sizes = Vec::with_capacity(extents.len());
        self.traits.character_indices = 0;
        for (dimension, extent) in extents.iter().enumerate() {
            sizes.push(if let Size::Fixed(size) = extent.size { size } else { 0 });
            if extent.has_characters && dimension < MOST_DIMENSIONS {
                self.traits.character_indices |= 1 << dimension;
            }
        }
        if sizes.contains(&0) {
            sizes.fill(0);
        }
        self.value_type.dimensions = sizes.into();
        self.lower_bounds = extents.iter().map(|extent| extent.first).collect();
        self
    }
}

impl Checker<'_> {
    /// The type of a declarator, and each of its dimensions.
    pub(super) fn declared_type(
        &mut self,
        declarator: &Declarator,
    ) -> Option<(Declared, Vec<Extent>)> {
        let name = declarator.name;
        let own = self.extents(name, &declarator.dimensions);
        let (element, of_type) = match &declarator.written_type {
            Some(written) => self.written_type(name, written)?,
            None if declarator.dimensions.is_empty() => {
                return Some((self.inferred_type(name), Vec::new()));
            }
            None => (self.inferred_type(name), Vec::new()),
        };
        let mut extents = own?;
        extents.extend(of_type);
        let declared = element.with_extents(&extents);
        self.check_not_too_large(name, &declared)?;
        Some((declared, extents))
    }

    /// The type of a name that has none written. Without inference, that is `int`.
    pub(super) fn inferred_type(&self, name: ByteSpan) -> Declared {
        let Some(found) = self.inferred.type_of(name) else { return Scalar::Int.into() };
        Declared {
            value_type: Type::open(found.scalar, found.rank),
            lower_bounds: vec![self.rules.first_index; found.rank],
            traits: Traits { is_whole: found.is_whole, ..Traits::default() },
        }
    }

    /// The type that is named, and all the dimensions that come with it.
    fn written_type(
        &mut self,
        name: ByteSpan,
        written: &WrittenType,
    ) -> Option<(Declared, Vec<Extent>)> {
        let element = self.type_named(written.name);
        let mut extents = Vec::new();
        if let Some(dimensions) = &written.dimensions {
            if !Arc::ptr_eq(&self.last_array_type.written, dimensions) {
                let extents = self.extents(name, dimensions);
                self.last_array_type = LastArrayType { written: dimensions.clone(), extents };
            }
            if dimensions.len() + element.as_ref()?.lower_bounds.len() > MOST_DIMENSIONS {
                let message = message!("array-too-many-dimensions", limit = MOST_DIMENSIONS);
                return self.fail(Diagnostic::error(Code::TooLarge, message).at(name));
            }
            extents = self.last_array_type.extents.clone()?;
        }
        let element = element?;
        extents.extend(element.extents());
        Some((element, extents))
    }

    /// One of the program's own types, or else one of the language's.
    pub(super) fn type_named(&mut self, name: ByteSpan) -> Option<Declared> {
        let key = self.key(name);
        if let Some(((declared, defined_at), _)) = self.names.search(|scope| scope.types.get(&key))
        {
            let declared = declared.clone();
            self.record_use(name, *defined_at, Access::Mention);
            return declared;
        }
        let text = self.text_of(name);
        if let Some(scalar) = self.rules.type_named(text) {
            self.record_type_word(scalar, name);
            let mut declared = Declared::from(scalar);
            declared.traits.is_whole = self.rules.is_whole_type(text);
            return Some(declared);
        }
        let own_types = self.names.scopes.iter().flat_map(|scope| scope.types.keys());
        let known = self.rules.types.iter().map(|(known, _)| known.as_str());
        let similar = closest(&key, known.chain(own_types.map(|own| &**own)));
        let message = message!("undefined-type", name = self.code(name));
        let error = Diagnostic::error(Code::UndefinedType, message).at(name).suggest(similar);
        self.fail(error)
    }

    pub(super) fn type_definition(&mut self, definition: &Declarator) {
        let declared = match self.declared_type(definition) {
            Some((declared, extents)) => self.refuse_computed_sizes(&extents).map(|()| declared),
            None => None,
        };
        let name = definition.name;
        self.record_declaration(name, SymbolKind::Type, declared.as_ref().map(|it| &it.value_type));
        let key = self.key(name);
        match self.names.innermost().types.get(&key) {
            Some(&(_, first)) => self.report_declared_twice(name, first),
            None => {
                self.names.innermost().types.insert(key, (declared, name));
            }
        }
    }

    pub(super) fn refuse_computed_sizes(&mut self, extents: &[Extent]) -> Option<()> {
        for extent in extents {
            if let Size::Computed(size) = &extent.size {
                return self.fail(not_constant(size.span));
            }
        }
        Some(())
    }

    fn check_not_too_large(&mut self, name: ByteSpan, declared: &Declared) -> Option<()> {
        if declared.value_type.element_count() <= MAX_ELEMENTS {
            return Some(());
        }
        let message = message!("array-too-large", name = self.code(name));
        let error = Diagnostic::error(Code::TooLarge, message)
            .at(name)
            .help(message!("array-too-large-help", limit = MAX_ELEMENTS));
        self.fail(error)
    }

    pub(super) fn extents(
        &mut self,
        name: ByteSpan,
        dimensions: &[Dimension],
    ) -> Option<Vec<Extent>> {
        let mut extents = Vec::with_capacity(dimensions.len());
        for dimension in dimensions {
            extents.push(self.extent(name, dimension)?);
        }
        Some(extents)
    }

    fn extent(&mut self, name: ByteSpan, dimension: &Dimension) -> Option<Extent> {
        let size = match dimension {
            // A size that could not be read has been reported.
            Dimension::Number { value, span } => self.fixed_size(name, (*value)?, *span)?,
            Dimension::Open(span) => Size::Any(*span),
            Dimension::Size(expression) => {
                let size = self.whole_number(expression, Code::ArraySize)?;
                self.fixed_or_computed(name, size)?
            }
            Dimension::UpTo(bounds) => {
                let first = self.bound(&bounds[0]);
                let last = self.whole_number(&bounds[1], Code::ArraySize)?;
                let (first, has_characters) = first?;
                let size = self.minus(last, first.saturating_sub(1));
                let size = self.fixed_or_computed(name, size)?;
                return Some(Extent { first, size, has_characters });
            }
            Dimension::Bounds(bounds) => {
                let [first, last] = bounds.each_ref().map(|bound| self.bound(bound));
                let (first, has_characters) = first?;
                let count = last?.0.saturating_sub(first).saturating_add(1);
                let size = self.fixed_size(name, count, bounds[0].span.to(bounds[1].span))?;
                return Some(Extent { first, size, has_characters });
            }
        };
        Some(Extent { first: self.rules.first_index, size, has_characters: false })
    }

    fn fixed_or_computed(&mut self, name: ByteSpan, size: Value) -> Option<Size> {
        match self.constant_of(&size) {
            Some(Constant::Int(count)) => self.fixed_size(name, count, size.span),
            _ => Some(Size::Computed(size)),
        }
    }

    fn fixed_size(&mut self, name: ByteSpan, count: i64, span: ByteSpan) -> Option<Size> {
        if count > 0 {
            return Some(Size::Fixed(u32::try_from(count).unwrap_or(u32::MAX)));
        }
        let message = message!("array-size", name = self.code(name), count = count);
        self.fail(
            Diagnostic::error(Code::ArraySize, message).label(span, message!("array-size-label")),
        )
    }

    /// The number of a first or last index, and whether it is written as a character.
    fn bound(&mut self, expression: &Expression) -> Option<(i64, bool)> {
        let mut value = self.single_value(expression)?;
        if value.scalar() != Scalar::Char {
            value = self.as_whole_number(value, Code::ArraySize)?;
        }
        match self.constant_of(&value) {
            Some(Constant::Int(number)) => Some((number, false)),
            Some(Constant::Char(character)) => Some((character as i64, true)),
            _ => self.fail(not_constant(expression.span)),
        }
    }
}

fn not_constant(span: ByteSpan) -> Diagnostic {
    Diagnostic::error(Code::ArraySize, message!("array-not-constant"))
        .label(span, message!("array-not-constant-label"))
        .help(message!("array-not-constant-help"))
}
