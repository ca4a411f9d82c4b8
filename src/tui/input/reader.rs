//! The threads that read the terminal. crossterm's reader has no way to wait for the rest of a
//! sequence, so the bytes are decoded here.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::os::fd::AsFd;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Instant;

use rustix::event::{PollFd, PollFlags, poll};

use super::Input;
use super::decoder::Decoder;
use crate::system::{panics, unix};

/// Bytes that arrived together, and when.
type Chunk = io::Result<(Vec<u8>, Instant)>;

pub struct Reader {
    resumed: Sender<()>,
    /// Until when a reply is expected, if one is.
    reply_due: Arc<Mutex<Option<Instant>>>,
}

impl Reader {
    /// Hands each input to `hear`, until an error ends them.
    pub fn start(hear: impl Fn(io::Result<Input>) + Send + 'static) -> io::Result<Self> {
        let keyboard = keyboard()?;
        let ((resumed, resumptions), (sender, chunks)) = (mpsc::channel(), mpsc::channel());
        thread::spawn(move || read(keyboard, &sender, &resumptions));
        let reader = Self { resumed, reply_due: Arc::default() };
        let reply_due = reader.reply_due.clone();
        thread::spawn(move || {
            let ended = panics::catch(|| decode(&chunks, &reply_due, &|input| hear(Ok(input))));
            hear(Err(ended.unwrap_or_else(io::Error::other)));
        });
        Ok(reader)
    }

    /// Until then, an Esc may be the first byte of a reply, and so waits for what follows it.
    pub fn expect_reply_until(&self, deadline: Option<Instant>) {
        *self.reply_due.lock().unwrap_or_else(PoisonError::into_inner) = deadline;
    }

    /// Says that the job is in the foreground again, and so can read.
    pub fn resume(&self) {
        // The thread is gone only if the terminal is.
        let _ = self.resumed.send(());
    }
}

fn keyboard() -> io::Result<File> {
    match io::stdin().is_terminal() {
        true => Ok(io::stdin().as_fd().try_clone_to_owned()?.into()),
        false => File::open("/dev/tty").map_err(|error| {
            io::Error::other(format!(
                "there is no keyboard to read ({error}); run the explorer in a terminal, or give a command"
            ))
        }),
    }
}

/// Reads the keyboard on a thread of its own, so that the times of arrival are exact.
fn read(mut keyboard: File, chunks: &Sender<Chunk>, resumptions: &Receiver<()>) {
    unix::fail_background_reads();
    let mut bytes = [0; 4096];
    let end = loop {
        match keyboard.read(&mut bytes) {
            Ok(0) => break ErrorKind::UnexpectedEof.into(),
            Ok(length) => drop(chunks.send(Ok((bytes[..length].into(), Instant::now())))),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            // Another program left the terminal non-blocking.
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                let _ = poll(&mut [PollFd::new(&keyboard, PollFlags::IN)], None);
            }
            // The terminal is there, so the job is in the background.
            Err(_) if is_there(&keyboard) && resumptions.recv().is_ok() => {}
            Err(error) => break error,
        }
    };
    drop(chunks.send(Err(end)));
}

/// Whether the terminal is still open. One that is closing fails a read before it fails other calls.
fn is_there(keyboard: &File) -> bool {
    let mut watched = [PollFd::new(keyboard, PollFlags::empty())];
    let _ = poll(&mut watched, Some(&rustix::event::Timespec::default()));
    keyboard.is_terminal() && !watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR)
}

/// Turns chunks into inputs until they end, and returns why they did.
fn decode(
    chunks: &Receiver<Chunk>,
    reply_due: &Mutex<Option<Instant>>,
    hear: &dyn Fn(Input),
) -> io::Error {
    let is_reply_due = || reply_due.lock().is_ok_and(|due| *due > Some(Instant::now()));
    let mut decoder = Decoder::default();
    loop {
        let chunk = match decoder.timeout() {
            Some(timeout) => chunks.recv_timeout(timeout),
            None => chunks.recv().map_err(Into::into),
        };
        match chunk {
            Ok(Ok((bytes, time))) => decoder.feed(&bytes, time).into_iter().for_each(hear),
            Ok(Err(error)) => return error,
            Err(RecvTimeoutError::Timeout) if is_reply_due() && !decoder.is_pasting() => {}
            Err(RecvTimeoutError::Timeout) => decoder.give_up().into_iter().for_each(hear),
            Err(RecvTimeoutError::Disconnected) => return ErrorKind::UnexpectedEof.into(),
        }
        panics::fault("input");
    }
}
