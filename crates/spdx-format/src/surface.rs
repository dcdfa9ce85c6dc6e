//! The functions that every format crate has, stated once so that they cannot drift apart.

/// Declares the rest of a format crate's surface.
///
/// The crate has a `Writer` with `write`, and a `Reader` with `read_source`. The reader's `formats` are those that it
/// takes. For a format that [`Format`](crate::Format) does not list, they are none.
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

        /// Reads a document from bytes in any encoding, with the default [`Reader`].
        ///
        /// # Errors
        /// When no document can be made of the input. Lesser faults are diagnostics.
        pub fn from_bytes(
            input: impl Into<Vec<u8>>,
        ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
            Reader::new().read_bytes(input)
        }

        /// Reads a document in any encoding, with the default [`Reader`].
        ///
        /// # Errors
        /// When reading fails, or no document can be made of the input.
        pub fn from_reader(
            input: impl std::io::Read,
        ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
            Reader::new().read(input)
        }

        /// Reads the file at `path`, with the default [`Reader`].
        ///
        /// # Errors
        /// When reading fails, or no document can be made of the input.
        pub fn from_path(
            path: impl AsRef<std::path::Path>,
        ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
            Reader::new().read_path(path)
        }

        /// Writes the file at `path` with the default [`Writer`], and returns what the syntax could not carry.
        ///
        /// # Errors
        /// When the file cannot be written. It then stays as it was.
        pub fn to_path(
            document: &$document,
            path: impl AsRef<std::path::Path>,
        ) -> Result<$crate::model::Diagnostics, $crate::model::WriteError> {
            $crate::support::replace::write_file(path.as_ref(), |output| to_writer(document, output))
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

            /// Reads a document from text.
            ///
            /// # Errors
            /// When the input is in another format, malformed or beyond a limit. Lesser faults are diagnostics.
            pub fn read_str(
                &self,
                input: impl Into<$crate::model::Source>,
            ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
                let source = input.into();
                $crate::detect::require(&source, self.formats())?;
                self.read_source(source)
            }

            /// Reads a document from bytes in any encoding. Pass a `Vec` to avoid a copy.
            ///
            /// # Errors
            /// When no document can be made of the input.
            pub fn read_bytes(
                &self,
                input: impl Into<Vec<u8>>,
            ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
                let mut diagnostics = $crate::model::Diagnostics::new();
                let parsed = self.read_str($crate::input::decode(input.into(), &mut diagnostics)?)?;
                diagnostics.append(parsed.diagnostics);
                Ok($crate::model::Parsed::new(parsed.document, diagnostics))
            }

            /// Reads to the end of `input`.
            ///
            /// # Errors
            /// When reading fails, or no document can be made of the input.
            pub fn read(
                &self,
                input: impl std::io::Read,
            ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
                self.read_bytes($crate::input::read_to_end(input, 0, $crate::model::limits::INPUT_BYTES)?)
            }

            /// Reads the file at `path`.
            ///
            /// # Errors
            /// When reading fails, or no document can be made of the input.
            pub fn read_path(
                &self,
                path: impl AsRef<std::path::Path>,
            ) -> Result<$crate::model::Parsed<$document>, $crate::model::ReadError> {
                let bytes = $crate::input::read_file(path.as_ref(), $crate::model::limits::INPUT_BYTES);
                bytes.and_then(|bytes| self.read_bytes(bytes)).map_err(|error| error.in_file(path.as_ref()))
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
