//! Keeping a second run away from a result file.
//!
//! Each save replaces that file, so the lock is taken on an empty one beside it. This also leaves the results readable
//! on Windows, whose locks bar readers. The holder removes the lock file before it lets go, and so a lock counts only
//! if its file still has the name.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io;
use std::path::PathBuf;

use same_file::Handle;

pub(super) struct Lock {
    path: PathBuf,
    /// Closing it releases the lock.
    _file: Handle,
}

pub(super) enum Attempt {
    Taken(Lock),
    Busy,
    /// Many cluster file systems have no locks.
    Unsupported(io::Error),
}

impl Lock {
    pub(super) fn take(path: PathBuf) -> io::Result<Attempt> {
        Self::take_with(path, File::try_lock)
    }

    fn take_with(
        path: PathBuf,
        mut lock: impl FnMut(&File) -> Result<(), TryLockError>,
    ) -> io::Result<Attempt> {
        loop {
            // Windows cannot lock through a handle that only appends.
            let file = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(&path)?;
            match lock(&file) {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => return Ok(Attempt::Busy),
                Err(TryLockError::Error(cause)) => {
                    let _ = fs::remove_file(&path);
                    return Ok(Attempt::Unsupported(cause));
                }
            }
            let file = Handle::from_file(file)?;
            match Handle::from_path(&path) {
                Ok(named) if named == file => return Ok(Attempt::Taken(Self { path, _file: file })),
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // A lock file that stays behind does no harm.
        let _ = fs::remove_file(&self.path);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lock_on_a_file_that_was_just_removed_does_not_count() {
        let folder = tempfile::tempdir().unwrap();
        let take = || Lock::take(folder.path().join("lock")).unwrap();
        let (mut first, mut third) = (Some(take()), None);
        // Between the second run's opening and its locking, the first ends and a third starts.
        let second = Lock::take_with(folder.path().join("lock"), |file| {
            if first.take().is_some() {
                third = Some(take());
            }
            file.try_lock()
        });
        assert!(matches!((second, third), (Ok(Attempt::Busy), Some(Attempt::Taken(_)))));
    }

    #[test]
    fn a_file_system_without_locks_is_recognised_and_left_clean() {
        let folder = tempfile::tempdir().unwrap();
        let refuse = |_: &File| Err(TryLockError::Error(io::ErrorKind::Unsupported.into()));
        assert!(matches!(Lock::take_with(folder.path().join("lock"), refuse), Ok(Attempt::Unsupported(_))));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}
