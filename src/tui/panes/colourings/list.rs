//! The list of the colourings with k colours, of which only a stretch is built.

use crate::math::ideals::Colouring;
use crate::math::series::Direction;
use crate::math::{Control, Counter, Counts, Error, Field, Result};
use crate::render::table::{Cell, Column, Table};
use crate::report::colourings::{self, List};
use crate::tui::work::Job;

/// The list of colourings is built for the block of the cursor and the two beside it.
pub const BLOCK: u64 = 32;

#[derive(Clone, PartialEq)]
pub struct ColouringsJob {
    pub fields: Vec<&'static Field>,
    pub k: u64,
    pub pinned: bool,
    /// The block of each side's cursor.
    pub blocks: [u64; 2],
}

pub struct ColouringsPage {
    pub k: u64,
    /// The nearest smaller and larger k that some side allows.
    pub neighbours: [Option<u64>; 2],
    pub sides: Vec<Listed>,
}

pub enum Listed {
    Entries(Stretch),
    /// Why this k has no colouring.
    Impossible(String),
    /// The limit that this field or k is past.
    Refused(String),
}

/// Consecutive entries of a list of `count`.
pub struct Stretch {
    pub count: u64,
    entries: Vec<Colouring>,
}

impl Stretch {
    pub fn get(&self, place: u64) -> Option<&Colouring> {
        self.entries.get(place.checked_sub(self.entries.first()?.place)? as usize)
    }
}

impl ColouringsJob {
    fn nearest(&self, k: u64, direction: Direction, control: &Control) -> Result<Option<u64>> {
        let explicit = self.fields.iter().filter(|field| field.is_explicit());
        let each = explicit.map(|field| {
            Counter::new(field, Counts::Colourings).neighbour(k, direction, &control.quiet())
        });
        Ok(each
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .min_by_key(|near| near.abs_diff(k)))
    }

    /// The k that the selection means.
    pub fn resolve(&self, control: &Control) -> Result<u64> {
        if self.pinned {
            Ok(self.k)
        } else {
            Ok(self.nearest(self.k - 1, Direction::Above, control)?.unwrap_or(self.k))
        }
    }
}

impl Job for ColouringsJob {
    type Output = ColouringsPage;

    fn run(&self, control: &Control, _: &mut dyn FnMut(ColouringsPage)) -> Result<ColouringsPage> {
        let k = self.resolve(control)?;
        let side = |(&field, block): (&&'static Field, u64)| match List::new(field, k, control) {
            Err(Error::Input(limit)) => Ok(Listed::Refused(limit)),
            Ok(List { reason: Some(reason), .. }) => Ok(Listed::Impossible(reason)),
            Err(error) => Err(error),
            Ok(List { colourings: None, .. }) => Ok(Listed::Impossible(String::new())),
            Ok(List { colourings: Some(colourings), .. }) => {
                let entries = colourings
                    .entries(block.saturating_sub(1) * BLOCK..(block + 2) * BLOCK, control)?;
                Ok(Listed::Entries(Stretch { count: colourings.count(), entries }))
            }
        };
        Ok(ColouringsPage {
            k,
            sides: self.fields.iter().zip(self.blocks).map(side).collect::<Result<_>>()?,
            neighbours: [
                self.nearest(k, Direction::Below, control)?,
                self.nearest(k, Direction::Above, control)?,
            ],
        })
    }

    fn extends(&self, earlier: &Self) -> bool {
        *self == Self { blocks: self.blocks, ..earlier.clone() }
    }
}

/// The whole list, of which only a stretch is built.
pub struct Entries<'a> {
    pub field: &'a Field,
    pub stretch: &'a Stretch,
    /// Whether to name just the kind of symmetry, to leave room for q.
    pub brief: bool,
}

impl Table for Entries<'_> {
    fn columns(&self) -> Vec<Column> {
        let mut columns = colourings::columns();
        if self.brief {
            columns[1].title = Some("kind".into());
        }
        columns
    }

    fn height(&self) -> usize {
        self.stretch.count as usize
    }

    fn row(&self, index: usize) -> Vec<Cell> {
        let Some(colouring) = self.stretch.get(index as u64) else {
            return vec![(index as u64 + 1).into(), "…".into()];
        };
        let mut cells = colourings::cells(self.field, colouring);
        if self.brief && !colouring.is_perfect() {
            cells[1] = "chiral".into();
        }
        cells
    }
}
