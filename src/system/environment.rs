//! The environment variables, read once, and what they say about the terminal.

use std::collections::HashMap;

/// The environment is not believed past this many columns or rows.
const LARGEST_SIDE: u16 = 1000;

/// How many colours the terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    None,
    /// 16 colours.
    Basic,
    /// 256 colours.
    Indexed,
    True,
}

#[derive(Clone, Debug)]
pub struct Environment(HashMap<String, String>);

impl Environment {
    pub fn new<S: Into<String>>(variables: impl IntoIterator<Item = (S, S)>) -> Self {
        Self(variables.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }

    pub fn of_process() -> Self {
        let text = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
        Self::new(std::env::vars_os().map(|(name, value)| (text(name), text(value))))
    }

    /// Empty for a variable that is not set.
    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", |value| value.trim())
    }

    fn has(&self, name: &str) -> bool {
        !self.get(name).is_empty()
    }

    fn term(&self) -> &str {
        self.get("TERM")
    }

    /// Whether the terminal cannot move its cursor.
    pub fn is_dumb(&self) -> bool {
        self.term() == "dumb"
    }

    pub fn is_linux_console(&self) -> bool {
        self.term().starts_with("linux")
    }

    /// False if the locale names another encoding than UTF-8, and on the Linux console, whose fonts
    /// have no braille and little Greek. No locale at all, as on Windows, counts as UTF-8.
    pub fn has_unicode(&self) -> bool {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find(|name| self.has(name));
        let is_utf8 = |name| self.get(name).to_lowercase().replace('-', "").contains("utf8");
        locale.is_none_or(is_utf8) && !self.is_linux_console()
    }

    /// Whether this may be xterm or rxvt, which clip or leave out a symbol that their font lacks.
    pub fn lacks_rare_symbols(&self) -> bool {
        self.term() == "xterm" || self.term().starts_with("rxvt") || self.has("XTERM_VERSION")
    }

    pub fn depth(&self) -> Depth {
        let term = self.term();
        let is_dec = term.strip_prefix("vt").is_some_and(|rest| rest.starts_with(char::is_numeric));
        match self.get("COLORTERM") {
            _ if self.has("NO_COLOR") || self.is_dumb() || is_dec => Depth::None,
            "truecolor" | "24bit" => Depth::True,
            _ if term.ends_with("direct") || self.has("WT_SESSION") => Depth::True,
            _ if term.contains("256color") => Depth::Indexed,
            _ => Depth::Basic,
        }
    }

    /// The name of the program that stands between us and the terminal, if there is one.
    pub fn multiplexer(&self) -> Option<&'static str> {
        let by_variable = [("TMUX", "tmux"), ("STY", "screen"), ("ZELLIJ", "Zellij")];
        let by_term = || ["tmux", "screen"].into_iter().find(|name| self.term().starts_with(name));
        let found = by_variable.into_iter().find(|(variable, _)| self.has(variable));
        found.map(|(_, name)| name).or_else(by_term)
    }

    /// The columns and rows to use if the terminal reports none.
    pub fn fallback_size(&self) -> (u16, u16) {
        let side = |name| self.get(name).parse().ok().filter(|n| (1..=LARGEST_SIDE).contains(n));
        (side("COLUMNS").unwrap_or(80), side("LINES").unwrap_or(24))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_terminals_of_dec_have_no_colour() {
        for (term, depth) in [
            ("vt100", Depth::None),
            ("vt220-w", Depth::None),
            ("vte", Depth::Basic),
            ("vte-256color", Depth::Indexed),
            ("vte-direct", Depth::True),
        ] {
            assert_eq!(Environment::new([("TERM", term)]).depth(), depth, "{term}");
        }
    }
}
