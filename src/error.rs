use std::fmt::Display;

/// Why a file cannot be read or written at all, or why a value cannot be used. What fails for one element
/// of a file is a [`Finding`](crate::Finding).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    key: Option<Box<str>>,
    message: String,
}

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system refused to read or write.
    Io(std::io::ErrorKind),
    /// The content of the input.
    Input,
    /// What was asked for.
    Usage,
}

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The key of an entry or the option that is at fault, if it is one alone.
    ///
    /// ```
    /// let keys = jamb::Keys::new().with("Operation", "SINGLE_SWING_LEFT").with("lining_depth", "deep");
    /// let error = jamb::Entry::from_keys(&keys, &jamb::Options::default()).unwrap_err();
    /// assert_eq!(error.key(), Some("LiningDepth"));
    /// ```
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, key: None, message: message.to_string() }
    }

    pub(crate) fn io(file: impl Display, action: &str, error: &std::io::Error) -> Self {
        let cause = if error.kind() == std::io::ErrorKind::NotFound {
            "no such file or folder".into()
        } else {
            error.to_string()
        };
        Self::new(ErrorKind::Io(error.kind()), format_args!("cannot be {action}: {cause}")).within(file)
    }

    pub(crate) fn input(file: impl Display, cause: impl Display) -> Self {
        Self::new(ErrorKind::Input, cause).within(file)
    }

    pub(crate) fn usage(file: impl Display, cause: impl Display) -> Self {
        Self::new(ErrorKind::Usage, cause).within(file)
    }

    /// `problem` goes on from the option's name, as in `must be from 0 to 1`.
    pub(crate) fn option(key: &str, problem: impl Display) -> Self {
        Self::new(ErrorKind::Usage, format_args!("the option {key} {problem}")).with_key(Some(key))
    }

    pub(crate) fn with_key(self, key: Option<impl Display>) -> Self {
        Self { key: key.map(|key| key.to_string().into()), ..self }
    }

    /// With the file or the element that it is about before its message.
    pub(crate) fn within(self, subject: impl Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }
}
