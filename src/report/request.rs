//! What every report has: a description of itself, and content that can be written.

use std::io::{self, Write};

use crate::math::{self, Control};
use crate::render::document::{self, Document};
use crate::render::notation::join;
use crate::render::scene::{Page, Scene, pixels, svg};
use crate::render::{Charset, Form, Format};

/// Why a report was not written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Math(#[from] math::Error),
    #[error(transparent)]
    Io(#[from] io::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

/// A report by name, before anything is computed.
pub trait Request: Send + Sync {
    /// The name of the subcommand.
    fn name(&self) -> &'static str;

    fn title(&self) -> String;

    /// The words after the name, in the command that writes exactly this report.
    fn arguments(&self, format: Format) -> Vec<String>;

    fn formats(&self) -> &'static [Format] {
        &Format::TABLES
    }

    /// Whether its LaTeX holds a picture.
    fn has_drawing(&self) -> bool {
        false
    }

    /// What a reader must know before quoting it.
    fn caveats(&self) -> Vec<String>;

    /// What a person should be told beside a form that is meant for programs.
    fn remarks(&self, _control: &Control) -> math::Result<Vec<String>> {
        Ok(self.caveats())
    }

    /// Whether it can compute for long before its first byte, so that a log should hear of progress.
    fn is_silent_for_long(&self) -> bool {
        false
    }

    /// Refuses input past a limit, so that this happens before the first byte is written.
    fn prepare(&self, format: Format, control: &Control) -> math::Result<Box<dyn Report + '_>>;
}

/// A report that is ready to be written. Long ones compute their rows as they are written.
pub trait Report {
    fn document(&self, document: &mut dyn Document, form: Form, control: &Control) -> Result<()>;

    fn json(&self, writer: &mut dyn Write, control: &Control) -> Result<()>;

    /// Its figures, if its request offers a format for them.
    fn scenes(&self) -> Vec<Scene> {
        Vec::new()
    }
}

impl dyn Request + '_ {
    pub fn check_format(&self, format: Format) -> math::Result<()> {
        if self.formats().contains(&format) {
            return Ok(());
        }
        let offered =
            join(self.formats().iter().map(|f| format!("{} (.{})", f.name(), f.extension())), ", ");
        let (name, format) = (self.name(), format.name());
        Err(math::Error::Input(format!("{name} has no {format} form; choose {offered}")))
    }

    fn command(&self, form: Form) -> String {
        let mut words = vec!["bravais".to_string(), self.name().into()];
        words.extend(self.arguments(form.format));
        words.extend(match form.format {
            Format::Text => (form.charset == Charset::Ascii).then(|| "--ascii".into()),
            format => Some(format!("--format {}", format.name())),
        });
        words.join(" ")
    }

    fn write_figure(
        &self,
        report: &dyn Report,
        form: Form,
        writer: &mut dyn Write,
        control: &Control,
    ) -> Result<()> {
        let (scenes, command) = (report.scenes(), self.command(form));
        let (page, title) =
            (Page::of(&scenes), join(scenes.iter().map(|scene| &scene.title), "; "));
        Ok(match form.format {
            Format::Png => {
                pixels::write_png(&pixels::draw_for_print(&page, control)?, &command, writer)
            }
            _ => svg::write(&page, &title, &command, writer),
        }?)
    }

    fn write_part(
        &self,
        report: &dyn Report,
        document: &mut dyn Document,
        form: Form,
        control: &Control,
    ) -> Result<()> {
        document.heading(&self.title(), &self.command(form))?;
        if form.format == Format::Csv {
            // The one header must know of the second side's caveat too.
            self.caveats().iter().try_for_each(|caveat| document.caveat(caveat))?;
        }
        report.document(document, form, control)
    }
}

/// Computes reports and writes them one after another. Only text and LaTeX can hold more than one.
pub fn write_all(
    requests: &[Box<dyn Request>],
    form: Form,
    writer: &mut dyn Write,
    control: &Control,
) -> Result<()> {
    requests.iter().try_for_each(|request| request.check_format(form.format))?;
    let first = || requests[0].prepare(form.format, control);
    match form.format {
        Format::Json => first()?.json(writer, control),
        Format::Svg | Format::Png => requests[0].write_figure(&*first()?, form, writer, control),
        Format::Text | Format::Csv | Format::Latex => {
            let drawings = requests.iter().any(|request| request.has_drawing());
            let mut document = document::open(form, drawings, writer);
            for (i, request) in requests.iter().enumerate() {
                let control = control.step(i, requests.len());
                request.write_part(
                    &*request.prepare(form.format, &control)?,
                    &mut *document,
                    form,
                    &control,
                )?;
            }
            Ok(document.finish()?)
        }
    }
}
