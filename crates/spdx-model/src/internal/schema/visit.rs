//! Walking a table whose struct is known, for the jobs that meet every value of a large document.

use super::{Field, Item, Record, Value};

/// A [`Record`] whose fields can be visited without a call through a pointer.
pub trait Table: Record + Sized {
    /// Gives `visitor` each field in order.
    fn visit<'a>(&'a self, visitor: &mut impl FieldVisitor<'a>);
}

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

impl<'a, V: Visitor<'a>> FieldVisitor<'a> for V {
    #[inline(always)]
    fn values<T: Item>(&mut self, field: &'static Field, items: &'a [T]) {
        for item in items {
            item.accept(field, self);
        }
    }
}
