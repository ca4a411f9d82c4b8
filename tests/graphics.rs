//! Real pixels and replies: the explorer against a played terminal, with its images decoded.
//! `tests/tour` looks at real terminals.

#![cfg(unix)]

mod common;

use std::time::Duration;

use common::images::{Image, images};
use common::played::Played;
use common::session::Session;
use rustix::process::Signal;

const CELL: (usize, usize) = (8, 17);
/// A white background, and the size of a cell.
const PLAIN: &str = "\x1b]11;rgb:ffff/ffff/ffff\x1b\\|\x1b[6;17;8t";
const SIXEL: &str = "\x1b[?1;0;256S|\x1b[?62;4;22c";
const KITTY: &str = "\x1b_Gi=31;OK\x1b\\";
const ITERM2: &str = "\x1bP>|iTerm2 3.5.0\x1b\\";

fn terminal(abilities: &str) -> Played {
    Played::answering(&format!("{PLAIN}|{abilities}"))
}

/// `bravais` in a terminal with these abilities, once it has heard of them.
fn start(arguments: &str, abilities: &str, variable: (&str, &str)) -> Session {
    let adjust = |command: &mut portable_pty::CommandBuilder| command.env(variable.0, variable.1);
    let mut session = Session::start_in(terminal(abilities), arguments, (80, 24), adjust);
    session.expect("Possible k").until("the answers", |s| s.played(|p| p.has_answered()));
    session
}

fn each_protocol() -> [Session; 3] {
    [KITTY, SIXEL, ITERM2].map(|abilities| start("8", abilities, ("TERM", "xterm")))
}

/// The images that the most stubborn terminal would show by now. Text replaces none of them. One
/// of kitty's stays until it is deleted, and any other until the screen is cleared or it is covered.
fn shown(session: &Session) -> Vec<Image> {
    let output = session.output();
    let place = |image: &Image| {
        let cursor = output[..image.bytes.start].rsplit('\x1b').next().unwrap();
        (cursor, image.width, image.height())
    };
    let mut shown: Vec<Image> = Vec::new();
    for image in images(&output) {
        shown.retain(|old| old.id.is_some() || place(old) != place(&image));
        let removal = image.id.map_or("\x1b[2J".into(), |id| format!("a=d,d=I,i={id},"));
        if !output[image.bytes.end..].contains(&removal) {
            shown.push(image);
        }
    }
    shown
}

fn expect_image_that(session: &mut Session, holds: impl Fn(&Image) -> bool) -> Image {
    let mut found = None;
    session.until("one image", |session| {
        found = <[Image; 1]>::try_from(shown(session)).ok().map(|[image]| image).filter(&holds);
        found.is_some()
    });
    found.unwrap()
}

fn expect_image(session: &mut Session) -> Image {
    expect_image_that(session, |_| true)
}

fn expect_no_image(session: &mut Session, text: &str) {
    session.expect(text).until("no image", |session| shown(session).is_empty());
}

#[test]
fn each_protocol_carries_the_picture_at_the_size_of_its_cells() {
    for (mut session, start) in
        each_protocol().into_iter().zip(["\x1b_Ga=T", "\x1bP", "\x1b]1337;"])
    {
        let picture = expect_image(session.send("6"));
        assert!(session.output()[picture.bytes.clone()].starts_with(start));
        assert_eq!((picture.width, picture.height()), (38 * CELL.0, 17 * CELL.1));
        assert_eq!(picture.cells, (start != "\x1bP").then_some((38, 17)));
        // Two colours, in about equal shares.
        let shares = [[0xc6, 0x3e, 0x32], [0xf0, 0xc4, 0x64]].map(|colour| picture.share(colour));
        assert!(shares.iter().all(|share| (0.35..0.5).contains(share)), "{shares:?}");
        expect_no_image(session.send("4"), "Possible k");
    }
}

#[test]
fn a_chart_holds_its_own_axes_and_follows_the_background() {
    for mut session in each_protocol() {
        expect_image_that(session.send("5"), |chart| chart.share([255; 3]) > 0.8);
        let text = session.expect("p characters").screen().contents();
        assert!(!text.contains(['┤', '┬']) && !text.contains(" 80 "), "{text}");
        // One terminal says that its colours have changed, and another only answers.
        for (colour, news) in [(0x10, "\x1b[?997;1n"), (0xe0, "\x1b[I"), (0x20, "x")] {
            session.played(|played| {
                played.learn(&format!("\x1b]11;rgb:{0:x}/{0:x}/{0:x}\x07", colour))
            });
            expect_image_that(session.send(news), |chart| chart.share([colour; 3]) > 0.8);
        }
    }
}

#[test]
fn p_switches_between_pixels_and_characters_and_the_help_says_why() {
    let mut session =
        start("8", &format!("{KITTY}|\x1bP>|Konsole 22.12.3\x1b\\"), ("TERM", "xterm"));
    assert!(!session.screen().contents().contains("p characters"));
    session.send("?").expect("Figures are pixels, by kitty's protocol, since Konsole 22.12.3");
    expect_image(session.send("?6").expect("p characters").expect("e export c compare"));
    expect_no_image(session.send("p"), "▀▀▀");
    expect_image(session.expect_gone("p characters").send("p"));
}

#[test]
fn no_image_is_left_behind() {
    for mut session in each_protocol() {
        expect_image(session.send("6"));
        expect_image_that(session.send("5"), |image| image.width > 50 * CELL.0);
        expect_no_image(session.send("1"), "Structure");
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
        session.send("\x1a").until("the return", |s| s.output().matches("?1049h").count() == 2);
        expect_image(&mut session);
        assert!(session.send("q").exit().success());
        assert!(shown(session.expect_restored()).is_empty());
    }
    let [mut session, ..] = each_protocol();
    expect_image(session.send("6"));
    session.signal(Signal::TERM).exit();
    assert!(shown(session.expect_restored()).is_empty());
}

#[test]
fn a_link_that_is_still_busy_gets_no_further_frame() {
    for mut session in each_protocol() {
        let first = expect_image_that(session.resize(110, 30).send("6"), |image| image.width > 400);
        session.until("the receipts", |session| session.played(|played| played.has_answered()));
        session.played(Played::stall);
        let before = session.output().len();
        for keys in ["l"; 10].into_iter().chain(["h"; 10]) {
            session.send(keys);
            std::thread::sleep(Duration::from_millis(30));
        }
        assert!(images(&session.output()[before..]).len() <= 1);
        session.played(Played::catch_up);
        expect_image_that(&mut session, |last| last.rgb == first.rgb);
    }
}

#[test]
fn frames_of_characters_are_paced_too() {
    let mut session = start("8 --graphics off", "", ("COLORTERM", "truecolor"));
    session.resize(140, 40).send("6\r").expect("Esc list").expect("in view");
    session.played(Played::stall);
    session.take_output();
    for _ in 0..20 {
        session.send("l");
        std::thread::sleep(Duration::from_millis(30));
    }
    assert!(session.output().len() < 120_000, "{} bytes", session.output().len());
    session.played(Played::catch_up);
    assert!(session.send("q").exit().success());
}

#[test]
fn no_reply_reaches_the_shell() {
    type Step = fn(&mut Session) -> &mut Session;
    let steps: [(u64, Step); 4] = [
        (200, |session| session.send("\x1a")),
        (200, |session| session.send("6").expect("p char").resize(90, 30).resize(99, 33).send("q")),
        (200, |session| session.send("6").expect("p char").send("llll\x03\x03")),
        (700, |session| session.send("q")),
    ];
    for (delay, step) in steps {
        let mut played = terminal(KITTY);
        played.delay = Duration::from_millis(delay);
        let mut session = Session::shell(played);
        step(session.send("$B 8\r").expect("q quit")).expect_restored();
        session.until("the next prompt", |session| session.output().matches("ready>").count() > 1);
        session.until("every answer", |session| session.played(|played| played.has_answered()));
        let screen = session.send("echo $((6 * 7))\r").expect("42 ready>").screen().contents();
        assert!(!screen.contains("^[") && !screen.contains("not found"), "{screen}");
    }
}

#[test]
fn a_silent_terminal_loses_no_key_and_a_late_answer_is_no_key() {
    let mut session = Session::start("8");
    session.send("6]").expect("n = 12 ").expect("▀▀▀").send("/").expect("Go to k");
    for piece in format!("{KITTY}|{PLAIN}|\x1b[?62c").replace('|', "").as_bytes().chunks(5) {
        session.send(str::from_utf8(piece).unwrap());
        std::thread::sleep(Duration::from_millis(2));
    }
    expect_image(&mut session);
    session.send("13\r").expect("k = 13 colours").expect("n = 12 ");
}

#[test]
fn the_protocol_follows_the_answers_and_no_variable_can_rule_pixels_in() {
    let (usual, wezterm) = (("TERM", "xterm-256color"), "\x1bP>|WezTerm 20240203\x1b\\");
    for (arguments, abilities, variable, verdict) in [
        ("8", SIXEL, ("LC_TERMINAL", "iTerm2"), "pixels, as sixels"),
        ("8", "", ("TERM_PROGRAM", "WezTerm"), "characters, since the terminal offers no"),
        ("8", KITTY, ("KONSOLE_VERSION", "221203"), "pixels, by kitty's"),
        (
            "8",
            &format!("{KITTY}|{SIXEL}|{wezterm}"),
            usual,
            "pixels, by iTerm2's protocol, since WezTerm",
        ),
        ("8", &SIXEL.replace("256S", "16S"), usual, "characters, since the terminal has fewer"),
        (
            "8",
            &format!("{SIXEL}|\x1b[6;0;0t"),
            usual,
            "characters, since the terminal does not give",
        ),
        (
            "8",
            &format!("{SIXEL}|\x1bP>|tmux 3.4\x1b\\"),
            usual,
            "characters, since tmux 3.4 stands",
        ),
        (
            "8 --graphics sixel",
            KITTY,
            ("BRAVAIS_GRAPHICS", "kitty"),
            "pixels, as sixels, since it was",
        ),
    ] {
        start(arguments, abilities, variable).send("?").expect(&format!("Figures are {verdict}"));
    }
    for (arguments, variable, reason) in [
        ("8", ("TMUX", "/tmp/tmux,1,0"), "tmux stands"),
        ("8 --graphics kitty", ("TMUX", "/tmp/tmux,1,0"), "tmux stands"),
        ("8", ("TERM", "screen-256color"), "screen stands"),
        ("8", ("BRAVAIS_GRAPHICS", "off"), "graphics are switched off"),
    ] {
        let mut session = start(arguments, KITTY, variable);
        session.send("6").expect("▀▀▀").send("p").expect(&format!("characters, since {reason}"));
        assert!(!session.output().contains("\x1b_") && !session.output().contains("\x1b[c"));
    }
    let mut session = Session::start_with("8", |command| command.env("BRAVAIS_GRAPHICS", "png"));
    assert_eq!(session.expect("set it to auto, kitty").exit().exit_code(), 2);
}

#[test]
fn sixels_take_the_size_of_a_cell_that_fits() {
    // foot at scale 2 answers with half the size that it tells the system.
    let mut foot = start("8", SIXEL, ("TERM", "foot"));
    foot.report_pixels(80 * 16, 24 * 34).send("6");
    foot.until("two tiles at twice the size", |session| {
        let sizes = shown(session).into_iter().map(|tile| (tile.width, tile.height()));
        sizes.eq([(38 * 16, 9 * 34), (38 * 16, 8 * 34)])
    });
    // Cells of 7.6 pixels are reported as 8.
    let mut rounded = start("8", &format!("{SIXEL}|\x1b[4;408;608t"), ("TERM", "xterm"));
    assert_eq!(expect_image(rounded.send("6")).width, 38 * 7);
    let mut mute = Session::start("8 --graphics sixel");
    assert_eq!(expect_image(mute.expect("Possible k").send("6")).width, 38 * 10);
}

#[test]
fn a_png_never_goes_to_a_terminal() {
    for arguments in ["draw 5 11 --format png", "asymptotics 5 --format png --output /dev/stdout"] {
        let mut session = Session::start(arguments);
        assert_eq!(session.expect("would garble the terminal").exit().exit_code(), 2);
        assert!(!session.output().contains("IHDR"));
    }
}
