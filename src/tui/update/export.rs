//! Exporting and copying the focused pane.

use std::path::{Path, PathBuf};

use crate::math::tiling::Disc;
use crate::math::{Error, Result};
use crate::report::notation::join;
use crate::report::{Format, Request, asymptotics, picture, series};
use crate::system::file::{self, Existing, Found};
use crate::tui::editor::Editor;
use crate::tui::state::{App, Effect, Mode, Pane};
use crate::tui::view;
use crate::tui::work::{Destination, Exported, Message, Subject, Update};

impl App {
    /// `bravais-20-series.txt`.
    pub(super) fn offered_name(&self) -> String {
        let fields = join(self.selection.fields.iter().map(|field| field.n()), "-");
        format!("bravais-{fields}-{}.txt", self.pane.title().to_lowercase())
    }

    /// The formats of the focused pane. Only a chart or a picture has an SVG.
    pub fn formats(&self) -> &'static [Format] {
        if matches!(self.pane, Pane::Asymptotics | Pane::Colourings) {
            &Format::ALL
        } else {
            &Format::TABLES
        }
    }

    pub(super) fn next_format(&mut self) {
        let formats = self.formats();
        if let Mode::Prompt(prompt) = &mut self.mode {
            let path = PathBuf::from(prompt.editor.text());
            let place = formats
                .iter()
                .position(|&format| Ok(format) == Format::of_path(&path))
                .unwrap_or(0);
            let renamed = path.with_extension(formats[(place + 1) % formats.len()].extension());
            prompt.editor = Editor::new(renamed.to_string_lossy().into());
        }
    }

    pub(super) fn export_to(&mut self, name: &str) -> Result<()> {
        if name.trim().is_empty() {
            return Err(Error::Input(format!(
                "the file name is empty; type one such as {}",
                self.offered_name()
            )));
        }
        let path = file::expand_home(Path::new(name.trim()));
        if !self.formats().contains(&Format::of_path(&path)?) {
            return Err(Error::Input(
                "only a chart or a picture has an SVG form; press Tab for this pane's formats"
                    .into(),
            ));
        }
        match file::inspect(&path).map_err(|error| Error::Input(error.to_string()))? {
            Found::File => self.mode = Mode::Confirm(path),
            Found::NothingToLose => self.start_export(Destination::File(path, Existing::Keep)),
            Found::Terminal => {
                return Err(Error::Input("that is a terminal; name a file instead".into()));
            }
        }
        Ok(())
    }

    pub(super) fn replace_file(&mut self, path: PathBuf) {
        self.start_export(Destination::File(path, Existing::Replace));
    }

    pub(super) fn copy(&mut self) {
        self.start_export(Destination::Clipboard);
    }

    fn start_export(&mut self, destination: Destination) {
        let task = self.subject().task(destination, self.theme.charset);
        self.results.exports.insert(task.ticket, task.control.clone());
        self.effects.push(Effect::Start(task));
        self.inform("Exporting…");
    }

    fn subject(&self) -> Subject {
        let (selection, screen) = (&self.selection, view::measure(self));
        let (fields, counters) = (selection.fields.clone(), selection.counters());
        Subject::Report(match self.pane {
            Pane::Group => Request::Group(fields),
            Pane::Characters => Request::Characters(fields),
            Pane::Splitting => Request::Splitting(fields),
            Pane::Series => match screen.terms {
                Some((from, to)) => {
                    Request::Series(series::Range { counters, from, to, both: true })
                }
                None => return Subject::SeriesFrom(counters, selection.k),
            },
            Pane::Asymptotics => {
                let shown = self
                    .results
                    .asymptotics
                    .output()
                    .map_or_else(|| self.sums_query(), |report| report.query.clone());
                Request::Asymptotics(asymptotics::Query { view: selection.view, ..shown })
            }
            Pane::Colourings => {
                // A disc as wide as the picture on screen.
                let viewport = selection.picture.viewport;
                let largest = selection.largest_radius();
                let radius = (f64::from(screen.picture_width) / 2.0 / viewport.scale).ceil() as u32;
                let radius = radius.clamp(picture::default_radius(&fields, Format::Text), largest);
                let disc = Disc { centre: viewport.nearest_point(), radius };
                let (places, highlight) = (selection.colouring, selection.picture.highlight);
                return Subject::Colourings { job: self.colourings_job(), places, disc, highlight };
            }
        })
    }

    pub(super) fn exported(&mut self, message: Message) {
        let outcome = match message.update {
            Update::Finished(outcome) => outcome.map(|output| output.downcast::<Exported>().ok()),
            Update::Progress(done) if matches!(self.mode, Mode::Browsing) && !self.leaving => {
                return self.inform(format!("Exporting… {:.0}% (Esc cancels)", 100.0 * done));
            }
            _ => return,
        };
        self.results.exports.remove(&message.ticket);
        match outcome.map(|exported| exported.map(|exported| *exported)) {
            Ok(Some(Exported::File(path))) => self.inform(format!("Wrote {}", path.display())),
            Ok(Some(Exported::Clipboard(text))) => {
                self.effects.push(Effect::Copy(text));
            }
            Ok(None) | Err(Error::Cancelled) => {
                self.inform("The export was cancelled; nothing was written.")
            }
            Err(error) => {
                self.leaving = false;
                self.complain(error);
            }
        }
        if self.leaving && self.results.exports.is_empty() {
            self.effects.push(Effect::Quit);
        }
    }
}
