//! From a figure to the bytes that show it.

use std::sync::atomic::{AtomicU32, Ordering};

use icy_sixel::{EncodeOptions, sixel_encode};
use image::{DynamicImage, RgbaImage, imageops};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;
use ratatui_image::protocol::{self, iterm2::Iterm2, kitty::Kitty, sixel::Sixel};
use rayon::prelude::*;

use super::probe::{Canvas, Protocol};
use crate::math::{Control, Error, Result};
use crate::render::scene::{Page, pixels};
use crate::tui::terminal::Image;
use crate::tui::widgets::Figure;

/// The most pixels across and down. xterm cuts a sixel image off at 1000 each way, and lower parts
/// let the cores share the encoding, which is most of a frame's time.
const LARGEST_SIXEL: (u16, u16) = (1000, 400);

fn failed(error: impl std::fmt::Display) -> Error {
    Error::Failed(error.to_string())
}

pub fn image(figure: &Figure, canvas: Canvas, control: &Control) -> Result<Image> {
    let (area, cell) = (figure.area, (canvas.cell.0.into(), canvas.cell.1.into()));
    let pixmap = pixels::draw(
        &Page::on_screen(&figure.scene, figure.grid, cell, canvas.background),
        1.0,
        control,
    )?;
    let (width, height) = (pixmap.width(), pixmap.height());
    let pixels = RgbaImage::from_raw(width, height, pixmap.take()).expect("four bytes to a pixel");
    let mut removal = String::new();
    let parts = match canvas.protocol {
        Protocol::Sixel => {
            let tiles = tiles(area, canvas.cell).into_par_iter();
            tiles
                .map(|tile| Ok((tile, sixel(&pixels, area, tile, canvas.cell)?)))
                .collect::<Result<_>>()?
        }
        Protocol::Iterm2 => {
            let image =
                Iterm2::new(DynamicImage::from(pixels), area.as_size(), false).map_err(failed)?;
            vec![(area, protocol::Protocol::ITerm2(image))]
        }
        Protocol::Kitty => {
            let id = kitty_id();
            removal = format!("\x1b_Gq=2,a=d,d=I,i={id}\x1b\\");
            let image =
                Kitty::new(DynamicImage::from(pixels), area.as_size(), id, false, true, false);
            vec![(area, protocol::Protocol::Kitty(image.map_err(failed)?))]
        }
    };
    let mut cells = Buffer::empty(area);
    parts
        .iter()
        .for_each(|(place, part)| ratatui_image::Image::new(part).render(*place, &mut cells));
    Image::new(&cells, removal).map_err(failed)
}

/// A number of 24 bits that differs from that of any image still on screen.
fn kitty_id() -> u32 {
    static ISSUED: AtomicU32 = AtomicU32::new(0);
    (std::process::id() % 255 + 1) << 16 | ISSUED.fetch_add(1, Ordering::Relaxed) & 0xffff
}

/// Equal parts of an area, none of which is too large for a sixel image.
fn tiles(area: Rect, cell: (u16, u16)) -> Vec<Rect> {
    let side = |cells: u16, most: u16| cells.div_ceil(cells.div_ceil(most.max(1)));
    let width = side(area.width, LARGEST_SIXEL.0 / cell.0);
    let height = side(area.height, LARGEST_SIXEL.1 / cell.1);
    let row = |y| {
        (area.x..area.right()).step_by(width.into()).map(move |x| Rect::new(x, y, width, height))
    };
    (area.y..area.bottom())
        .step_by(height.into())
        .flat_map(row)
        .map(|tile| tile.intersection(area))
        .collect()
}

/// Without the dithering of `Sixel::new`, which speckles flat colours and takes longer.
fn sixel(
    pixels: &RgbaImage,
    area: Rect,
    tile: Rect,
    cell: (u16, u16),
) -> Result<protocol::Protocol> {
    let [x, width] =
        [tile.x - area.x, tile.width].map(|columns| u32::from(columns) * u32::from(cell.0));
    let [y, height] =
        [tile.y - area.y, tile.height].map(|rows| u32::from(rows) * u32::from(cell.1));
    let part = imageops::crop_imm(pixels, x, y, width, height).to_image();
    let options = EncodeOptions { diffusion: 0.0, ..EncodeOptions::default() };
    let data = sixel_encode(&part, width as usize, height as usize, &options).map_err(failed)?;
    Ok(protocol::Protocol::Sixel(Sixel { data, size: tile.as_size(), is_tmux: false }))
}
