//! A colouring drawn on a tiling: what can be asked for.

mod figure;
mod sketch;

use super::{Report, Request, colourings, subject};
use crate::math::tiling::{self, Disc, Offset};
use crate::math::{self, Control, Error, Field, limits};
use crate::render::Format;
use figure::Figure;

pub use sketch::{Sketch, Style, natural_scale};

/// TeX holds a whole figure in its memory, about half of which this many points fill.
const TEX_POINTS: u32 = 3000;

/// The radius that fills 80 columns as text, or makes a clear figure.
pub fn default_radius(fields: &[&Field], format: Format) -> u32 {
    if format == Format::Text { (38.0 / natural_scale(fields)) as u32 } else { 10 }
}

/// The largest patch that every side with a picture allows in a format.
pub fn largest_radius(fields: &[&Field], format: Format) -> u32 {
    let points = if format == Format::Latex {
        TEX_POINTS / fields.len() as u32
    } else {
        limits::PICTURE_POINTS
    };
    let share = (f64::from(points) / f64::from(limits::PICTURE_POINTS)).sqrt();
    let drawn = fields.iter().filter(|field| field.countability().offers_colourings());
    drawn
        .map(|field| (share * f64::from(tiling::largest_radius(field))) as u32)
        .min()
        .unwrap_or(u32::MAX)
}

/// The offset of one of these fields. In a comparison, a lattice leaves it to the other side.
pub fn offset_of(field: &Field, fields: &[&Field], wanted: Option<Offset>) -> Offset {
    let left_to_other = field.degree() <= 2 && fields.iter().any(|other| other.degree() > 2);
    wanted.filter(|_| !left_to_other).unwrap_or(Offset::default_for(field))
}

/// A colouring by its number in the list, from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub field: &'static Field,
    pub index: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Query {
    pub choices: Vec<Choice>,
    pub k: u64,
    pub disc: Disc,
    /// `None` for each field's own.
    pub offset: Option<Offset>,
    pub style: Style,
    /// The one colour to show, if not all.
    pub highlight: Option<u64>,
}

impl Query {
    fn fields(&self) -> Vec<&'static Field> {
        self.choices.iter().map(|choice| choice.field).collect()
    }

    fn offset_of(&self, field: &Field) -> Offset {
        offset_of(field, &self.fields(), self.offset)
    }
}

impl Request for Query {
    fn name(&self) -> &'static str {
        "draw"
    }

    fn title(&self) -> String {
        format!("Picture of a colouring of {} with k = {}", subject::named(&self.fields()), self.k)
    }

    fn arguments(&self, _: Format) -> Vec<String> {
        let (Choice { field, index }, Disc { centre: (x, y), radius }) =
            (self.choices[0], self.disc);
        let is_offset =
            self.fields().iter().any(|field| self.offset_of(field) != Offset::default_for(field));
        let options = [
            Some(format!("{} {} --index {index} --radius {radius}", field.n(), self.k)),
            ((x, y) != (0, 0)).then(|| format!("--centre={x},{y}")),
            self.offset.filter(|_| is_offset).map(|offset| format!("--offset {offset}")),
            (self.style == Style::Cells).then(|| "--style cells".into()),
            self.highlight.map(|colour| format!("--highlight {colour}")),
            self.choices
                .get(1)
                .map(|other| format!("--with {} --with-index {}", other.field.n(), other.index)),
        ];
        options.into_iter().flatten().collect()
    }

    fn formats(&self) -> &'static [Format] {
        &[Format::Text, Format::Svg, Format::Png, Format::Latex, Format::Json]
    }

    fn has_drawing(&self) -> bool {
        true
    }

    fn caveats(&self) -> Vec<String> {
        self.choices.iter().filter_map(|choice| colourings::caveat(choice.field)).collect()
    }

    fn prepare(&self, format: Format, control: &Control) -> math::Result<Box<dyn Report + '_>> {
        let largest = largest_radius(&self.fields(), format);
        if format == Format::Latex && self.disc.radius > largest {
            return Err(Error::Input(format!(
                "this patch is too big for TeX's memory; choose a radius from 1 to {largest}, or write .svg or .png"
            )));
        }
        if self.highlight.is_some_and(|colour| colour >= self.k) {
            let last = self.k - 1;
            return Err(Error::Input(format!(
                "there is no such colour to highlight; choose one from 0 to {last}"
            )));
        }
        Ok(Box::new(Figure::new(self, format, control)?))
    }
}
