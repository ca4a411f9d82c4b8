//! A file's next content, written beside it and renamed into place once it is whole.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use crate::math::Control;

/// The drafts that exist, each with the handle of the work that fills it.
static DRAFTS: Mutex<Vec<(PathBuf, Control)>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<(PathBuf, Control)>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft and cancels its work, without waiting for that. No draft is begun or put
/// in place for as long as the result is held.
pub fn discard_all() -> impl Sized {
    let mut drafts = drafts();
    for (path, control) in drafts.drain(..) {
        control.cancel();
        let _ = fs::remove_file(path);
    }
    drafts
}

/// What to do about a file that is already there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    Keep,
    Replace,
}

/// Removed when it is dropped.
pub struct Draft {
    file: NamedTempFile,
    _listed: Listed,
}

/// A draft's entry in [`DRAFTS`].
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().retain(|(path, _)| *path != self.0);
    }
}

impl Draft {
    /// A draft with the owner and permissions of the `old` file, if there is one.
    pub fn new(folder: &Path, old: Option<&Metadata>, control: &Control) -> io::Result<Self> {
        let mut drafts = drafts();
        // Work that was cancelled before the drafts were discarded must not leave a later one.
        control.check().map_err(io::Error::other)?;
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let file = tempfile::Builder::new().prefix(".bravais-").make_in(folder, create)?;
        if let Some(old) = old {
            keep_owner(file.as_file(), old);
            file.as_file().set_permissions(old.permissions())?;
        }
        drafts.push((file.path().into(), control.clone()));
        Ok(Self { _listed: Listed(file.path().into()), file })
    }

    pub fn file(&self) -> &File {
        self.file.as_file()
    }

    /// Renames the draft to `target`.
    pub fn place(self, target: &Path, existing: Existing) -> io::Result<()> {
        self.file().sync_all()?;
        let _undisturbed = drafts();
        let placed = match existing {
            Existing::Replace => self.file.persist(target),
            Existing::Keep => self.file.persist_noclobber(target),
        };
        placed.map(drop).map_err(|failure| failure.error)
    }
}

/// As far as this process may: only root can give a file away.
#[cfg(unix)]
fn keep_owner(file: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
