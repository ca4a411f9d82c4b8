//! A folder uses only those below it, at the top of `src` and inside `src/tui`.

use std::fs;
use std::path::{Path, PathBuf};

/// From the top down.
const CRATE: [&str; 8] = ["cli", "module", "tui", "report", "render", "parse", "system", "math"];
const TUI: [&str; 10] = [
    "app",
    "panes",
    "pane",
    "selection",
    "graphics",
    "terminal",
    "work",
    "widgets",
    "keys",
    "input",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

fn assert_layered(folder: &str, prefix: &str, layers: &[&str]) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    for (place, layer) in layers.iter().enumerate() {
        let root = folder.join(layer);
        for file in sources(&root) {
            let text = fs::read_to_string(&file).unwrap();
            let is_root = file == root.with_extension("rs") || file == root.join("mod.rs");
            for above in &layers[..place] {
                let uses = |start: &str| text.contains(&format!("{start}::{above}::"));
                assert!(
                    !(uses(prefix) || is_root && uses("super")),
                    "{} uses {above}",
                    file.display()
                );
            }
        }
    }
}

#[test]
fn no_folder_imports_from_one_above_it() {
    assert_layered("src", "crate", &CRATE);
    assert_layered("src/tui", "crate::tui", &TUI);
}
