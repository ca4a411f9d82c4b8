//! The images on screen, which are drawn and encoded behind the event loop.
//!
//! Each place has one image in the making at most. When that is done, the next is of whatever is
//! wanted by then, so a held key never queues frames.

use std::sync::Arc;

use super::encode;
use super::probe::Canvas;
use crate::math::Result;
use crate::tui::terminal::Image;
use crate::tui::widgets::Figure;
use crate::tui::work::{Lane, Running, Task, Update, Workers};

#[derive(PartialEq)]
struct Order {
    figure: Figure,
    canvas: Canvas,
}

impl Order {
    /// Whether its image may show while that of the `next` is made.
    fn stands_in_for(&self, next: &Self) -> bool {
        self.figure.area == next.figure.area
            && self.canvas.cell == next.canvas.cell
            && self.figure.scene.stands_in_for(&next.figure.scene)
    }
}

#[derive(Default)]
struct Easel {
    making: Option<(Arc<Order>, Running<Image>)>,
    made: Option<(Arc<Order>, Arc<Image>)>,
}

#[derive(Default)]
pub struct Gallery(Vec<Easel>);

impl Gallery {
    /// The images that can show for these figures now. Work starts on those that are missing.
    pub fn show(
        &mut self,
        figures: Vec<Figure>,
        canvas: Option<Canvas>,
        workers: &mut Workers,
    ) -> Result<Vec<Arc<Image>>> {
        let mut earlier = std::mem::take(&mut self.0);
        for order in
            figures.into_iter().filter_map(|figure| Some(Order { figure, canvas: canvas? }))
        {
            let place = earlier.iter().position(|easel| easel.serves(&order));
            let mut easel = place.map(|place| earlier.swap_remove(place)).unwrap_or_default();
            easel.receive()?;
            easel.start(order, workers);
            self.0.push(easel);
        }
        Ok(self.0.iter().filter_map(|easel| Some(easel.made.as_ref()?.1.clone())).collect())
    }
}

impl Easel {
    fn serves(&self, order: &Order) -> bool {
        let newest = self
            .making
            .as_ref()
            .map(|(order, _)| order)
            .or(self.made.as_ref().map(|(order, _)| order));
        newest.is_some_and(|newest| newest.stands_in_for(order))
    }

    fn receive(&mut self) -> Result<()> {
        let Some((order, running)) = &self.making else { return Ok(()) };
        if let Some(Update::Finished(image)) = running.news().pop() {
            self.made = Some((order.clone(), Arc::new(image?)));
            self.making = None;
        }
        Ok(())
    }

    /// Unless it is busy, or has made just this.
    fn start(&mut self, order: Order, workers: &mut Workers) {
        if self.making.is_none() && self.made.as_ref().is_none_or(|(made, _)| **made != order) {
            let order = Arc::new(order);
            let wanted = order.clone();
            let (task, running) = Task::new(Lane::Own, false, move |control, _| {
                encode::image(&wanted.figure, wanted.canvas, control)
            });
            workers.start(task);
            self.making = Some((order, running));
        }
    }
}
