//! The stretch of an endless series that the explorer holds around its cursor.

use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::{Entry, Layout, Opening, Row, Totals, explanation, merge};
use crate::math::series::Direction;
use crate::math::{Control, Counter, Result, limits};
use crate::render::table::{Cell, Column, Table};

#[derive(Clone, Debug, PartialEq)]
pub struct PageQuery {
    pub counters: Vec<Counter>,
    pub around: u64,
    /// The rows wanted on each side of `around`.
    pub reach: usize,
    /// A k that gets a row even if its terms are zero.
    pub pinned: Option<u64>,
}

#[derive(Clone)]
pub struct Page {
    pub openings: Vec<Opening>,
    pub rows: Vec<Row>,
    /// For each row, a sentence or two per side.
    pub explanations: Vec<Vec<String>>,
    /// Every non-zero term in this range has a row.
    covers: RangeInclusive<u64>,
    columns: Vec<Column>,
    cells: Vec<Vec<Cell>>,
}

impl PageQuery {
    /// `early` gets the page before the running totals, which can take longer, are added.
    pub fn compute(&self, control: &Control, early: &mut dyn FnMut(Page)) -> Result<Page> {
        let (mut rows, covers) = self.rows(&control.part(0.0, 0.6))?;
        let layout = Layout::new(&self.counters, true, true);
        layout.count_others(&mut rows, control)?;
        let explain = |row: &Row| {
            let mut sentences = Vec::new();
            for (entry, counter) in row.entries.iter().zip(&self.counters) {
                sentences.push(match entry.count == 0 && self.pinned == Some(row.k) {
                    true => explanation::why_none(*counter, row.k, &control.quiet())?,
                    false => explanation::explain(*counter, row.k, entry.count, control)?,
                });
            }
            Ok(sentences)
        };
        let mut page = Page {
            explanations: rows.par_iter().map(explain).collect::<Result<_>>()?,
            openings: self
                .counters
                .iter()
                .map(|&counter| Opening::new(counter, control))
                .collect::<Result<_>>()?,
            columns: layout.columns(0),
            cells: Vec::new(),
            rows,
            covers,
        };
        if !page.is_first() {
            early(page.tabulated(&layout).clone());
        }
        let mut totals =
            Totals::before(*page.covers.start(), &self.counters, &control.part(0.6, 1.0))?;
        page.rows.iter_mut().for_each(|row| totals.add(row));
        page.tabulated(&layout);
        Ok(page)
    }

    fn rows(&self, control: &Control) -> Result<(Vec<Row>, RangeInclusive<u64>)> {
        let side = |k, direction, control: Control| -> Result<Vec<Row>> {
            let terms = self
                .counters
                .iter()
                .map(|counter| counter.beside(k, direction, self.reach, &control));
            Ok(merge(&terms.collect::<Result<Vec<_>>>()?).collect())
        };
        let mut rows = side(self.around, Direction::Below, control.step(0, 2))?;
        let mut above = side(self.around - 1, Direction::Above, control.step(1, 2))?;
        // Past `reach` rows, one side of a comparison may have run out.
        rows.drain(..rows.len().saturating_sub(self.reach));
        above.truncate(self.reach);
        let first = if rows.len() < self.reach { 1 } else { rows[0].k };
        let last = if above.len() < self.reach { limits::K.max } else { above[self.reach - 1].k };
        rows.append(&mut above);
        if let Some(k) = self.pinned.filter(|k| (first..=last).contains(k))
            && let Err(place) = rows.binary_search_by_key(&k, |row| row.k)
        {
            rows.insert(place, Row { k, entries: [Entry::default(); 2] });
        }
        Ok((rows, first..=last))
    }
}

impl Page {
    /// Whether the series has no terms before this page.
    pub fn is_first(&self) -> bool {
        *self.covers.start() == 1
    }

    /// Whether this page reaches the limit on k.
    pub fn is_last(&self) -> bool {
        *self.covers.end() == limits::K.max
    }

    fn tabulated(&mut self, layout: &Layout) -> &Self {
        let cells = |row: &Row| {
            let mut cells = Vec::new();
            layout.cells(row, &mut cells);
            cells
        };
        self.cells = self.rows.par_iter().map(cells).collect();
        self
    }

    /// The row of k if it is `pinned`, and otherwise of the first term from k on. `None` if that
    /// row is not on this page.
    pub fn locate(&self, k: u64, pinned: bool) -> Option<usize> {
        match self.rows.binary_search_by_key(&k, |row| row.k) {
            Ok(place) => Some(place),
            Err(place) if !pinned && self.covers.contains(&k) => {
                Some(place.min(self.rows.len().checked_sub(1)?))
            }
            Err(_) => None,
        }
    }
}

impl Table for Page {
    fn columns(&self) -> Vec<Column> {
        self.columns.clone()
    }

    fn height(&self) -> usize {
        self.rows.len()
    }

    fn row(&self, index: usize) -> Vec<Cell> {
        self.cells[index].clone()
    }
}
