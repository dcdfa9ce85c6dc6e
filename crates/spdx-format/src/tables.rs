//! The tables of the model, through which a format reaches every field without naming one.
//!
//! Each struct of the model is a [`Record`]. Its [`Class`] lists its fields, with their names in each syntax and
//! the versions that have them. A format that walks these tables gains a new field without a change.
//!
//! Code that is about one field names it by its Rust name, so that a typo does not compile:
//!
//! ```
//! use spdx_format::model::Package;
//!
//! let field = Package::FIELDS.download_location;
//! assert_eq!((field.tag, field.clause), ("PackageDownloadLocation", "7.7"));
//! assert_eq!(Package::CLASS.fields[field.index], *field);
//! ```

#[doc(inline)]
pub use spdx_model::internal::schema::{Item, Storage};
#[doc(inline)]
pub use spdx_model::internal::{
    Class, ClassId, Equivalence, Field, FieldSet, FieldVisitor, Necessity, Record, Shape, Slot, Table, Term,
    Value, Visitor, Vocabulary,
};
