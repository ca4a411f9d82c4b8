//! One typed report per pane, and its written forms.
//!
//! The screen, the export and the command line all take their numbers and wording from here. A
//! [`Request`] names a report; it can write it, and spell the command that reproduces it.

pub mod asymptotics;
pub mod characters;
mod charset;
pub mod colourings;
mod document;
mod fields;
mod format;
mod forms;
pub mod group;
mod json;
pub mod notation;
pub mod palette;
pub mod picture;
pub mod raster;
mod request;
pub mod series;
pub mod splitting;
pub mod subject;
mod svg;
pub mod table;

use std::io;

pub use charset::Charset;
pub use format::{Format, Output};
pub use request::Request;

/// Why a report was not written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Math(#[from] crate::math::Error),
    #[error(transparent)]
    Io(#[from] io::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

/// Writes reports one after another. Only text can hold more than one.
pub fn write_all(
    requests: &[Request],
    output: Output,
    control: &crate::math::Control,
) -> Result<()> {
    for (i, request) in requests.iter().enumerate() {
        if i > 0 {
            writeln!(output.writer, "\n")?;
        }
        let output = Output { writer: &mut *output.writer, ..output };
        request.write(output, &control.step(i, requests.len()))?;
    }
    Ok(())
}
