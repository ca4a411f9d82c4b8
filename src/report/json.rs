//! JSON in ASCII: one object per field, in an array when two are compared.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{Charset, Result, subject};
use crate::math::{Counter, Counts, Field};

/// Writes `object(side)` for each side.
pub fn write_sides<T>(
    writer: &mut dyn Write,
    sides: &[T],
    mut object: impl FnMut(usize, &T, &mut dyn Write) -> Result<()>,
) -> Result<()> {
    let (open, close) = if sides.len() == 1 { ("", "") } else { ("[", "]") };
    for (i, side) in sides.iter().enumerate() {
        write!(writer, "{}", if i == 0 { open } else { ",\n" })?;
        object(i, side, writer)?;
    }
    Ok(writeln!(writer, "{close}")?)
}

/// The members that every report about a field starts with, followed by `members`.
pub fn noted(field: &Field, caveat: Option<String>, members: Value) -> Value {
    let mut object = json!({ "n": field.n() });
    if let Some(caveat) = caveat {
        object["note"] = ascii(&caveat);
    }
    if let (Some(object), Value::Object(members)) = (object.as_object_mut(), members) {
        object.extend(members);
    }
    object
}

pub fn about(counter: Counter, members: Value) -> Value {
    noted(counter.field, subject::caveat(counter), members)
}

pub fn about_field(field: &'static Field, members: Value) -> Value {
    about(Counter::new(field, Counts::Colourings), members)
}

pub fn ascii(text: &str) -> Value {
    Charset::Ascii.spell(text).into()
}

/// An object that is written a piece at a time, so that its lists need not fit in memory.
pub struct Stream<'a> {
    writer: &'a mut dyn Write,
    /// Whether a list is open, and whether it has an item yet.
    list: Option<bool>,
}

impl<'a> Stream<'a> {
    /// Starts with the members of `head`, an object that is not empty.
    pub fn new(writer: &'a mut dyn Write, head: &Value) -> io::Result<Self> {
        let head = head.to_string();
        writer.write_all(&head.as_bytes()[..head.len() - 1])?;
        Ok(Self { writer, list: None })
    }

    /// Starts a member that is a list.
    pub fn list(&mut self, name: &str) -> io::Result<()> {
        let close = if self.list.replace(false).is_some() { "]" } else { "" };
        write!(self.writer, "{close},\"{name}\":[")
    }

    /// Adds an item whose `Display` form is JSON.
    pub fn item(&mut self, item: impl std::fmt::Display) -> io::Result<()> {
        let comma = if self.list.replace(true) == Some(true) { "," } else { "" };
        write!(self.writer, "{comma}{item}")
    }

    pub fn finish(self) -> io::Result<()> {
        write!(self.writer, "{}}}", if self.list.is_some() { "]" } else { "" })
    }
}
