//! The colourings with k colours, and the picture of the selected one.

mod list;
mod picture;
mod view;

use crossterm::event::KeyCode::{Down, Enter, Left, Right, Up};
use ratatui::layout::Rect;

use super::shared::each_side;
use crate::math::ideals::{self, Element};
use crate::math::{Result, limits};
use crate::parse::{cyclotomic, number};
use crate::render::Format;
use crate::render::notation::{counted, magnitude};
use crate::report::Request;
use crate::report::colourings::{self, List};
use crate::report::picture::{Choice, ColouredPatch};
use crate::tui::input::Key::Shift;
use crate::tui::keys::{Move, Rank};
use crate::tui::pane::{
    Bound, Context, Export, Pane, PaneBinding, Shown, Topic, Wheel, travel_in_table,
};
use crate::tui::selection::{Revision, Selection};
use crate::tui::widgets::{PLAIN, Screen, Theme};
use crate::tui::work::{AnySlot, Plan, Slot, Status};
use list::{BLOCK, ColouringsJob, Listed};
use picture::Picture;

/// A held key may run only so many steps ahead of the lists.
const MOST_OWED: isize = 12;

pub struct ColouringsPane {
    page: Slot<ColouringsJob>,
    /// Each side's place in its list.
    places: [u64; 2],
    owed: Owed,
    /// A side, and a generator that was typed for it, until its place is known.
    sought: Option<(usize, Element)>,
    revision: Revision,
    picture: Picture,
    /// Whether the picture has the pane to itself.
    filled: bool,
}

/// Steps that were typed before there was a list to take them in.
#[derive(Clone, Copy, Default)]
struct Owed {
    /// Through the possible k.
    colours: isize,
    colourings: i64,
}

impl ColouringsPane {
    pub fn new(theme: Theme) -> Self {
        Self {
            page: Slot::default(),
            places: [0; 2],
            owed: Owed::default(),
            sought: None,
            revision: Revision::default(),
            picture: Picture::new(theme),
            filled: false,
        }
    }

    /// Starts at the top of the list, if that is another one.
    fn keep_up(&mut self, selection: &Selection) {
        if self.revision != selection.revision() {
            (self.places, self.picture.highlight, self.owed) = ([0; 2], None, Owed::default());
            (self.sought, self.revision) = (None, selection.revision());
        }
    }

    fn job(&self, selection: &Selection) -> ColouringsJob {
        ColouringsJob {
            fields: selection.fields().into(),
            k: selection.k(),
            pinned: selection.is_pinned(),
            blocks: self.places.map(|place| place / BLOCK),
            sought: self.sought.clone(),
        }
    }

    /// A side's picture, once its colouring and its tiling have come.
    fn sketch(&self, side: usize) -> Option<ColouredPatch<'_>> {
        let Listed::Entries(stretch) = self.page.output()?.sides.get(side)? else { return None };
        self.picture.sketch(side, stretch.get(self.places[side])?)
    }

    fn step_colours(&mut self, step: isize, context: &mut Context) {
        let limit = limits::K_SERIES.max;
        let at_the_end = self.page.output().is_some_and(|page| {
            page.k > limit || (step > 0 && matches!(page.neighbours, Some([_, None])))
        });
        if at_the_end && self.page.job().is_some_and(ColouringsJob::is_slow) {
            let (degree, limit) = (limits::DEFAULT_DEGREE, magnitude(limit));
            context.inform(format!(
                "Past φ = {degree}, steps cover only k ≤ {limit}. / goes further."
            ));
        }
        self.owed = Owed {
            colours: (self.owed.colours + step).clamp(-MOST_OWED, MOST_OWED),
            colourings: 0,
        };
        self.settle(context.selection);
    }

    fn step_highlight(&mut self, step: isize, context: &mut Context) {
        let in_view = context.measures.iter().enumerate().filter_map(|(side, measure)| {
            let window = (measure.figure.width.into(), measure.figure.height.into());
            Some(self.sketch(side)?.colours(Some(window)))
        });
        let colours = in_view.flatten().collect();
        self.picture.step_highlight(step, colours);
    }

    fn next_offset(&mut self, context: &mut Context) {
        match self.picture.next_offset() {
            Some(offset) => context.inform(format!("The multigrid's offset is {offset}.")),
            None => context.inform("This picture has no multigrid whose offset could change."),
        }
    }
}

impl Bound for ColouringsPane {
    fn bindings(&self) -> Vec<PaneBinding<Self>> {
        let when_filled = [
            Self::bind(Rank::State, "arrows", "pan", "pan the picture"),
            Self::bind(Rank::State, "Esc", "list", "return to the list"),
        ];
        let always = [
            Self::bind(
                Rank::Pane,
                "/",
                "go to",
                "go to a number k of colours, or to a generator such as xi^2-xi-1",
            )
            .on('/', |_, context| context.ask("Go to k or generator")),
            Self::bind(Rank::Pane, "< >", "k", "previous or next possible number of colours")
                .on('<', |pane, context| pane.step_colours(-1, context))
                .on('>', |pane, context| pane.step_colours(1, context)),
            Self::bind(Rank::Pane, "+ -", "zoom", "zoom the picture in or out")
                .on('+', |pane, _| pane.picture.zoom(1))
                .on('=', |pane, _| pane.picture.zoom(1))
                .on('-', |pane, _| pane.picture.zoom(-1)),
            Self::bind(
                Rank::Pane,
                "v",
                "one colour",
                "show one colour alone, the ideal first; V goes back",
            )
            .on('v', |pane, context| pane.step_highlight(1, context))
            .on('V', |pane, context| pane.step_highlight(-1, context)),
            Self::bind(
                Rank::Extra,
                "f",
                "style",
                "fill each vertex's cell, or mark the vertices of the tiling",
            )
            .on('f', |pane, _| pane.picture.toggle_style()),
            Self::bind(
                Rank::Extra,
                "o",
                "offset",
                "change the tiling, by its offset; for n = 5, 1/5 is Penrose's",
            )
            .on('o', Self::next_offset),
            Self::bind(
                Rank::Extra,
                "Enter",
                "picture",
                "fill the pane with the picture, where the arrows pan",
            )
            .on(Enter, |pane, _| pane.filled = !pane.filled),
            Self::bind(
                Rank::Extra,
                "HJKL",
                "pan",
                "pan the picture; so do Shift-arrows and dragging",
            )
            .on('K', |pane, _| pane.picture.pan_towards(Move::Up))
            .on(Shift(Up), |pane, _| pane.picture.pan_towards(Move::Up))
            .on('J', |pane, _| pane.picture.pan_towards(Move::Down))
            .on(Shift(Down), |pane, _| pane.picture.pan_towards(Move::Down))
            .on('H', |pane, _| pane.picture.pan_towards(Move::Left))
            .on(Shift(Left), |pane, _| pane.picture.pan_towards(Move::Left))
            .on('L', |pane, _| pane.picture.pan_towards(Move::Right))
            .on(Shift(Right), |pane, _| pane.picture.pan_towards(Move::Right)),
            Self::bind(Rank::Extra, ", .", "", "previous or next colouring")
                .on(',', |pane, context| pane.scroll(-1, context))
                .on('.', |pane, context| pane.scroll(1, context)),
            Self::bind(Rank::Extra, "a", "letters", "name the colours by letters, or not").on(
                'a',
                |pane, context| {
                    if !pane.picture.toggle_letters() {
                        context.inform("This terminal has too few colours to do without letters.");
                    }
                },
            ),
        ];
        when_filled.into_iter().filter(|_| self.filled).chain(always).collect()
    }
}

impl Pane for ColouringsPane {
    fn title(&self) -> &'static str {
        "Colourings"
    }

    fn about(&self) -> &'static str {
        "One colour occupies the module M scaled and rotated by the generator q, and the others its \
         shifted copies. M is dense unless it is a lattice, so the picture colours the vertices of a \
         tiling inside it, or the cell nearest to each, and can miss some colours. H holds the \
         symmetries that permute the colours: all shifts and rotations, and the reflections too if \
         the colouring is perfect. If not, it is chiral, and its mirror image is another entry. K \
         holds those that fix every colour. Cd is d rotations, Dd adds d reflections, and ⋊ combines \
         them with the shifts. A cycle (1 2 4) takes colour 1 to 2, 2 to 4, and 4 to 1; the rotation \
         is anticlockwise."
    }

    fn share(&self, selection: &Selection) -> u16 {
        if selection.is_comparing() { 43 } else { 51 }
    }

    fn subtitle(&self, selection: &Selection) -> String {
        let listed = selection.fields().iter().any(|field| field.offers_colourings());
        let page = self.page.output().filter(|_| listed);
        page.map_or(String::new(), |page| format!(" with k = {}", counted(page.k, "colours")))
    }

    fn topic(&self) -> Option<Topic> {
        Some(Topic::Colourings)
    }

    fn follow(&mut self, selection: &Selection, plan: &mut Plan) {
        self.keep_up(selection);
        let job = self.job(selection);
        plan.want(&mut self.page, job);
        self.picture.follow(selection.fields(), plan);
    }

    fn slots(&mut self) -> Vec<&mut dyn AnySlot> {
        vec![&mut self.page, &mut self.picture.patches]
    }

    fn status(&self) -> &Status {
        match self.page.status() {
            Status::Done => self.picture.patches.status(),
            status => status,
        }
    }

    fn settle(&mut self, selection: &mut Selection) {
        let current = self.page.job().is_some_and(|job| job.k == selection.k());
        let Some(page) = self.page.output().filter(|_| current) else { return };
        if let Some((side, place)) = page.found.filter(|_| self.sought.is_some()) {
            (self.places[side], self.sought) = (place, None);
        }
        if self.owed.colours != 0 && page.neighbours.is_none() {
            return;
        }
        let (owed, neighbours) =
            (std::mem::take(&mut self.owed), page.neighbours.unwrap_or_default());
        if let Some(k) = neighbours[usize::from(owed.colours > 0)].filter(|_| owed.colours != 0) {
            selection.choose_k(k, false);
            self.keep_up(selection);
            self.owed = Owed { colours: owed.colours - owed.colours.signum(), ..owed };
        } else if let Listed::Entries(list) = &page.sides[selection.side()] {
            let place = &mut self.places[selection.side()];
            *place = place.saturating_add_signed(owed.colourings).min(list.count - 1);
        }
    }

    fn draw(&self, screen: &mut Screen, selection: &Selection, area: Rect) -> Shown {
        let Some(page) = self.page.output() else { return Shown::Nothing };
        each_side(screen, selection, area, |screen, side, area| {
            let excuse = match &page.sides[side] {
                Listed::Entries(stretch) => {
                    let (place, sketch) = (self.places[side], self.sketch(side));
                    let (subject, filled) = (stretch.get(place), self.filled);
                    return view::Side { number: side, stretch, place, subject, sketch, filled }
                        .draw(screen, area);
                }
                Listed::Impossible(reason) => format!("{reason} The keys < and > step through k."),
                Listed::Refused(limit) => format!("Nothing is listed: {limit}."),
            };
            screen.paragraph(area, &excuse, PLAIN);
        });
        Shown::Content
    }

    fn formats(&self) -> &'static [Format] {
        &Format::ALL
    }

    /// The list, the picture, or in text and LaTeX both.
    fn export(&self, context: &Context) -> Export {
        let (job, mut places) = (self.job(context.selection), self.places);
        let picture = self.picture.query(context.measure().figure.width);
        Box::new(move |format, control| {
            let k = job.resolve(control)?;
            job.find(control)?.into_iter().for_each(|(side, place)| places[side] = place);
            let drawable =
                List::of_sides(&job.fields, k, control)?.iter().any(|list| list.reason.is_none());
            let choice = |(&field, place): (_, u64)| Choice { field, index: place + 1 };
            let choices = job.fields.iter().zip(places).map(choice).collect();
            let picture: Box<dyn Request> = Box::new(picture(choices, k, format));
            let list =
                Box::new(colourings::ColouringsRequest { fields: job.fields, k, generator: None });
            Ok(match format {
                Format::Svg | Format::Png => vec![picture],
                Format::Text | Format::Latex if drawable => vec![list, picture],
                _ => vec![list],
            })
        })
    }

    fn scroll(&mut self, step: isize, context: &mut Context) {
        self.owed.colourings = self.owed.colourings.saturating_add(step as i64);
        self.settle(context.selection);
    }

    fn select_row(&mut self, row: usize, context: &mut Context) {
        self.scroll(row as isize - self.places[context.selection.side()] as isize, context);
    }

    fn travel(&mut self, direction: Move, context: &mut Context) {
        match direction {
            Move::Left | Move::Right => self.picture.pan_towards(direction),
            Move::Up | Move::Down if self.filled => self.picture.pan_towards(direction),
            Move::Home if self.filled => self.picture.return_to_origin(),
            _ => travel_in_table(self, direction, context),
        }
    }

    fn wheel(&mut self, wheel: Wheel, context: &mut Context) {
        if wheel.over_figure {
            self.picture.zoom(-wheel.step)
        } else {
            self.scroll(wheel.step, context)
        }
    }

    fn drag(&mut self, columns: f64, rows: f64) {
        if (columns, rows) != (0.0, 0.0) {
            self.picture.pan(-columns, -rows);
        }
    }

    fn answer(&mut self, text: &str, context: &mut Context) -> Result<()> {
        let (field, selection) = (context.selection.field(), &mut *context.selection);
        if !cyclotomic::looks_like_element(text) {
            selection.choose_k(number::within(text, limits::K_EXPLICIT)?, true);
            return Ok(());
        }
        let generator = cyclotomic::element(text, field)?;
        selection.choose_k(ideals::colour_count(field, &generator)?, true);
        self.keep_up(selection);
        self.sought = Some((selection.side(), generator));
        Ok(())
    }

    fn step_back(&mut self) -> bool {
        self.picture.highlight.take().is_some() || std::mem::take(&mut self.filled)
    }

    fn opened_from(&self) -> Option<Topic> {
        Some(Topic::Term)
    }
}
