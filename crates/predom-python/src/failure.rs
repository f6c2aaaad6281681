//! The Python exception for each of Predom's errors.

use std::fmt::Display;
use std::io;
use std::path::Path;

use predom::errors::{
    ArrayError, CommunityError, GuaranteeError, LoadError, NumberError, ReadErrorKind, ReportError,
    TerminalError, UnknownChoice, WriteError, WriteErrorKind,
};
use predom::{Cancelled, ReadError};
use pyo3::exceptions::{PyKeyboardInterrupt, PyValueError};
use pyo3::prelude::*;

use crate::notes::Phrases;

pub(crate) mod raised {
    pyo3::import_exception!(predom._errors, BadWeight);
    pyo3::import_exception!(predom._errors, NoSource);
    pyo3::import_exception!(predom._errors, ReadError);
    pyo3::import_exception!(predom._errors, Unmatched);
    pyo3::import_exception!(predom._errors, Unreadable);
    pyo3::import_exception!(predom._errors, Unwritable);
}

/// An exception that is yet to be raised. Making one needs no GIL.
pub(crate) struct Failure(PyErr);

pub(crate) type Outcome<T> = Result<T, Failure>;

impl Failure {
    pub(crate) fn bad_data(message: impl Display) -> Failure {
        Failure(PyValueError::new_err(message.to_string()))
    }

    pub(crate) fn bad_argument(name: &str, text: &str, error: NumberError) -> Failure {
        Failure::bad_data(format!("{name}={text} is {error}"))
    }

    pub(crate) fn unwritten(path: &Path, error: &io::Error) -> Failure {
        Failure::io(error.kind(), format!("cannot write {}: {error}", path.display()))
    }

    pub(crate) fn unloaded(name: impl Display, error: LoadError) -> Failure {
        let message = format!("{name}: {error}");
        match error {
            LoadError::Io(error) => Failure::io(error.kind(), message),
            _ => Failure(raised::ReadError::new_err(message)),
        }
    }

    /// The subclass of `OSError` that stands for `kind`.
    fn io(kind: io::ErrorKind, message: impl Display) -> Failure {
        io::Error::new(kind, message.to_string()).into()
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> PyErr {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Failure {
        Failure(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure(error.into())
    }
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Failure {
        Failure(PyKeyboardInterrupt::new_err(()))
    }
}

impl From<ArrayError> for Failure {
    fn from(error: ArrayError) -> Failure {
        Failure::bad_data(error)
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Failure {
        match error.kind() {
            ReadErrorKind::Io(kind) => Failure::io(kind, error),
            _ => Failure(raised::Unreadable::new_err((Phrases::from(error.message()), error.line()))),
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Failure {
        match error.kind() {
            WriteErrorKind::Io(kind) => Failure::io(kind, error),
            _ => Failure(raised::Unwritable::new_err((Phrases::from(error.message()),))),
        }
    }
}

macro_rules! value_errors {
    ($($error:ty),+) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Failure {
                Failure::bad_data(error)
            }
        }
    )+};
}
value_errors!(CommunityError, GuaranteeError, ReportError, TerminalError, UnknownChoice);
