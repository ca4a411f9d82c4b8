//! Real pixels: the explorer against a terminal that is played here, and its images decoded.

#![cfg(unix)]

mod common;

use std::io::Read;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use common::session::Session;
use rustix::process::Signal;

const CELL: (usize, usize) = (8, 17);
/// A white background, the size of a cell, and attributes without and with sixels.
const PLAIN: &str = "\x1b]11;rgb:ffff/ffff/ffff\x1b\\\x1b[6;17;8t\x1b[?62;22c";
const SIXEL: &str = "\x1b]11;rgb:ffff/ffff/ffff\x1b\\\x1b[?1;0;256S\x1b[6;17;8t\x1b[?62;4;22c";
const KITTY: &str = "\x1b_Gi=31;OK\x1b\\\x1b]11;rgb:ffff/ffff/ffff\x1b\\\x1b[6;17;8t\x1b[?62;22c";
/// Where an image is, on the screen that [`screen`] returns. It is kitty's own placeholder.
const PIXELS: char = '\u{10eeee}';

struct Image {
    width: usize,
    height: usize,
    rgba: Vec<u8>,
}

impl Image {
    /// The share of the pixels that are close to a colour. Sixels give each channel 100 levels.
    fn share(&self, colour: [u8; 3]) -> f64 {
        let is_close = |pixel: &&[u8]| pixel.iter().zip(colour).all(|(a, b)| a.abs_diff(b) <= 4);
        self.rgba.chunks(4).filter(is_close).count() as f64 / (self.width * self.height) as f64
    }
}

fn sixel(sequence: &str) -> Image {
    let icy_sixel::SixelImage { width, height, pixels, .. } =
        icy_sixel::SixelImage::decode(sequence.as_bytes()).unwrap();
    // The last band of six rows may be only partly used.
    let declared: usize =
        sequence.split(['"', '#']).nth(1).unwrap().split(';').nth(3).unwrap().parse().unwrap();
    assert!((declared..declared + 6).contains(&height));
    Image { width, height: declared, rgba: pixels }
}

fn iterm2(sequence: &str) -> Image {
    let file = BASE64_STANDARD
        .decode(sequence.trim_end_matches('\x07').split_once(':').unwrap().1)
        .unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rgba).unwrap();
    Image { width: frame.width as usize, height: frame.height as usize, rgba }
}

/// From its first chunk to its last.
fn kitty(sequence: &str) -> Image {
    let number =
        |key: &str| sequence.split(key).nth(1).unwrap().split(',').next().unwrap().parse().unwrap();
    let payload: String =
        sequence.split("\x1b\\").filter_map(|chunk| Some(chunk.split_once(';')?.1)).collect();
    let mut rgba = Vec::new();
    flate2::read::ZlibDecoder::new(&BASE64_STANDARD.decode(payload).unwrap()[..])
        .read_to_end(&mut rgba)
        .unwrap();
    Image { width: number(",s="), height: number(",v="), rgba }
}

/// The whole images in some output, each with the bytes that it takes.
fn images(output: &str) -> Vec<(std::ops::Range<usize>, Image)> {
    let end = |start: usize, last: &str| Some(start + output[start..].find(last)? + last.len());
    let whole = |(start, _): (usize, &str)| {
        let rest = &output[start..];
        let (end, decode): (usize, fn(&str) -> Image) = if rest.starts_with("\x1bP") {
            (end(start, "\x1b\\")?, sixel)
        } else if rest.starts_with("\x1b]1337;File") {
            (end(start, "\x07")?, iterm2)
        } else if rest.starts_with("\x1b_Gq=2,i=") {
            (end(end(start, "m=0;")?, "\x1b\\")?, kitty)
        } else {
            return None;
        };
        Some((start..end, decode(&output[start..end])))
    };
    output.match_indices('\x1b').filter_map(whole).collect()
}

/// What a terminal would show by now: the text, with [`PIXELS`] wherever an image is left.
fn screen(session: &Session) -> String {
    let (output, (rows, columns)) = (session.output(), session.screen().size());
    let (mut emulator, mut done) = (vt100::Parser::new(rows, columns, 0), 0);
    for (bytes, image) in images(&output) {
        emulator.process(&output.as_bytes()[done..bytes.start]);
        if !output[bytes.clone()].starts_with("\x1b_") {
            let (top, left) = emulator.screen().cursor_position();
            for row in 0..image.height.div_ceil(CELL.1) {
                let line = PIXELS.to_string().repeat(image.width.div_ceil(CELL.0));
                emulator.process(
                    format!("\x1b[{};{}H{line}", usize::from(top) + row + 1, left + 1).as_bytes(),
                );
            }
        }
        done = bytes.end;
    }
    emulator.process(&output.as_bytes()[done..]);
    emulator.screen().contents()
}

/// The images that kitty has been sent, less those it has been told to forget.
fn kept_by_kitty(session: &Session) -> usize {
    let output = session.output();
    output.matches("a=T,U=1").count() - output.matches("a=d,d=I").count()
}

fn expect_image(session: &mut Session) -> Image {
    session.until("an image", |session| screen(session).contains(PIXELS));
    images(&session.output()).pop().unwrap().1
}

fn expect_no_image(session: &mut Session, text: &str) {
    session.until(&format!("{text} and no image"), |session| {
        let screen = screen(session);
        screen.contains(text) && !screen.contains(PIXELS) && kept_by_kitty(session) == 0
    });
}

/// `bravais 8` in a terminal that answers like this.
fn answering(answers: &str, variable: (&str, &str)) -> Session {
    let mut session = Session::start_with("8", |command| command.env(variable.0, variable.1));
    session.expect("Possible k").send(answers);
    session
}

fn each_protocol() -> [(Session, &'static str); 3] {
    [
        (answering(KITTY, ("TERM", "xterm-kitty")), "\x1b_Gq=2,i="),
        (answering(SIXEL, ("TERM", "xterm")), "\x1bP"),
        (answering(PLAIN, ("TERM_PROGRAM", "iTerm.app")), "\x1b]1337;"),
    ]
}

#[test]
fn each_protocol_carries_the_picture_at_the_size_of_its_cells() {
    for (mut session, start) in each_protocol() {
        let picture = expect_image(session.send("6"));
        assert!(session.output().contains(start));
        assert_eq!((picture.width, picture.height), (38 * CELL.0, 17 * CELL.1));
        session.until("all of it", |session| screen(session).matches(PIXELS).count() == 38 * 17);
        // Two colours, in about equal shares, and blends along their edges.
        let shares = [[0xc6, 0x3e, 0x32], [0xf0, 0xc4, 0x64]].map(|colour| picture.share(colour));
        assert!(shares.iter().all(|share| (0.35..0.5).contains(share)), "{shares:?}");
        assert!(picture.rgba.chunks(4).collect::<std::collections::HashSet<_>>().len() > 20);
        expect_no_image(session.send("4"), "Possible k");
        assert!(
            expect_image(session.send("5")).share([255; 3]) > 0.8,
            "the chart is on the terminal's white"
        );
    }
}

#[test]
fn no_image_is_left_behind() {
    for (mut session, _) in each_protocol() {
        expect_image(session.send("6"));
        expect_no_image(session.send("?"), "Help");
        expect_image(session.send("?"));
        // A prompt has a line of its own; a long error above it reaches the picture.
        session.resize(40, 14).send("e\x15").send(&"folder/".repeat(20)).send("a\r");
        expect_no_image(&mut session, "Error");
        session.send("\x1b").expect_gone("Error");
        expect_image(&mut session);
        expect_no_image(session.resize(30, 8), "too small");
        expect_image(session.resize(80, 24));
        expect_no_image(session.send("a"), "AAA");
        expect_image(session.send("a"));
        // Without a shell, Ctrl-Z gives the terminal back and takes it again at once.
        session
            .send("\x1a")
            .until("the return", |session| session.output().matches("?1049h").count() == 2);
        expect_image(&mut session);
        assert!(session.send("q").exit().success());
        let output = session.expect_restored().output();
        for (leaving, _) in output.match_indices("\x1b[?1049l") {
            let (before, last_image) =
                (&output[..leaving], images(&output[..leaving]).pop().unwrap().0.end);
            assert!(before[last_image..].contains("\x1b[2J"));
            assert_eq!(before.matches("a=T,U=1").count(), before.matches("a=d,d=I").count());
        }
    }
    let [(mut session, _), ..] = each_protocol();
    expect_image(session.send("6"));
    session.signal(Signal::TERM).exit();
    assert_eq!(kept_by_kitty(session.expect_restored()), 0);
}

#[test]
fn a_held_arrow_queues_no_frames() {
    let mut session = answering(SIXEL, ("TERM", "xterm"));
    let first = expect_image(session.send("6"));
    session.send(&"l".repeat(150)).send(&"h".repeat(150)).send("vV/").expect("Go to k");
    session.until("the last frame", |session| {
        screen(session).contains(PIXELS)
            && images(&session.output()).pop().unwrap().1.rgba == first.rgba
    });
    assert!(images(&session.output()).len() < 100);
}

#[test]
fn a_silent_terminal_loses_no_key_and_a_late_answer_is_no_key() {
    let mut session = Session::start("8");
    session.send("6]").expect("n = 12 ").expect("in view");
    assert!(session.output().contains("\x1b[c") && screen(&session).contains('▀'));
    session.send("/").expect("Go to k");
    for piece in KITTY.as_bytes().chunks(5) {
        session.send(str::from_utf8(piece).unwrap());
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    expect_image(&mut session);
    session.send("13\r").expect("k = 13 colours").expect("n = 12 ");
}

#[test]
fn auto_keeps_to_characters_when_it_is_unsure() {
    let sixteen_colours = SIXEL.replace("256S", "16S");
    let no_cell_size = SIXEL.replace("\x1b[6;17;8t", "");
    for (answers, variable, asks) in [
        (KITTY, ("TMUX", "/tmp/tmux,1,0"), false),
        (KITTY, ("TERM", "screen-256color"), false),
        (KITTY, ("BRAVAIS_GRAPHICS", "off"), false),
        (PLAIN, ("TERM", "xterm-256color"), true),
        (&sixteen_colours, ("TERM", "xterm-256color"), true),
        (&no_cell_size, ("TERM", "xterm-256color"), true),
    ] {
        let mut session = answering(answers, variable);
        session.send("6").expect("in view");
        assert!(screen(&session).contains('▀'), "{variable:?} {answers:?}");
        assert_eq!(session.output().contains("\x1b[c"), asks);
    }
}

#[test]
fn a_protocol_can_be_asked_for_by_name() {
    let mut session = Session::start_with("8 --graphics sixel", |command| {
        command.env("BRAVAIS_GRAPHICS", "kitty")
    });
    assert_eq!(expect_image(session.expect("Possible k").send("6")).width, 38 * 10);
    assert!(session.output().contains("\x1bP"));
    let mut session = Session::start_with("8", |command| command.env("BRAVAIS_GRAPHICS", "png"));
    assert_eq!(session.expect("set it to auto, kitty").exit().exit_code(), 2);
}

#[test]
fn a_png_never_goes_to_a_terminal() {
    for arguments in ["draw 5 11 --format png", "asymptotics 5 --format png --output /dev/stdout"] {
        let mut session = Session::start(arguments);
        assert_eq!(session.expect("would garble the terminal").exit().exit_code(), 2);
        assert!(!session.output().contains("IHDR"));
    }
}
