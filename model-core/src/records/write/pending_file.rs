//! A file that gets its name only when it is complete.

use alloc::format;
use core::sync::atomic::{AtomicUsize, Ordering};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

/// A temporary file next to the target. Dropping it removes it.
pub(super) struct PendingFile {
    file: File,
    temporary: PathBuf,
    target: PathBuf,
}

impl PendingFile {
    /// Returns the file to write to. A device or a pipe is opened directly, as it cannot be
    /// replaced.
    pub fn create(path: &Path) -> io::Result<(File, Option<Self>)> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);

        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Ok((File::create(path)?, None));
        }
        // Replace the file that a symbolic link points to, and only if it may be written.
        let target = match &existing {
            Some(_) => File::options().write(true).open(path).and_then(|_| path.canonicalize())?,
            None => std::path::absolute(path)?,
        };
        let (file, temporary) = loop {
            let name = format!(
                ".records-{}-{}.partial",
                std::process::id(),
                COUNT.fetch_add(1, Ordering::Relaxed)
            );
            let temporary = target.with_file_name(name);
            match File::create_new(&temporary) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => break (file?, temporary),
            }
        };
        let pending = Self { file, temporary, target };
        if let Some(existing) = existing {
            pending.file.set_permissions(existing.permissions())?;
        }
        Ok((pending.file.try_clone()?, Some(pending)))
    }

    /// Makes sure that the data is on the disk, and then gives the file its name.
    pub fn complete(self) -> io::Result<()> {
        self.file.sync_all()?;
        fs::rename(&self.temporary, &self.target)
    }
}

impl Drop for PendingFile {
    fn drop(&mut self) {
        // After `complete` there is nothing left to remove.
        let _ = fs::remove_file(&self.temporary);
    }
}
