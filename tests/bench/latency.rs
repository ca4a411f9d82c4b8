//! How soon the explorer draws, seen from the other end of a pseudo-terminal.

use std::time::Instant;

use crate::common::session::Session;
use crate::{header, verdict};

const KEYS: usize = 1000;

fn large(n: u32) -> Session {
    Session::start_sized(&n.to_string(), (170, 48), |command| command.env("COLORTERM", "truecolor"))
}

/// The time that a step takes, in milliseconds.
fn timed(step: impl FnOnce()) -> f64 {
    let start = Instant::now();
    step();
    1e3 * start.elapsed().as_secs_f64()
}

/// In milliseconds.
enum Target {
    None,
    Median(f64),
    Tail(f64),
}

fn row(name: &str, mut times: Vec<f64>, target: Target) {
    times.sort_by(f64::total_cmp);
    let (median, tail) = (times[times.len() / 2], times[times.len() * 99 / 100]);
    let target = match target {
        Target::None => "none".into(),
        Target::Median(most) => format!("median {most} ms: {}", verdict(median <= most)),
        Target::Tail(most) => format!("99th {most} ms: {}", verdict(tail <= most)),
    };
    println!("| {name} | {} | {median:.1} ms | {tail:.1} ms | {target} |", times.len());
}

pub fn table() {
    header("Step | samples | median | 99th percentile | target");
    for n in [84, 997] {
        let (first, filled) = (0..101).map(|_| start(n)).unzip();
        row(&format!("start to first full frame, n = {n}"), first, Target::Median(50.0));
        row(&format!("start to all six panes computed, n = {n}"), filled, Target::None);
        row(
            &format!("key to frame while a sum runs, n = {n}"),
            during_a_sum(n),
            Target::Tail(16.0),
        );
    }
    row(
        "key to frame while sparse terms are sought, n = 73",
        during_a_search(),
        Target::Tail(16.0),
    );
    for n in [5, 84] {
        row(&format!("panning a full screen of cells, n = {n}"), panning(n), Target::Tail(16.0));
    }
    for (protocol, end, parts) in
        [("kitty", "a=d,d=I", 1), ("sixel", "\x1b\\", 2), ("iterm2", "\x07", 1)]
    {
        let name = format!("key to a new image of 1000 × 700 pixels, {protocol}");
        row(&name, images(protocol, end, parts), Target::Median(50.0));
    }
}

/// The first frame has the panes that are quick, and progress in the others.
fn start(n: u32) -> (f64, f64) {
    let begun = Instant::now();
    let mut session = large(n);
    session.expect("q quit");
    let first = 1e3 * begun.elapsed().as_secs_f64();
    (first, first + timed(|| _ = session.expect_gone("Computing")))
}

/// Moves through the character table while sums near 10^14 keep every core busy.
fn during_a_sum(n: u32) -> Vec<f64> {
    let mut session = large(n);
    session.expect("q quit");
    let step = |i: usize| {
        if i.is_multiple_of(100) {
            let x = 10usize.pow(14) - 8 * (i + 1);
            session
                .send(&format!("5/{x}\r2"))
                .expect(&format!("x = {x}"))
                .expect("Computing")
                .expect("χ(1) =");
        }
        move_in_characters(&mut session, i)
    };
    (0..KEYS).map(step).collect()
}

/// The same while the series of n = 73 is searched, which takes far longer than all the keys.
fn during_a_search() -> Vec<f64> {
    let mut session = large(73);
    session.expect("q quit").send("2").expect("Computing").expect("χ(1) =");
    (0..KEYS).map(|i| move_in_characters(&mut session, i)).collect()
}

fn move_in_characters(session: &mut Session, step: usize) -> f64 {
    let (key, shown) = [("l", "χ(2) ="), ("h", "χ(1) =")][step % 2];
    timed(|| _ = session.send(key).expect(shown))
}

/// Pans a picture that fills the screen, far enough to need new patches of the tiling.
fn panning(n: u32) -> Vec<f64> {
    let mut session = large(n);
    session
        .expect("q quit")
        .send("6z\r")
        .expect("Esc list")
        .expect("in view")
        .expect_gone("Computing");
    let picture =
        |session: &Session| session.screen().rows_formatted(20, 140).take(40).collect::<Vec<_>>();
    let step = |i: usize| {
        // Keys repeat at 30 a second at most.
        std::thread::sleep(std::time::Duration::from_millis(30));
        let before = picture(&session);
        timed(|| {
            _ = session
                .send(["l", "j"][i / 50 % 2])
                .until("a new frame", |session| picture(session) != before)
        })
    };
    (0..KEYS / 2).map(step).collect()
}

/// Pans a picture of 100 × 35 characters, each of 10 × 20 pixels, until the `end` of each of its parts.
fn images(protocol: &str, end: &str, parts: usize) -> Vec<f64> {
    let mut session = Session::start_sized(&format!("5 --graphics {protocol}"), (117, 43), |_| {});
    session
        .expect("q quit")
        .send("6\r")
        .expect("Esc list")
        .expect("in view")
        .expect_gone("Computing");
    let step = |i: usize| {
        std::thread::sleep(std::time::Duration::from_millis(if i == 0 { 500 } else { 30 }));
        session.take_output();
        let mut heard = Vec::new();
        timed(|| {
            session.send(["l", "j"][i / 50 % 2]).until("a new image", |session| {
                heard.extend(session.take_output());
                let ends = || heard.windows(end.len()).map(|bytes| bytes == end.as_bytes());
                ends().rev().take(200).any(|is_end| is_end)
                    && ends().filter(|&is_end| is_end).count() >= parts
            });
        })
    };
    (0..KEYS / 5).map(step).collect()
}
