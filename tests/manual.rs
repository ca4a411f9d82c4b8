//! The commands in the README and the manual run, and print what they are said to.

#![cfg(unix)]

mod common;

use std::path::Path;
use std::process::Command;

use common::{BINARY, project_file};

const PAGES: [&str; 4] = [
    "README.md",
    "assets/docs/explorer.md",
    "assets/docs/commands.md",
    "assets/docs/mathematics.md",
];

/// Runs a line in a shell that finds `bravais`, and returns what it prints.
fn shell(line: &str, folder: &Path) -> String {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut shell = Command::new("sh");
    shell
        .args(["-c", line])
        .current_dir(folder)
        .env("PATH", path)
        .env("HOME", folder)
        .env("LC_ALL", "C.UTF-8")
        .env_remove("TERM");
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn every_command_runs_and_every_transcript_is_true() {
    let folder = tempfile::tempdir().unwrap();
    let (mut commands, mut transcripts) = (0, 0);
    for page in PAGES.map(project_file) {
        // `cargo run` stands for the binary; .ci/run runs the other cargo commands.
        for line in blocks(&page, "sh")
            .flat_map(str::lines)
            .map(|line| line.replace("cargo run --release", "bravais"))
        {
            match line.strip_prefix("cargo ") {
                Some(rest) => assert!(
                    rest.starts_with("test") || rest.starts_with("install --locked --path ."),
                    "{line}"
                ),
                None => {
                    shell(&line, folder.path());
                    commands += 1;
                }
            }
        }
        for exchange in blocks(&page, "console").flat_map(|block| block.split("$ ").skip(1)) {
            let (line, printed) = exchange.split_once('\n').unwrap();
            assert_eq!(shell(line, folder.path()), printed, "{line}");
            transcripts += 1;
        }
    }
    assert!(commands >= 10 && transcripts > 0, "{commands} commands, {transcripts} transcripts");
}
