//! How a figure is fitted to a paper: `--width`, `--no-caption` and `--numbers`.

use super::Format;
use crate::math::{Error, Result};
use crate::parse::number::quoted;
use crate::parse::width::Width;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FigureOptions {
    /// `None` for the format's usual size.
    pub width: Option<Width>,
    pub no_caption: bool,
    /// Whether a picture has the number of each colour printed on it.
    pub numbers: bool,
}

impl FigureOptions {
    /// Reads flags that were typed in the explorer, as the command line would.
    pub fn parse(flags: &str) -> Result<Self> {
        let mut options = Self::default();
        for flag in flags.split("--").map(str::trim).filter(|flag| !flag.is_empty()) {
            match (flag, flag.strip_prefix("width")) {
                (_, Some(width)) => {
                    options.width = Some(Width::parse(width.trim_start_matches([' ', '=']))?)
                }
                ("no-caption", _) => options.no_caption = true,
                ("numbers", _) => options.numbers = true,
                _ => {
                    return Err(Error::Input(format!(
                        "{} is not an option; a figure takes --width 86mm, --no-caption and --numbers",
                        quoted(&format!("--{flag}"))
                    )));
                }
            }
        }
        Ok(options)
    }

    /// The flags that ask for these options.
    pub fn flags(self) -> Vec<String> {
        let switches = [(self.no_caption, "--no-caption"), (self.numbers, "--numbers")];
        let switches = switches.into_iter().filter(|(on, _)| *on).map(|(_, flag)| flag.into());
        self.width.map(|width| format!("--width {width}")).into_iter().chain(switches).collect()
    }

    /// Refuses options that a format would ignore.
    pub fn check(self, format: Format) -> Result<()> {
        match self.flags().first().filter(|_| !format.is_figure() && format != Format::Latex) {
            Some(flag) => Err(Error::Input(format!(
                "{flag} is for figures, not for {}; write a .pdf, .png, .svg or .tex file",
                format.name()
            ))),
            None => Ok(()),
        }
    }
}
