//! The questions that are put to the terminal, and the count of the answers that it still owes.
//!
//! An answer that came after the terminal was given back would be typed into the shell. So every
//! question ends in a request that is sure to be answered, and is owed until that answer comes.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::tui::input::Reply;

/// How long a terminal that has never answered is waited for.
const UNHEARD: Duration = Duration::from_millis(1100);
/// The same for one that has, besides the time that it takes to receive a frame.
const HEARD: Duration = Duration::from_secs(3);
/// The slowest link that is waited for, in bytes a second.
const SLOWEST_LINK: f64 = 5000.0;

const KITTY: &str = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";
const NAME: &str = "\x1b[>0q";
const SIXEL_COLOURS: &str = "\x1b[?1;1;0S";
const BACKGROUND: &str = "\x1b]11;?\x1b\\";
const SIZES: &str = "\x1b[16t\x1b[14t";
const STATUS: &str = "\x1b[5n";
const ATTRIBUTES: &str = "\x1b[c";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Which protocols it has, and its appearance.
    Abilities,
    /// Its background, and the size of its characters.
    Appearance,
    Background,
    /// Only whether it is there. The answer also follows any report that was on its way.
    Status,
    /// Whether it has read the frame before this question.
    Receipt,
}

impl Question {
    fn text(self) -> String {
        match self {
            Self::Abilities => [KITTY, NAME, SIXEL_COLOURS, &Self::Appearance.text()].concat(),
            Self::Appearance => [BACKGROUND, SIZES, STATUS, ATTRIBUTES].concat(),
            Self::Background => [BACKGROUND, STATUS].concat(),
            Self::Status | Self::Receipt => STATUS.into(),
        }
    }

    fn ends_in_status(self) -> bool {
        matches!(self, Self::Background | Self::Status | Self::Receipt)
    }
}

#[derive(Default)]
pub struct Unanswered {
    /// Oldest first, each with the time after which its answer is no longer expected.
    questions: VecDeque<(Question, Instant)>,
    asked: bool,
    heard: bool,
    reports_status: bool,
}

impl Unanswered {
    /// Counts a question that is sent after so many bytes, and returns its text. That is empty for
    /// one, other than the first, which this terminal is not known to answer.
    pub fn ask(&mut self, question: Question, after_bytes: usize) -> String {
        let is_first = !std::mem::replace(&mut self.asked, true);
        if !cfg!(unix) || question.ends_in_status() && !self.reports_status && !is_first {
            return String::new();
        }
        let now = Instant::now();
        self.questions.retain(|&(_, deadline)| deadline > now);
        let transit = Duration::from_secs_f64(after_bytes as f64 / SLOWEST_LINK);
        let deadline = now + if self.heard { HEARD + transit } else { UNHEARD };
        // Answers come in order, so none can come before those that are already owed.
        self.questions.push_back((question, deadline.max(self.deadline().unwrap_or(now))));
        question.text()
    }

    pub fn hear(&mut self, reply: &Reply) {
        let is_status = match reply {
            Reply::Status => true,
            Reply::Attributes { .. } => false,
            _ => return,
        };
        (self.heard, self.reports_status) = (true, self.reports_status || is_status);
        if self.questions.front().is_some_and(|(first, _)| first.ends_in_status() == is_status) {
            self.questions.pop_front();
        }
    }

    /// Until when an answer is expected, if one is.
    pub fn deadline(&self) -> Option<Instant> {
        self.last_deadline(|_| true)
    }

    /// Until when the receipt of a frame is expected, if one is.
    pub fn receipt_deadline(&self) -> Option<Instant> {
        self.last_deadline(|question| question == Question::Receipt)
    }

    fn last_deadline(&self, wanted: impl Fn(Question) -> bool) -> Option<Instant> {
        let last = self.questions.iter().rfind(|(question, _)| wanted(*question));
        last.map(|&(_, deadline)| deadline).filter(|&deadline| deadline > Instant::now())
    }
}
