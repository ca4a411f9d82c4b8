//! A tiling with unit edges whose vertices lie in Z\[ξ\], and the Voronoi cells of those vertices.
//!
//! M_3 gets its triangles. Every other planar module gets the rhombus tiling dual to de Bruijn's
//! multigrid with an offset γ. With γ = 1/2 the tiling has the full N-fold symmetry about the
//! origin: the square lattice for n = 4, and Ammann–Beenker's for n = 8. Penrose's needs offsets
//! with a whole sum, so n = 5 takes γ = 1/5 unless told otherwise.

mod crossings;
mod disc;
mod lattices;
mod multigrid;
mod offset;
mod patch;
mod places;
mod voronoi;

use num_complex::Complex64;

use self::patch::Patch;
use super::{Control, Error, Field, Result};
use crate::math::ideals::Ring;

pub use disc::{Disc, largest_radius};
pub use offset::Offset;
pub use patch::Vertex;

/// The tiles that have all their corners in a disc.
#[derive(Clone, Debug, Default)]
pub struct Tiling {
    pub vertices: Vec<Vertex>,
    /// Places in `vertices`, anticlockwise.
    pub tiles: Vec<Vec<usize>>,
    /// For each vertex, the corners of its Voronoi cell in the whole, infinite tiling,
    /// anticlockwise. For M_1 it is a unit square. Empty unless made by [`Self::with_cells`].
    pub outlines: Vec<Vec<Complex64>>,
}

impl Tiling {
    pub fn new(field: &Field, disc: Disc, offset: Offset, control: &Control) -> Result<Self> {
        let Patch { vertices, tiles, .. } = fill(field, disc, offset, control)?;
        Ok(Self { vertices, tiles, outlines: Vec::new() })
    }

    pub fn with_cells(
        field: &Field,
        disc: Disc,
        offset: Offset,
        control: &Control,
    ) -> Result<Self> {
        let patch = fill(field, disc, offset, control)?;
        let outlines = voronoi::outlines(&patch, control)?;
        Ok(Self { vertices: patch.vertices, tiles: patch.tiles, outlines })
    }
}

fn fill<'a>(field: &'a Field, disc: Disc, offset: Offset, control: &Control) -> Result<Patch<'a>> {
    disc.check(field)?;
    offset.check(field)?;
    let mut patch = Patch::new(Ring::of(field)?, disc);
    match field.n() {
        1 => lattices::add_line(&mut patch),
        3 => lattices::add_triangles(&mut patch),
        _ => multigrid::add_rhombi(&mut patch, offset, control)?,
    }
    if patch.vertices.is_empty() {
        return Err(Error::Input(
            "no whole tile fits in this patch; choose a larger radius".into(),
        ));
    }
    Ok(patch)
}

#[cfg(test)]
mod tests;
