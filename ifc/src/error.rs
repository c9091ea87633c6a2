use crate::Id;

/// Why a file cannot be opened at all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// It holds nothing but white space.
    #[error("the file is empty")]
    Empty,
    /// It ends before its end mark.
    #[error("the file is truncated: {0}")]
    Truncated(String),
    /// It is some other kind of file.
    #[error("it is not an IFC file: {0}")]
    NotIfc(String),
    /// Its container or syntax is broken.
    #[error("the file is damaged: {0}")]
    Damaged(String),
    /// It is past one of the [`limits`](crate::limits).
    #[error("the file is past a limit: {0}")]
    Limit(String),
    /// It is of this schema, which is older than IFC2X.
    #[error("its schema {0} is older than IFC2X, and is not read; export it as IFC2X3 or later")]
    TooOld(String),
}

/// Why one element cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Fault(Box<str>);

impl Fault {
    #[cold]
    pub(crate) fn new(class: &str, id: Id, cause: impl std::fmt::Display) -> Self {
        Self(format!("{class} #{id} {cause}").into())
    }
}

pub(crate) type Read<T> = Result<T, Fault>;
