//! How an error ends the process.

use std::io::{self, ErrorKind::BrokenPipe};

use predom::errors::{GuaranteeError, WriteError, WriteErrorKind};

use crate::messages;

/// A wrong call that the argument parser cannot see. Any other error is bad data.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Misuse(pub String);

/// Prints `error`, and gives the exit code for it.
pub fn report(error: &anyhow::Error) -> u8 {
    let is_closed_pipe = error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == BrokenPipe)
        || error
            .downcast_ref::<WriteError>()
            .is_some_and(|error| error.kind() == WriteErrorKind::Io(BrokenPipe));
    if is_closed_pipe {
        return 0;
    }
    let flag = match error.downcast_ref() {
        Some(GuaranteeError::FractionalWeight { .. }) => " with --unweighted",
        _ => "",
    };
    let causes = Vec::from_iter(error.chain().map(crate::flags::told));
    messages::error(format_args!("{}{flag}", causes.join(": ")));
    if error.is::<Misuse>() { 2 } else { 1 }
}
