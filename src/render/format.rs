//! The forms a report can be written in.

use std::path::Path;

use super::Charset;
use crate::math::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Csv,
    Json,
    Latex,
    Svg,
    Png,
}

impl Format {
    pub const ALL: [Self; 6] =
        [Self::Text, Self::Csv, Self::Json, Self::Latex, Self::Svg, Self::Png];

    /// The formats of a report that has no figure.
    pub const TABLES: [Self; 4] = [Self::Text, Self::Csv, Self::Json, Self::Latex];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Csv => "csv",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Svg => "svg",
            Self::Png => "png",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Latex => "tex",
            _ => self.name(),
        }
    }

    /// The format that a file's extension names, in upper or lower case. The extension of a known
    /// format that is not written, such as `.pdf`, is refused. Any other gives text.
    pub fn of_path(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let nearest = match extension.as_str() {
            "jpg" | "jpeg" | "gif" => ".png",
            "eps" => ".svg",
            "pdf" => ".svg or .tex",
            "xls" | "xlsx" | "ods" => ".csv",
            other => {
                let named = |format: &Self| other == format.extension() || other == format.name();
                return Ok(Self::ALL.into_iter().find(named).unwrap_or(Self::Text));
            }
        };
        Err(Error::Input(format!(
            "bravais does not write .{extension} files; write {nearest} and convert it"
        )))
    }
}

/// How a report is to be written.
#[derive(Clone, Copy)]
pub struct Form {
    pub format: Format,
    pub charset: Charset,
}
