//! The panes together: which has the focus, which are on screen, and their frames.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Margin, Rect, Size};

use crate::tui::pane::{Pane, Shown, Topic};
use crate::tui::selection::Selection;
use crate::tui::widgets::{Map, Measure, Screen, Target, Theme};
use crate::tui::work::{AnySlot, Plan, Status, Task};

/// From this size on, the panes show together.
const OVERVIEW: Size = Size::new(150, 42);

pub struct Deck {
    panes: Vec<Box<dyn Pane>>,
    /// The room that each pane had when it was last drawn.
    measures: Vec<[Measure; 2]>,
    focus: usize,
    /// Whether a large terminal shows the focused pane alone.
    pub zoomed: bool,
    /// The size of the terminal.
    pub size: Size,
}

impl Deck {
    /// With the focus on the terms.
    pub fn new(panes: Vec<Box<dyn Pane>>) -> Self {
        let measures = vec![Default::default(); panes.len()];
        let mut deck = Self { panes, measures, focus: 0, zoomed: false, size: Size::ZERO };
        deck.open(Topic::Term);
        deck
    }

    /// The key that focuses the pane at a place.
    pub fn digit(place: usize) -> char {
        char::from_digit(place as u32 + 1, 10).expect("there are at most nine panes")
    }

    pub fn titles(&self) -> impl ExactSizeIterator<Item = &'static str> {
        self.panes.iter().map(|pane| pane.title())
    }

    pub fn focus(&self) -> usize {
        self.focus
    }

    /// The focused pane.
    pub fn pane(&self) -> &dyn Pane {
        &*self.panes[self.focus]
    }

    /// The focused pane, and the room that it had.
    pub fn pane_mut(&mut self) -> (&mut dyn Pane, [Measure; 2]) {
        (&mut *self.panes[self.focus], self.measures[self.focus])
    }

    /// Past either end, places go round.
    pub fn focus_on(&mut self, place: isize) {
        self.focus = place.rem_euclid(self.panes.len() as isize) as usize;
    }

    pub fn open(&mut self, topic: Topic) {
        let place = self.panes.iter().position(|pane| pane.topic() == Some(topic));
        self.focus = place.unwrap_or(self.focus);
    }

    /// Esc undoes the pane's last step, then the zoom, then the opening of the pane.
    pub fn step_back(&mut self) {
        if !self.panes[self.focus].step_back()
            && !std::mem::take(&mut self.zoomed)
            && let Some(topic) = self.pane().opened_from()
        {
            self.open(topic);
        }
    }

    pub fn is_large(&self) -> bool {
        self.size.width >= OVERVIEW.width && self.size.height >= OVERVIEW.height
    }

    fn is_overview(&self) -> bool {
        self.is_large() && !self.zoomed
    }

    pub fn slots(&mut self) -> impl Iterator<Item = &mut dyn AnySlot> {
        self.panes.iter_mut().flat_map(|pane| pane.slots())
    }

    /// Takes in the results that have come, and the steps that waited for them.
    pub fn receive(&mut self, selection: &mut Selection) {
        self.slots().for_each(|slot| slot.receive());
        self.panes.iter_mut().for_each(|pane| pane.settle(selection));
    }

    /// Cancels the jobs that the selection has outdated, and returns those that the screen needs.
    pub fn follow(&mut self, selection: &Selection, theme: Theme) -> Vec<Task> {
        let (overview, size) = (self.is_overview(), self.size);
        let mut plan = Plan { visible: false, overview, theme, size, tasks: Vec::new() };
        for (place, pane) in self.panes.iter_mut().enumerate() {
            plan.visible = overview || place == self.focus;
            pane.follow(selection, &mut plan);
        }
        plan.tasks
    }

    pub fn remember(&mut self, map: &Map) {
        map.panes.iter().for_each(|&(place, measures)| self.measures[place] = measures);
    }

    /// The focused pane, or all of them in two rows.
    pub fn draw(&self, screen: &mut Screen, selection: &Selection, area: Rect) {
        if !self.is_overview() {
            return self.draw_pane(screen, selection, self.focus, area);
        }
        let (first, later) = self.panes.split_at(self.panes.len() / 2);
        let rows = Layout::vertical([Fill(9), Fill(12)]).areas::<2>(area);
        let frames = [first, later].into_iter().zip(rows).flat_map(|(panes, row)| {
            Layout::horizontal(panes.iter().map(|pane| Fill(pane.share(selection))))
                .split(row)
                .to_vec()
        });
        for (place, frame) in frames.enumerate() {
            self.draw_pane(screen, selection, place, frame);
        }
    }

    fn draw_pane(&self, screen: &mut Screen, selection: &Selection, place: usize, frame: Rect) {
        let pane = &self.panes[place];
        screen.focused = place == self.focus;
        screen.target(frame, Target::Pane(place));
        let title = format!("{} {}{}", Self::digit(place), pane.title(), pane.subtitle(selection));
        let mut area = screen.frame(frame, &title, screen.focused).inner(Margin::new(1, 0));
        let caveats = pane.caveats(selection);
        if !caveats.is_empty() {
            screen.lead(&mut area, &caveats.join(" "), screen.theme.warning());
        }
        let shown = pane.draw(screen, selection, area);
        let measures = screen.take_measures();
        screen.map.panes.extend((shown == Shown::Content).then_some((place, measures)));
        show_status(screen, frame, area, pane.status(), shown);
    }
}

/// Says how the work stands: in the border if the pane has something to show, and else inside.
fn show_status(screen: &mut Screen, frame: Rect, area: Rect, status: &Status, shown: Shown) {
    let (text, style) = match status {
        Status::Done => return,
        Status::Running(done) => {
            let filled = (10.0 * done) as usize;
            let bar = "█".repeat(filled) + &"░".repeat(10 - filled);
            (format!("Computing {bar} {:.0}%  Esc cancels", 100.0 * done), screen.theme.accent())
        }
        Status::Cancelled => ("Cancelled; r resumes".into(), screen.theme.warning()),
        Status::Failed(error) => {
            screen.clear(area);
            screen.paragraph(area, error, screen.theme.error());
            return;
        }
    };
    if shown == Shown::Content {
        screen.caption(frame, &text, style)
    } else {
        screen.line(area, &text, style)
    }
}
