//! A scene in characters. The screen and the text export show the same raster.

mod axes;
mod plane;
mod raster;
mod rows;

use super::{Frame, Scene};
use crate::render::Charset;

pub use axes::Plot;
pub use plane::swatch;
pub use raster::{Ink, Raster};

pub fn draw(scene: &Scene, (width, height): (usize, usize), charset: Charset) -> Raster {
    let mut raster = Raster::new(width, height, charset);
    match &scene.frame {
        Frame::Plane(plane) => plane::draw(scene, plane, &mut raster),
        Frame::Axes { .. } => {
            if let Some(plot) = Plot::of(scene, (width, height), charset) {
                plot.draw_frame(&mut raster);
                plot.draw_shapes(&mut raster);
            }
        }
    }
    raster
}
