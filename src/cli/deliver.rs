//! Sends reports to stdout or to a file, with progress on stderr.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::progress::Progress;
use crate::math::Error;
use crate::render::{Form, Format};
use crate::report::{self, Request, Result};
use crate::system::file::{self, Existing, Found};
use crate::system::signals;

/// Refuses to write a PNG to a terminal.
pub fn check_destination(format: Format, path: Option<&Path>) -> Result<()> {
    let is_terminal = || match path {
        Some(path) => file::inspect(path).is_ok_and(|found| found == Found::Terminal),
        None => io::stdout().is_terminal(),
    };
    if matches!(format, Format::Png | Format::Pdf) && is_terminal() {
        let (name, extension) = (format.name().to_uppercase(), format.extension());
        let advice = format!(
            "a {name} is binary and would garble the terminal; add --output FILE.{extension}, or redirect it"
        );
        return Err(Error::Input(advice).into());
    }
    Ok(())
}

pub fn deliver(requests: &[Box<dyn Request>], form: Form, path: Option<&Path>) -> Result<()> {
    let progress = Progress::new(requests.iter().any(|request| request.is_silent_for_long()));
    let control = progress.control();
    let write = |writer: &mut dyn Write| report::write_all(requests, form, writer, &control);
    let result = match path {
        Some(path) => {
            signals::guard_drafts()?;
            file::write(path, Existing::Replace, &control, write)
        }
        None => print(write, io::stdout().is_terminal().then_some(&progress)),
    };
    progress.clear();
    result
}

pub fn print(
    content: impl FnOnce(&mut dyn Write) -> Result<()>,
    progress: Option<&Progress>,
) -> Result<()> {
    file::fill(Stdout { progress }, Path::new("the output"), content)
}

/// Standard output, which takes the progress bar away before it writes to the same terminal.
struct Stdout<'a> {
    progress: Option<&'a Progress>,
}

impl Write for Stdout<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(progress) = self.progress.take() {
            progress.clear();
        }
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
