use std::fmt::Display;

/// Why a file cannot be read or written at all. What fails for one element is a [`Finding`](crate::Finding).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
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

    pub(crate) fn io(file: impl Display, action: &str, error: &std::io::Error) -> Self {
        let cause = if error.kind() == std::io::ErrorKind::NotFound {
            "no such file or folder".into()
        } else {
            error.to_string()
        };
        Self { kind: ErrorKind::Io(error.kind()), message: format!("{file}: cannot be {action}: {cause}") }
    }

    pub(crate) fn input(file: impl Display, cause: impl Display) -> Self {
        Self { kind: ErrorKind::Input, message: format!("{file}: {cause}") }
    }

    pub(crate) fn usage(file: impl Display, cause: impl Display) -> Self {
        Self { kind: ErrorKind::Usage, ..Self::input(file, cause) }
    }
}
