//! Writing a pane to a file or the clipboard, through the same requests as the command line.

use std::io::{self, Write};
use std::path::PathBuf;

use super::{ColouringsJob, Lane, Task};
use crate::math::tiling::Disc;
use crate::math::{self, Control, Counter};
use crate::report::colourings::List;
use crate::report::{self, Charset, Format, Output, Request, picture, series};
use crate::system::file::{self, Existing};

/// Terminals drop longer clipboard texts without a word.
const CLIPBOARD_BYTES: usize = 700_000;

/// What is exported. Whatever the screen has not settled yet is settled by the export itself.
pub enum Subject {
    Report(Request),
    /// A series whose rows are not on screen yet: the terms from this k.
    SeriesFrom(Vec<Counter>, u64),
    Colourings {
        job: ColouringsJob,
        places: [u64; 2],
        disc: Disc,
        highlight: Option<u64>,
    },
}

pub enum Destination {
    File(PathBuf, Existing),
    Clipboard,
}

pub enum Exported {
    File(PathBuf),
    Clipboard(String),
}

impl Subject {
    fn requests(self, format: Format, control: &Control) -> math::Result<Vec<Request>> {
        let (job, places, disc, highlight) = match self {
            Self::Report(request) => return Ok(vec![request]),
            Self::SeriesFrom(counters, k) => {
                let range = series::Range::starting_at(counters, k, control)?;
                return Ok(vec![Request::Series(series::Range { both: true, ..range })]);
            }
            Self::Colourings { job, places, disc, highlight } => (job, places, disc, highlight),
        };
        let k = job.resolve(control)?;
        let choice = |(&field, place): (_, u64)| picture::Choice { field, index: place + 1 };
        let choices = job.fields.iter().zip(places).map(choice).collect();
        let lists = List::of_sides(&job.fields, k, control)?;
        let drawable = lists.iter().any(|list| list.reason.is_none());
        let list = Request::Colourings { fields: job.fields, k };
        let picture = Request::Draw(picture::Query { choices, k, disc, highlight });
        Ok(match format {
            Format::Svg => vec![picture],
            Format::Text if drawable => vec![list, picture],
            _ => vec![list],
        })
    }

    pub fn task(self, destination: Destination, charset: Charset) -> Task {
        Task::new(Lane::Export, move |control, _| {
            self.write(destination, charset, control).map_err(|error| match error {
                report::Error::Math(error) => error,
                report::Error::Io(error) => math::Error::Failed(error.to_string()),
            })
        })
    }

    fn write(
        self,
        destination: Destination,
        charset: Charset,
        control: &Control,
    ) -> report::Result<Exported> {
        let format = match &destination {
            Destination::File(path, _) => Format::of_path(path)?,
            Destination::Clipboard => Format::Text,
        };
        let requests = self.requests(format, control)?;
        let write = |writer: &mut dyn Write| {
            report::write_all(&requests, Output { format, charset, writer }, control)
        };
        match destination {
            Destination::File(path, existing) => {
                file::write(&path, existing, control, write).map(|()| Exported::File(path))
            }
            Destination::Clipboard => {
                let mut text = Capped(Vec::new());
                write(&mut text)
                    .map(|()| Exported::Clipboard(String::from_utf8_lossy(&text.0).into()))
            }
        }
    }
}

struct Capped(Vec<u8>);

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.len() + bytes.len() {
            ..=CLIPBOARD_BYTES => self.0.write(bytes),
            _ => Err(io::Error::other(
                "this pane is too long for the clipboard; press e to write it to a file",
            )),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
