//! How Rust types stand behind the field tables.

use super::{ClassId, Field, Record, Shape, Slot, Value};
use crate::Text;

/// A type that can be one value of a field. Its default stands for no value.
pub trait Item: Default + Sync + 'static {
    /// The shape of fields of this type, unless the table decides.
    const SHAPE: Option<Shape>;

    /// The value.
    fn value(&self) -> Value<'_>;

    /// Gives the value to `visitor`.
    #[inline(always)]
    fn accept<'a>(&'a self, field: &'static Field, visitor: &mut impl Visitor<'a>) {
        visitor.value(field, self.value());
    }

    /// The value that `text` spells.
    fn from_text(_text: Text) -> Option<Self> {
        None
    }

    /// The record, if it is one.
    fn as_record_mut(&mut self) -> Option<&mut dyn Record> {
        None
    }
}

impl Item for Text {
    const SHAPE: Option<Shape> = None;

    fn value(&self) -> Value<'_> {
        Value::Text(self)
    }

    fn from_text(text: Text) -> Option<Self> {
        Some(text)
    }
}

impl Item for bool {
    const SHAPE: Option<Shape> = Some(Shape::Bool);

    fn value(&self) -> Value<'_> {
        Value::Bool(*self)
    }

    fn from_text(text: Text) -> Option<Self> {
        // XML Schema has the digits, and YAML 1.1 the other words.
        match text.to_ascii_lowercase().as_str() {
            "true" | "1" | "yes" | "y" | "on" => Some(true),
            "false" | "0" | "no" | "n" | "off" => Some(false),
            _ => None,
        }
    }
}

/// The type of a field: `T`, `Option<T>` or `Vec<T>`.
pub trait Storage: Sync {
    /// The type of one value.
    type Item: Item;
    /// The shape that the type decides.
    const SHAPE: Option<Shape> = <Self::Item as Item>::SHAPE;
    /// Whether it is a list.
    const MANY: bool = false;

    /// The values.
    fn items(&self) -> &[Self::Item];
    /// The values, to change.
    fn items_mut(&mut self) -> &mut [Self::Item];
    /// Adds a value, in place of the old one if only one fits.
    fn add(&mut self, item: Self::Item) -> &mut Self::Item;
    /// Removes the last value.
    fn pop(&mut self);

    /// Removes the values that `keep` refuses.
    fn keep(&mut self, keep: impl FnMut(&Self::Item) -> bool) {
        if !self.items().iter().all(keep) {
            self.pop();
        }
    }
}

impl<T: Item> Storage for T {
    type Item = T;

    #[inline]
    fn items(&self) -> &[T] {
        match self.value() {
            Value::Text(text) if text.is_empty() => &[],
            _ => std::slice::from_ref(self),
        }
    }

    fn items_mut(&mut self) -> &mut [T] {
        std::slice::from_mut(self)
    }

    fn add(&mut self, item: T) -> &mut T {
        *self = item;
        self
    }

    fn pop(&mut self) {
        *self = T::default();
    }
}

impl<T: Item> Storage for Option<T> {
    type Item = T;

    #[inline]
    fn items(&self) -> &[T] {
        self.as_slice()
    }

    fn items_mut(&mut self) -> &mut [T] {
        self.as_mut_slice()
    }

    fn add(&mut self, item: T) -> &mut T {
        self.insert(item)
    }

    fn pop(&mut self) {
        *self = None;
    }
}

impl<T: Item> Storage for Vec<T> {
    type Item = T;
    const MANY: bool = true;

    #[inline]
    fn items(&self) -> &[T] {
        self
    }

    fn items_mut(&mut self) -> &mut [T] {
        self
    }

    fn add(&mut self, item: T) -> &mut T {
        // Most lists hold one value or two records, and `Vec` would start with room for four.
        if self.len() == self.capacity() && self.len() < 2 {
            self.reserve_exact(if matches!(T::SHAPE, Some(Shape::Record(_))) { 2 } else { 1 });
        }
        let index = self.len();
        Vec::push(self, item);
        &mut self[index]
    }

    fn pop(&mut self) {
        Vec::pop(self);
    }

    fn keep(&mut self, keep: impl FnMut(&T) -> bool) {
        Vec::retain(self, keep);
    }
}

impl<S: Storage> Slot for S {
    fn len(&self) -> usize {
        self.items().len()
    }

    fn get(&self, index: usize) -> Option<Value<'_>> {
        self.items().get(index).map(Item::value)
    }

    fn record_mut(&mut self, index: usize) -> Option<&mut dyn Record> {
        self.items_mut().get_mut(index)?.as_record_mut()
    }

    fn push(&mut self, text: Text) -> bool {
        S::Item::from_text(text).map(|item| self.add(item)).is_some()
    }

    fn push_record(&mut self) -> Option<&mut dyn Record> {
        self.add(S::Item::default()).as_record_mut()
    }

    fn truncate(&mut self, len: usize) {
        for _ in len..self.items().len() {
            self.pop();
        }
    }

    fn retain(&mut self, keep: &mut dyn FnMut(Value<'_>) -> bool) {
        self.keep(|item| keep(item.value()));
    }

    fn rewrite(&mut self, rewrite: &mut dyn FnMut(&Text) -> Option<Text>) {
        for item in self.items_mut() {
            if let Some(new) = item.value().text().and_then(&mut *rewrite).and_then(S::Item::from_text) {
                *item = new;
            }
        }
    }
}

/// Gives a struct its field table, as `CLASS`, and each row under the name of its field in `FIELDS`.
/// It does not compile unless every field is listed or skipped.
macro_rules! record {
    (
        $type:ident, $name:literal, $rdf:literal, $(label: $label:ident,)? $(skip: [$($skipped:ident),*],)?
        { $($field:ident: $row:expr,)* }
    ) => {
        const _: () = {
            use $crate::internal::schema::{Class, ClassId, Field, FieldVisitor, Item, Record, Shape, Slot, Storage, Table, Value, Visitor};

            static CLASS: Class = Class {
                id: ClassId::$type,
                name: $name,
                rdf: $rdf,
                fields: &[$($row.stored_in(ClassId::$type, Index::$field as usize, |record: &$type| &record.$field)),*],
                new: || Box::new($type::default()),
            };
            assert!([$(stringify!($field)),*].len() <= $crate::internal::FieldSet::CAPACITY);

            #[allow(non_camel_case_types)]
            enum Index { $($field),* }

            #[doc(hidden)]
            #[derive(Debug)]
            pub struct Fields { $(pub $field: &'static Field),* }

            impl $type {
                #[doc(hidden)]
                pub const CLASS: &'static Class = &CLASS;
                #[doc(hidden)]
                pub const FIELDS: Fields = Fields { $($field: &CLASS.fields[Index::$field as usize]),* };
            }

            impl Record for $type {
                fn class(&self) -> &'static Class {
                    &CLASS
                }

                fn label(&self) -> Option<&$crate::Text> {
                    None $(.or(self.$label.items().first().and_then(|label| Item::value(label).text())))?
                }

                fn slot(&self, index: usize) -> &dyn Slot {
                    let Self { $($field,)* $($($skipped: _,)*)? } = self;
                    match index {
                        $(_ if index == Index::$field as usize => $field,)*
                        _ => unreachable!("indices come from the table"),
                    }
                }

                fn slot_mut(&mut self, index: usize) -> &mut dyn Slot {
                    match index {
                        $(_ if index == Index::$field as usize => &mut self.$field,)*
                        _ => unreachable!("indices come from the table"),
                    }
                }

                fn for_each<'a>(&'a self, visit: &mut dyn FnMut(&'static Field, Value<'a>)) {
                    $(for item in self.$field.items() {
                        visit(&CLASS.fields[Index::$field as usize], Item::value(item));
                    })*
                }
            }

            impl Table for $type {
                #[inline(always)]
                fn visit<'a>(&'a self, visitor: &mut impl FieldVisitor<'a>) {
                    $(visitor.values(&CLASS.fields[Index::$field as usize], self.$field.items());)*
                }
            }

            impl Item for $type {
                const SHAPE: Option<Shape> = Some(Shape::Record(&CLASS));

                #[inline(always)]
                fn accept<'a>(&'a self, field: &'static Field, visitor: &mut impl Visitor<'a>) {
                    visitor.record(field, self);
                }

                fn value(&self) -> Value<'_> {
                    Value::Record(self)
                }

                fn as_record_mut(&mut self) -> Option<&mut dyn Record> {
                    Some(self)
                }
            }
        };
    };
}
pub(crate) use record;

/// Declares chainable setters for optional fields.
macro_rules! setters {
    ($($setter:ident => $field:ident: $type:ty,)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        #[must_use]
        pub fn $setter(mut self, $field: impl Into<$type>) -> Self {
            self.$field = Some($field.into());
            self
        }
    )*};
}
pub(crate) use setters;

/// Takes the fields of a record, each as a whole. Every [`Visitor`] is one.
pub trait FieldVisitor<'a> {
    /// Takes all the values of one field, which may be none.
    fn values<T: Item>(&mut self, field: &'static Field, items: &'a [T]);
}

/// Takes the values of a record.
///
/// Mark its methods `#[inline(always)]`. The compiler then knows the row of each field, and keeps only the code that
/// applies to it.
pub trait Visitor<'a>: Sized {
    /// Takes one value that is no record.
    fn value(&mut self, field: &'static Field, value: Value<'a>);

    /// Takes one nested record.
    fn record<R: Table>(&mut self, field: &'static Field, record: &'a R);
}

/// A [`Record`] whose fields can be visited without a call through a pointer.
pub trait Table: Record + Sized {
    /// Gives `visitor` each field in order.
    fn visit<'a>(&'a self, visitor: &mut impl FieldVisitor<'a>);
}

impl<'a, V: Visitor<'a>> FieldVisitor<'a> for V {
    #[inline(always)]
    fn values<T: Item>(&mut self, field: &'static Field, items: &'a [T]) {
        for item in items {
            item.accept(field, self);
        }
    }
}

impl Field {
    /// Completes the row from its place and from the Rust type of the field.
    pub(crate) const fn stored_in<R, S: Storage>(
        self,
        class: ClassId,
        index: usize,
        _access: fn(&R) -> &S,
    ) -> Self {
        let shape = match (self.shape, S::SHAPE) {
            (Shape::Token, Some(shape)) => shape,
            (shape, _) => shape,
        };
        Self { class, index, shape, many: S::MANY, ..self }
    }
}
