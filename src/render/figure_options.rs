//! How a figure is fitted to a paper: `--width`, `--no-caption` and `--numbers`.

use super::Format;
use crate::math::{Error, Result};
use crate::parse::number::{self, quoted};
use crate::parse::width::Width;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FigureOptions {
    /// `None` for the format's usual size.
    pub width: Option<Width>,
    pub no_caption: bool,
    /// Whether a picture has the number of each colour printed on it.
    pub numbers: bool,
    /// The radius of a picture that the explorer exports; `None` for that of its view.
    pub radius: Option<u32>,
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
                _ if flag.starts_with("radius") => {
                    let radius =
                        number::positive(flag["radius".len()..].trim_start_matches([' ', '=']))?;
                    options.radius = Some(radius.try_into().unwrap_or(u32::MAX));
                }
                ("no-caption", _) => options.no_caption = true,
                ("numbers", _) => options.numbers = true,
                _ => {
                    return Err(Error::Input(format!(
                        "{} is not an option here; a figure takes --width 86mm, --no-caption, --numbers and --radius 5",
                        quoted(&format!("--{flag}"))
                    )));
                }
            }
        }
        Ok(options)
    }

    /// The flags that ask for these options. A picture's own arguments have its radius.
    pub fn flags(self) -> Vec<String> {
        let switches = [(self.no_caption, "--no-caption"), (self.numbers, "--numbers")];
        let switches = switches.into_iter().filter(|(on, _)| *on).map(|(_, flag)| flag.into());
        self.width.map(|width| format!("--width {width}")).into_iter().chain(switches).collect()
    }

    /// Refuses options that a format would ignore.
    pub fn check(self, format: Format) -> Result<()> {
        let flag = self.flags().into_iter().next().or(self.radius.map(|_| "--radius".into()));
        match flag.filter(|_| !format.is_figure() && format != Format::Latex) {
            Some(flag) => Err(Error::Input(format!(
                "{flag} is for figures, not for {}; write a .pdf, .png, .svg or .tex file",
                format.name()
            ))),
            None => Ok(()),
        }
    }
}
