//! The interface of `signals.rs` for systems that have neither signals nor job control.

#![allow(dead_code)]

use std::io;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fatal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    End(Fatal),
    Stop,
    Continued,
    Resized,
}

impl Fatal {
    pub const HANG_UP: Self = Self;

    pub fn die(self) {}
}

pub fn guard_drafts() -> io::Result<()> {
    Ok(())
}

pub struct Job;

impl Job {
    pub fn watch(_: impl Fn(Signal) + Send + 'static) -> io::Result<Self> {
        Ok(Self)
    }

    pub fn is_in_foreground(&self) -> bool {
        true
    }

    pub fn await_foreground(&self) -> io::Result<bool> {
        Ok(true)
    }

    pub fn can_stop(&self) -> bool {
        false
    }

    pub fn ask_to_stop(&self) -> io::Result<()> {
        Ok(())
    }

    pub fn stop(&self) -> io::Result<()> {
        Ok(())
    }
}
