//! Panics as messages, for threads that must not print over the screen.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

/// Where the latest panic happened.
static LOCATION: Mutex<String> = Mutex::new(String::new());

/// Runs `body` while no thread's panic is printed, and catches its own.
pub fn silenced<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(|info| {
        let location = info.location().map(|location| format!(" at {location}"));
        *LOCATION.lock().unwrap_or_else(PoisonError::into_inner) = location.unwrap_or_default();
    }));
    let outcome = catch(body);
    panic::set_hook(usual_hook);
    outcome
}

/// Turns a panic into its message.
pub fn catch<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(|payload| {
        let text = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(payload.downcast_ref::<&str>().copied());
        let location = LOCATION.lock().unwrap_or_else(PoisonError::into_inner);
        format!("internal error, please report it: {}{location}", text.unwrap_or("a panic"))
    })
}

/// Lets the tests make one thread of a debug build panic.
pub fn fault(thread: &str) {
    if cfg!(debug_assertions)
        && std::env::var_os("BRAVAIS_TEST_PANIC").is_some_and(|name| name == thread)
    {
        panic!("fault injected in {thread}");
    }
}
