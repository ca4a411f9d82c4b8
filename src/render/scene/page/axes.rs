//! Charts on a page.

use super::{Anchor, PAPER, Page, Pen, Piece};
use crate::render::palette::{self, Rgb};
use crate::render::scene::axis::Tick;
use crate::render::scene::cells::Plot;
use crate::render::scene::{Axis, Frame, Point, Role, Scene, Shape, Span, font};

const WIDTH: f64 = 820.0;
const LEFT: f64 = 90.0;
const RIGHT: f64 = 780.0;
const TEXT: f64 = 14.0;

/// The part of a page that a chart's axes span.
struct Area<'a> {
    x: &'a Axis,
    y: &'a Axis,
    corner: Point,
    size: (f64, f64),
    /// The size of its text, which its lines and marks follow.
    text: f64,
}

pub fn figure(scenes: &[Scene]) -> Page {
    let mut page = Page::new(WIDTH, 0.0, PAPER);
    let height = if scenes.len() == 1 { 400.0 } else { 300.0 };
    for scene in scenes {
        let Frame::Axes { x, y } = &scene.frame else { continue };
        let area = Area {
            x,
            y,
            corner: (LEFT, page.height + 42.0),
            size: (RIGHT - LEFT, height),
            text: TEXT,
        };
        let (x_ticks, y_ticks) = (x.ticks(8), y.ticks(8));
        area.grid(&mut page, &x_ticks, &y_ticks);
        let bottom = area.axes(&mut page, &x_ticks, &y_ticks);
        area.shapes(&mut page, scene);
        page.height = area.key(&mut page, scene, bottom).ceil() + 14.0;
    }
    page
}

/// The plot alone, to stand among characters that are `line` pixels high.
pub fn window(page: &mut Page, scene: &Scene, (x, y): (&Axis, &Axis), plot: &Plot, line: f64) {
    let (text, edge) = (0.75 * line, 0.15 * line);
    let size = (page.width - 2.0 * edge, page.height - 2.0 * edge);
    let area = Area { x, y, corner: (edge, edge), size, text };
    area.grid(page, &plot.x_ticks(), plot.y_ticks());
    area.shapes(page, scene);
}

fn colour(role: Role, page: &Page) -> Rgb {
    match role {
        Role::Side(side) => palette::side(side),
        Role::Cursor => page.ink(0.55),
        _ => page.ink(1.0),
    }
}

impl Area<'_> {
    /// From positions along the axes.
    fn at(&self, across: f64, up: f64) -> Point {
        (self.corner.0 + across * self.size.0, self.corner.1 + (1.0 - up) * self.size.1)
    }

    fn place(&self, (x, y): Point) -> Point {
        self.at(self.x.position(x), self.y.position(y))
    }

    fn grid(&self, page: &mut Page, x_ticks: &[Tick], y_ticks: &[Tick]) {
        let upright = x_ticks.iter().map(|&(x, _)| (self.at(x, 0.0), self.at(x, 1.0)));
        let level = y_ticks.iter().map(|&(y, _)| (self.at(0.0, y), self.at(1.0, y)));
        let pen = Pen::solid(page.ink(0.11), 1.0);
        page.pieces.extend(upright.chain(level).map(|(from, to)| Piece::Line { from, to, pen }));
    }

    /// Returns where their labels end.
    fn axes(&self, page: &mut Page, x_ticks: &[Tick], y_ticks: &[Tick]) -> f64 {
        let (origin, pen) = (self.at(0.0, 0.0), Pen::solid(page.ink(1.0), 1.0));
        let ends = [self.at(1.0, 0.0), self.at(0.0, 1.0)];
        page.pieces.extend(ends.map(|to| Piece::Line { from: origin, to, pen }));
        for (position, label) in x_ticks {
            page.text(
                (self.at(*position, 0.0).0, origin.1 + 20.0),
                TEXT,
                Anchor::Middle,
                &label.replace('-', "−"),
            );
        }
        for (position, label) in y_ticks {
            let size = TEXT.min(TEXT * (LEFT - 12.0) / font::width(label, TEXT));
            page.text(
                (LEFT - 8.0, self.at(0.0, *position).1 + 5.0),
                size,
                Anchor::End,
                &label.replace('-', "−"),
            );
        }
        page.text((self.at(0.5, 0.0).0, origin.1 + 44.0), 16.0, Anchor::Middle, &self.x.title());
        page.text((LEFT - 20.0, self.corner.1 - 16.0), 16.0, Anchor::Start, &self.y.title());
        origin.1 + 54.0
    }

    fn pen(&self, role: Role, page: &Page) -> Pen {
        let dashes = (role == Role::Guide).then_some((0.4 * self.text, 0.3 * self.text));
        Pen { colour: colour(role, page), width: (0.075 * self.text).max(1.0), dashes }
    }

    /// Discs for the first side and squares for the second, so that grey print tells them apart.
    fn mark(&self, centre: Point, role: Role, page: &Page) -> Piece {
        let (radius, fill) = (0.2 * self.text, colour(role, page));
        match role {
            Role::Side(0) => Piece::Disc { centre, radius, fill, pen: None },
            _ => Piece::square(centre, 0.9 * radius, fill),
        }
    }

    fn ribbon(&self, spans: &[Span], role: Role, page: &Page) -> Piece {
        let upper = spans.iter().map(|span| self.place((span.x, span.high)));
        let lower = spans.iter().rev().map(|span| self.place((span.x, span.low)));
        let mut corners: Vec<Point> = upper.chain(lower).collect();
        corners.dedup();
        // A second side's must leave the first in sight.
        let (opacity, width) = if role == Role::Side(0) { (0.8, 1.4) } else { (0.45, 1.0) };
        let pen = Pen { width: width * self.pen(role, page).width, ..self.pen(role, page) };
        Piece::Polygon { corners, fill: pen.colour, opacity, pen: Some(pen) }
    }

    fn shapes(&self, page: &mut Page, scene: &Scene) {
        for shape in &scene.shapes {
            let piece = match shape {
                Shape::Line(from, to, role) => Piece::Line {
                    from: self.place(*from),
                    to: self.place(*to),
                    pen: self.pen(*role, page),
                },
                Shape::Ribbon(spans, role) => self.ribbon(spans, *role, page),
                Shape::Mark(at, role) => self.mark(self.place(*at), *role, page),
                Shape::Label(at, text, role) => {
                    let ((x, y), size) = (self.place(*at), self.text);
                    let (text, colour) = (text.clone(), colour(*role, page));
                    Piece::Text {
                        at: (x - 0.6 * size, y - 0.6 * size),
                        size,
                        anchor: Anchor::End,
                        text,
                        colour,
                    }
                }
                Shape::Polygon(..) => continue,
            };
            page.pieces.push(piece);
        }
    }

    /// The key and the caption below `top`. Returns where they end.
    fn key(&self, page: &mut Page, scene: &Scene, mut top: f64) -> f64 {
        for entry in &scene.key {
            let y = top + 0.8 * TEXT;
            page.pieces.push(match scene.has_marks(entry.role) {
                true => self.mark((LEFT - 10.0, y), entry.role, page),
                false => {
                    let pen = self.pen(entry.role, page);
                    let pen =
                        if entry.role == Role::Guide { pen } else { Pen { width: 3.0, ..pen } };
                    Piece::Line { from: (LEFT - 20.0, y), to: (LEFT + 4.0, y), pen }
                }
            });
            let text = format!("{}{}", entry.name, entry.detail);
            top = page.paragraph((LEFT + 12.0, top), TEXT, Anchor::Start, &text, RIGHT - LEFT);
        }
        let room = RIGHT - LEFT + 20.0;
        scene.caption.iter().fold(top, |top, text| {
            page.paragraph((LEFT - 20.0, top), 13.0, Anchor::Start, text, room)
        })
    }
}
