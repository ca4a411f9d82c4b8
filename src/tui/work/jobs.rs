//! The computation behind each pane.

use super::{Job, Lane};
use crate::math::ideals::Colouring;
use crate::math::series::Direction;
use crate::math::tiling::{Disc, Tiling};
use crate::math::{Control, Counter, Counts, Error, Field, Result};
use crate::report::asymptotics::{self, Asymptotics};
use crate::report::characters::CharacterTable;
use crate::report::colourings::List;
use crate::report::group::GroupReport;
use crate::report::series::{Page, PageQuery};

/// The list of colourings is built for the block of the cursor and the two beside it.
pub const BLOCK: u64 = 32;

#[derive(Clone, PartialEq)]
pub struct GroupJob(pub Vec<&'static Field>);

impl Job for GroupJob {
    type Output = Vec<GroupReport>;
    const LANE: Lane = Lane::Group;

    fn run(&self, control: &Control, early: &mut dyn FnMut(Self::Output)) -> Result<Self::Output> {
        let reports: Vec<_> = self.0.iter().map(|field| GroupReport::new(field)).collect();
        early(reports.clone());
        reports.into_iter().map(|report| report.with_class_group(control)).collect()
    }
}

#[derive(Clone, PartialEq)]
pub struct CharactersJob(pub Vec<&'static Field>);

impl Job for CharactersJob {
    type Output = Vec<CharacterTable>;
    const LANE: Lane = Lane::Characters;

    fn run(&self, control: &Control, _: &mut dyn FnMut(Self::Output)) -> Result<Self::Output> {
        self.0
            .iter()
            .enumerate()
            .map(|(i, field)| CharacterTable::new(field, &control.step(i, self.0.len())))
            .collect()
    }
}

impl Job for PageQuery {
    type Output = Page;
    const LANE: Lane = Lane::Series;

    fn run(&self, control: &Control, early: &mut dyn FnMut(Page)) -> Result<Page> {
        self.compute(control, early)
    }

    fn extends(&self, earlier: &Self) -> bool {
        self.counters == earlier.counters
    }
}

impl Job for asymptotics::Query {
    type Output = Asymptotics;
    const LANE: Lane = Lane::Sums;

    /// The table comes first, with a coarse chart; a finer chart then takes its place.
    fn run(&self, control: &Control, early: &mut dyn FnMut(Asymptotics)) -> Result<Asymptotics> {
        let points = asymptotics::fine_points(self.x);
        if points > self.points {
            self.compute(&control.part(0.0, 0.4), &mut |so_far| early(so_far.clone()))?;
            return Self { points, ..self.clone() }.compute(&control.part(0.4, 1.0), &mut |_| {});
        }
        self.compute(control, &mut |so_far| early(so_far.clone()))
    }
}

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
    const LANE: Lane = Lane::Colourings;

    fn run(&self, control: &Control, _: &mut dyn FnMut(ColouringsPage)) -> Result<ColouringsPage> {
        let k = self.resolve(control)?;
        let side = |(&field, block): (&&'static Field, u64)| match List::new(field, k, control) {
            Err(Error::Input(limit)) => Ok(Listed::Refused(limit)),
            Ok(List { reason: Some(reason), .. }) => Ok(Listed::Impossible(reason)),
            Err(error) => Err(error),
            Ok(List { colourings, .. }) => {
                let colourings = colourings.expect("a list without a reason has colourings");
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

#[derive(Clone, PartialEq)]
pub struct TilingJob {
    pub fields: Vec<&'static Field>,
    pub disc: Disc,
}

impl Job for TilingJob {
    /// Empty for a field that has no explicit colourings.
    type Output = Vec<Tiling>;
    const LANE: Lane = Lane::Tiling;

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
