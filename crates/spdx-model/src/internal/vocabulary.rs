//! The tables behind the model's enums.

use super::same_name;
use crate::Version;

/// The words that one field may hold.
#[derive(Debug)]
pub struct Vocabulary {
    /// What precedes each word in an RDF term.
    pub rdf_prefix: &'static str,
    /// The words.
    pub terms: &'static [Term],
}

/// One word in each syntax.
#[derive(Debug)]
pub struct Term {
    /// In tag-value.
    pub tag: &'static str,
    /// In JSON, YAML and XML.
    pub json: &'static str,
    /// In RDF, after the vocabulary's prefix.
    pub rdf: &'static str,
    /// The first version that has it.
    pub since: Version,
}

impl Vocabulary {
    /// The index of the word that `text` spells in any syntax, whatever its case and separators.
    #[inline]
    pub fn find(&self, text: &str) -> Option<usize> {
        self.terms.iter().position(|term| term.tag == text).or_else(|| self.find_otherwise(text))
    }

    #[inline(never)]
    fn find_otherwise(&self, text: &str) -> Option<usize> {
        let is_alike = |term: &Term| same_name(term.tag, text) || same_name(term.rdf, text);
        self.terms.iter().position(|term| term.rdf == text).or_else(|| self.terms.iter().position(is_alike))
    }
}

/// Declares an enum from its table: the variant, its tag-value and RDF spellings, and its first version.
macro_rules! vocabulary {
    (
        $(#[$doc:meta])* $name:ident, $prefix:literal
        { $($variant:ident = $tag:literal, $rdf:literal, $since:ident $(, json $json:literal)?;)* }
    ) => {
        $(#[$doc])*
        ///
        /// `From<&str>` takes the spelling of any syntax, in any case. So does `FromStr`, which refuses an unknown word.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $tag, "`.")] $variant,)*
            /// A word that SPDX does not define, as written. It is empty if the input has none.
            Unknown($crate::Text),
        }

        const _: () = {
            use $crate::Text;
            use $crate::internal::schema::Item;
            use $crate::internal::{Shape, Term, Value, Vocabulary};

            static TABLE: Vocabulary = Vocabulary {
                rdf_prefix: $prefix,
                terms: &[$(Term { tag: $tag, json: ($($json,)? $tag,).0, rdf: $rdf, since: $since }),*],
            };
            static KNOWN: &[$name] = &[$($name::$variant),*];

            enum Index { $($variant),* }

            impl $name {
                /// Every value that SPDX defines.
                pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
                    KNOWN.iter().cloned()
                }

                /// The spelling of tag-value.
                #[inline]
                pub fn as_str(&self) -> &str {
                    self.value().as_str()
                }

                /// The word that `part` of `text` spells. Only an unknown one keeps its place in the input.
                #[doc(hidden)]
                #[inline]
                pub fn from_part(text: &Text, part: &str) -> Self {
                    TABLE.find(part).map_or_else(|| Self::Unknown(text.slice(part)), |index| KNOWN[index].clone())
                }

                #[doc(hidden)]
                #[inline]
                pub fn term(&self) -> Option<&'static Term> {
                    if let Value::Term(term) = self.value() { Some(term) } else { None }
                }
            }

            impl Default for $name {
                fn default() -> Self {
                    Self::Unknown(Text::default())
                }
            }

            impl From<Text> for $name {
                fn from(text: Text) -> Self {
                    TABLE.find(&text).map_or(Self::Unknown(text), |index| KNOWN[index].clone())
                }
            }

            impl From<&str> for $name {
                fn from(text: &str) -> Self {
                    TABLE.find(text).map_or_else(|| Self::Unknown(text.into()), |index| KNOWN[index].clone())
                }
            }

            impl std::str::FromStr for $name {
                type Err = $crate::ValueError;

                fn from_str(text: &str) -> Result<Self, Self::Err> {
                    let unknown = || $crate::ValueError::new(format!("SPDX does not define {}", $crate::internal::quote(text)), 0);
                    TABLE.find(text).map(|index| KNOWN[index].clone()).ok_or_else(unknown)
                }
            }

            $crate::display_as_str!($name);
            $crate::text_type::serde_as_string!($name, |text| Ok(text.as_str().into()));

            impl Item for $name {
                const SHAPE: Option<Shape> = Some(Shape::Term(&TABLE));

                #[inline]
                fn value(&self) -> Value<'_> {
                    match self {
                        $(Self::$variant => Value::Term(&TABLE.terms[Index::$variant as usize]),)*
                        Self::Unknown(text) => Value::Text(text),
                    }
                }

                fn from_text(text: Text) -> Option<Self> {
                    Some(text.into())
                }
            }
        };
    };
}
pub(crate) use vocabulary;
