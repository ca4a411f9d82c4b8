//! What each report implements in order to be written.

use std::io::Write;

use super::document::Document;
use super::{Charset, Format, Result, json, subject};
use crate::math::{self, Control, Field};

/// What a report may need to know about the document it is written to.
#[derive(Clone, Copy)]
pub struct Form {
    pub format: Format,
    pub charset: Charset,
}

/// A computed report, ready to be written. Long ones compute their rows as they are written.
pub trait Report {
    fn document(&self, document: &mut dyn Document, form: Form, control: &Control) -> Result<()>;

    fn json(&self, writer: &mut dyn Write, control: &Control) -> Result<()>;

    /// Called only for the requests that offer SVG.
    fn svg(&self, _writer: &mut dyn Write, _command: &str) -> Result<()> {
        Err(math::Error::Input("this report has no svg form".into()).into())
    }
}

/// A report about one field. A comparison writes one after the other.
pub trait Side: Sized {
    fn field(&self) -> &'static Field;

    /// What a reader must know before quoting this side.
    fn caveat(&self) -> Option<String> {
        subject::field_caveat(self.field())
    }

    /// `all` holds this side and the one it is compared with.
    fn section(
        &self,
        all: &[Self],
        document: &mut dyn Document,
        form: Form,
        control: &Control,
    ) -> Result<()>;

    fn object(&self, writer: &mut dyn Write, control: &Control) -> Result<()>;
}

impl<T: Side> Report for Vec<T> {
    fn document(&self, document: &mut dyn Document, form: Form, control: &Control) -> Result<()> {
        self.iter().enumerate().try_for_each(|(i, side)| {
            document.introduce(side.field(), side.caveat())?;
            side.section(self, document, form, &control.step(i, self.len()))
        })
    }

    fn json(&self, writer: &mut dyn Write, control: &Control) -> Result<()> {
        json::write_sides(writer, self, |i, side, writer| {
            side.object(writer, &control.step(i, self.len()))
        })
    }
}
