//! The functions that every format crate has, stated once so that they cannot drift apart.

/// Given a `Reader` with `read_str` and a `Writer` with `write`, declares the rest of a format crate's surface.
#[macro_export]
macro_rules! format_surface {
    ($document:ty) => {
        /// Reads a document from text, with the default [`Reader`].
        ///
        /// # Errors
        /// When no document can be made of the input. Lesser faults are diagnostics.
        pub fn from_str(
            input: impl Into<$crate::model::Source>,
        ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
            Reader::new().read_str(input)
        }

        /// Reads a document from UTF-8, with the default [`Reader`].
        ///
        /// # Errors
        /// When reading fails, or no document can be made of the input.
        pub fn from_reader(
            input: impl std::io::Read,
        ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
            Reader::new().read(input)
        }

        /// Reads the file at `path`, which has to be UTF-8, with the default [`Reader`].
        ///
        /// # Errors
        /// When reading fails, or no document can be made of the input.
        pub fn from_path(
            path: impl AsRef<std::path::Path>,
        ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
            let file = std::fs::File::open(&path).map_err($crate::model::ReadError::from);
            file.and_then(from_reader).map_err(|error| error.in_file(path.as_ref()))
        }

        /// Writes the file at `path` with the default [`Writer`], and returns what the syntax could not carry.
        ///
        /// # Errors
        /// When the file cannot be written.
        pub fn to_path(
            document: &$document,
            path: impl AsRef<std::path::Path>,
        ) -> Result<$crate::model::Diagnostics, $crate::model::WriteError> {
            to_writer(document, $crate::model::WriteError::create(path.as_ref())?)
        }

        /// Writes a document as text, with the default [`Writer`].
        pub fn to_string(document: &$document) -> $crate::model::Written {
            Writer::new().write_string(document)
        }

        /// Writes a document with the default [`Writer`], and returns what the syntax could not carry.
        ///
        /// # Errors
        /// When `output` fails.
        pub fn to_writer(
            document: &$document,
            output: impl std::io::Write,
        ) -> Result<$crate::model::Diagnostics, $crate::model::WriteError> {
            Writer::new().write(document, output)
        }

        impl Reader {
            /// A reader with the default options.
            pub fn new() -> Self {
                Self::default()
            }

            /// Allows up to `threads` threads. The default is to start none. The result is the same.
            #[must_use]
            pub fn threads(mut self, threads: usize) -> Self {
                self.threads = threads;
                self
            }

            /// Reads a document from UTF-8.
            ///
            /// # Errors
            /// When reading fails, or no document can be made of the input.
            pub fn read(
                &self,
                input: impl std::io::Read,
            ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
                self.read_str($crate::model::Source::from_reader(input)?)
            }
        }

        impl Writer {
            /// A writer with the default options.
            pub fn new() -> Self {
                Self::default()
            }

            /// Allows up to `threads` threads. The default is to start none. The bytes are the same.
            #[must_use]
            pub fn threads(mut self, threads: usize) -> Self {
                self.threads = threads;
                self
            }

            /// Writes a document as text.
            pub fn write_string(&self, document: &$document) -> $crate::model::Written {
                $crate::model::Written::collect(|bytes| self.write(document, bytes))
            }
        }
    };
}
