//! The Voronoi cell of each vertex: the points nearer to it than to any other.
//!
//! The short diagonal cuts a rhombus into two triangles with no obtuse angle. So these triangles
//! are Delaunay's, and the corners of a vertex's cell are the circumcentres of those that meet
//! there. No neighbour is searched for. Time: constant for each tile, and a short sort for each
//! vertex.

use num_complex::Complex64;

use super::patch::{Patch, Tile};
use crate::math::{Control, Result};

/// The anticlockwise outline for each vertex. The rim's tiles complete the outer cells.
pub fn outlines(patch: &Patch, control: &Control) -> Result<Vec<Vec<Complex64>>> {
    let position = |place: usize| patch.vertices[place].position;
    if patch.ring.degree == 1 {
        return Ok(patch.vertices.iter().map(|vertex| unit_square(vertex.position)).collect());
    }
    // A Voronoi cell has six corners on average.
    let mut outlines: Vec<_> = patch.vertices.iter().map(|_| Vec::with_capacity(7)).collect();
    for places in &patch.tiles {
        let tile = match places[..] {
            [a, b, c, d] => Tile::Rhombus([a, b, c, d].map(position)),
            _ => Tile::Triangle(std::array::from_fn(|i| position(places[i]))),
        };
        share_centres(tile, |corner, centre| outlines[places[corner]].push(centre));
    }
    for &tile in &patch.rim {
        share_centres(tile, |corner, centre| {
            if let Some(place) = patch.places.find(tile.corners()[corner]) {
                outlines[place].push(centre);
            }
        });
    }
    for (outline, vertex) in outlines.iter_mut().zip(&patch.vertices) {
        control.check()?;
        let angle = |corner: &Complex64| pseudo_angle(corner - vertex.position);
        outline.sort_unstable_by(|a, b| angle(a).total_cmp(&angle(b)));
    }
    Ok(outlines)
}

fn unit_square(centre: Complex64) -> Vec<Complex64> {
    let corners = [(0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5), (0.5, -0.5)];
    corners.map(|(x, y)| centre + Complex64::new(x, y)).into()
}

/// Gives each corner of a tile, by its number, the circumcentres of its triangles in that tile.
fn share_centres(tile: Tile, mut give: impl FnMut(usize, Complex64)) {
    let corners = match tile {
        Tile::Triangle([a, b, c]) => return (0..3).for_each(|i| give(i, (a + b + c) / 3.0)),
        Tile::Rhombus(corners) => corners,
    };
    let diagonal = |from: usize| corners[(from + 2) % 4] - corners[from];
    // The squares of the diagonals add up to 4. A square's two triangles have the same centre.
    let excess = diagonal(0).norm_sqr() - 2.0;
    if excess.abs() < 1e-6 {
        return (0..4).for_each(|i| give(i, corners[0] + diagonal(0) / 2.0));
    }
    for acute in if excess > 0.0 { [0, 2] } else { [1, 3] } {
        // With unit legs and a long diagonal of length D, the circumradius is 1/D.
        let centre = corners[acute] + diagonal(acute) / diagonal(acute).norm_sqr();
        [acute, (acute + 1) % 4, (acute + 3) % 4].into_iter().for_each(|i| give(i, centre));
    }
}

/// Grows with the argument of z from −π to π, at the cost of one division.
fn pseudo_angle(z: Complex64) -> f64 {
    (1.0 - z.re / z.l1_norm()).copysign(z.im)
}
