//! The picture of the selected colouring: where it looks, what it shows, and its tilings.

use std::collections::BTreeSet;

use num_complex::Complex64;
use ratatui::layout::{Rect, Size};

use crate::math::ideals::Colouring;
use crate::math::limits::PICTURE_CENTRE;
use crate::math::tiling::{self, Disc, Tiling};
use crate::math::{Control, Field, Result};
use crate::render::notation::counted;
use crate::render::scene::{Marks, Viewport, glyphs};
use crate::render::{Charset, Format};
use crate::report::picture::{self, Sketch};
use crate::tui::keys::Move;
use crate::tui::widgets::{Depth, FAINT, PLAIN, STRONG, Screen, Target, Theme, take_bottom};
use crate::tui::work::{Job, Plan, Slot};

/// Columns to an edge. They are even, so that a lattice falls on whole rows.
const SCALES: [f64; 9] = [2.0, 4.0, 6.0, 8.0, 10.0, 14.0, 18.0, 24.0, 32.0];
/// Columns per key press.
const PAN: f64 = 6.0;

pub struct Picture {
    pub tilings: Slot<TilingJob>,
    pub highlight: Option<u64>,
    fields: Vec<&'static Field>,
    viewport: Viewport,
    marks: Marks,
}

#[derive(Clone, PartialEq)]
pub struct TilingJob {
    fields: Vec<&'static Field>,
    disc: Disc,
}

impl Job for TilingJob {
    /// Empty for a field that has no explicit colourings.
    type Output = Vec<Tiling>;

    fn run(&self, control: &Control, _: &mut dyn FnMut(Self::Output)) -> Result<Self::Output> {
        let tiling = |field: &&Field| {
            if field.is_explicit() {
                Tiling::new(field, self.disc, control)
            } else {
                Ok(Tiling::default())
            }
        };
        self.fields.iter().map(tiling).collect()
    }

    fn extends(&self, earlier: &Self) -> bool {
        self.fields == earlier.fields
    }
}

impl Picture {
    pub fn new(theme: Theme) -> Self {
        let rich = theme.depth >= Depth::Indexed && theme.charset == Charset::Unicode;
        Self {
            tilings: Slot::default(),
            highlight: None,
            fields: Vec::new(),
            viewport: Viewport::natural(&[]),
            marks: if rich { Marks::Discs } else { Marks::Letters },
        }
    }

    /// The view follows the fields, unless it has been moved.
    pub fn follow(&mut self, fields: &[&'static Field], plan: &mut Plan) {
        if self.viewport == Viewport::natural(&self.fields) {
            self.viewport = Viewport::natural(fields);
        }
        self.fields = fields.into();
        let job = TilingJob { fields: fields.into(), disc: self.patch(plan.size) };
        plan.want(&mut self.tilings, job);
    }

    /// The largest patch that every side with a picture allows.
    fn largest_radius(&self) -> u32 {
        let drawn = self.fields.iter().filter(|field| field.is_explicit());
        drawn.map(|field| tiling::largest_radius(field)).min().unwrap_or(u32::MAX)
    }

    /// A disc that holds the whole terminal with room to pan. It is kept while it still does.
    fn patch(&self, size: Size) -> Disc {
        let needed =
            f64::from(size.width / 2).hypot(size.height.into()) / self.viewport.scale + 2.0;
        let radius = ((1.4 * needed) as u32 + 2).min(self.largest_radius());
        let serves = |job: &&TilingJob| {
            let reach = (job.disc.centre() - self.viewport.centre).norm() + 1.1 * needed;
            job.fields == self.fields
                && job.disc.radius <= 2 * radius
                && reach < job.disc.radius.into()
        };
        let fresh = Disc { centre: self.viewport.nearest_point(), radius };
        self.tilings.job().filter(serves).map_or(fresh, |job| job.disc)
    }

    /// A disc as wide as a picture of so many columns.
    pub fn exported_disc(&self, columns: u16) -> Disc {
        let radius = (f64::from(columns) / 2.0 / self.viewport.scale).ceil() as u32;
        let least = picture::default_radius(&self.fields, Format::Text);
        Disc {
            centre: self.viewport.nearest_point(),
            radius: radius.clamp(least, self.largest_radius()),
        }
    }

    pub fn zoom(&mut self, step: isize) {
        let place = SCALES.iter().position(|&scale| scale >= self.viewport.scale).unwrap_or(0);
        self.viewport.scale = SCALES[place.saturating_add_signed(step).min(SCALES.len() - 1)];
    }

    pub fn pan_towards(&mut self, direction: Move) {
        let (across, down) = direction.steps(1);
        self.pan(PAN * across as f64, PAN / 2.0 * down as f64);
    }

    /// Moves the view by columns to the right and rows down.
    pub fn pan(&mut self, columns: f64, rows: f64) {
        let reach = f64::from(PICTURE_CENTRE);
        let centre =
            self.viewport.centre + Complex64::new(columns, -2.0 * rows) / self.viewport.scale;
        self.viewport.centre =
            Complex64::new(centre.re.clamp(-reach, reach), centre.im.clamp(-reach, reach));
    }

    pub fn return_to_origin(&mut self) {
        self.viewport.centre = Complex64::ZERO;
    }

    /// Goes through the ideal, then the other colours in view, then back to all of them.
    pub fn step_highlight(&mut self, step: isize, mut colours: BTreeSet<u64>) {
        colours.insert(0);
        self.highlight = match self.highlight {
            None if step > 0 => colours.first(),
            None => colours.last(),
            Some(colour) if step > 0 => colours.range(colour + 1..).next(),
            Some(colour) => colours.range(..colour).next_back(),
        }
        .copied();
    }

    /// Returns whether the terminal has colours enough for the other marks.
    pub fn toggle_letters(&mut self, theme: Theme) -> bool {
        match self.marks {
            Marks::Discs => self.marks = Marks::Letters,
            Marks::Letters if theme.depth >= Depth::Indexed => self.marks = Marks::Discs,
            Marks::Letters => return false,
        }
        true
    }

    /// `None` until the tiling has come.
    pub fn sketch<'a>(
        &'a self,
        side: usize,
        colouring: &'a Colouring,
        k: u64,
    ) -> Option<Sketch<'a>> {
        let (tiling, radius) = (&self.tilings.output()?[side], self.tilings.job()?.disc.radius);
        let Self { highlight, viewport, marks, .. } = *self;
        Some(Sketch {
            field: self.fields[side],
            tiling,
            colouring,
            k,
            highlight,
            viewport,
            radius,
            marks,
        })
    }
}

/// The picture above its legend.
pub fn draw(screen: &mut Screen, mut area: Rect, sketch: &Sketch) {
    let mut legend = take_bottom(&mut area, 1);
    let window = (area.width.into(), area.height.into());
    screen.scene(area, &sketch.scene(Some(window)));
    screen.target(area, Target::Figure);

    let swatch = |screen: &mut Screen, legend: &mut Rect, colour: u64| {
        let (mark, ink) = glyphs(sketch.role(colour), &sketch.plane(), screen.theme.charset);
        screen.put(legend, &mark, screen.theme.ink(ink));
    };
    let (named, colours) = (sketch.highlight.unwrap_or(0), sketch.colours_in(window));
    swatch(screen, &mut legend, named);
    let name = if named == 0 { " = (q)  ".into() } else { format!(" = colour {named}  ") };
    screen.put(&mut legend, &name, STRONG);
    let coverage = format!("{} of {} in view ", colours.len(), counted(sketch.k, "colours"));
    screen.put(&mut legend, &coverage, FAINT);
    let swatch_width = if sketch.marks == Marks::Letters && sketch.k > 52 { 3 } else { 2 };
    if sketch.highlight.is_none() && colours.len() * swatch_width <= legend.width.into() {
        for &colour in &colours {
            screen.put(&mut legend, " ", PLAIN);
            swatch(screen, &mut legend, colour);
        }
    }
}
