//! The file behind `--out`.
//!
//! It is replaced whole, by renaming a temporary file that no other run knows, so at every moment it holds one complete
//! line for each point. A save changes only the lines of this run's points, and first reads what others have written.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs::{self, Metadata, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Instant, SystemTime};

use anyhow::{Context, Result, bail, ensure};

use super::line;
use super::lock::{Attempt, Lock};
use super::read::{Entry, read_file};
use super::record::{Finding, Point, Record};
use crate::limits::SAVE_INTERVAL;
use crate::message::{note, ranges};

const TEMPORARY_SUFFIX: &str = ".saving";
const RANDOM_CHARS: usize = 8;

pub(crate) struct Store {
    path: PathBuf,
    _lock: Option<Lock>,
    /// The file's lines, the place of each point among them, and the state of the file that they reflect.
    entries: Vec<Entry>,
    places: HashMap<Point, usize>,
    stamp: Option<Stamp>,
    /// This run's records, by their turn in it.
    ours: HashMap<Point, (usize, Record)>,
    saved: Instant,
}

/// Changes when a file does.
type Stamp = (u64, Option<SystemTime>);

fn stamp(metadata: &Metadata) -> Stamp {
    (metadata.len(), metadata.modified().ok())
}

impl Store {
    /// Opens or creates the file. One that holds anything but results is refused, and so never overwritten.
    pub(crate) fn open(given: &Path) -> Result<Self> {
        let name = given.display();
        ensure!(!given.exists() || given.is_file(), "--out needs a regular file, and {name} is not one");
        let created = OpenOptions::new().append(true).create(true).open(given).map(drop);
        let path =
            created.and_then(|()| fs::canonicalize(given)).with_context(|| format!("cannot write {name}"))?;

        let lock_path = path.with_file_name(beside(&path, "hermitian-lock"));
        let was_killed = lock_path.exists();
        let lock = match Lock::take(lock_path)
            .with_context(|| format!("cannot make a lock file beside {name}"))?
        {
            Attempt::Taken(lock) => Some(lock),
            Attempt::Busy => bail!("another run is writing {name}"),
            Attempt::Unsupported(cause) => {
                note(format_args!("{name} cannot be locked ({cause}), so keep other runs from writing it"));
                None
            }
        };
        if was_killed && lock.is_some() {
            let _ = remove_temporaries(&path);
        }
        Self::read(path, lock)
    }

    fn read(path: PathBuf, lock: Option<Lock>) -> Result<Self> {
        let (entries, places, ours) = Default::default();
        let mut store = Self { path, _lock: lock, entries, places, stamp: None, ours, saved: Instant::now() };
        store.refresh()?;
        Ok(store)
    }

    /// Reads the file if it has changed. If it is gone, the next save brings it back.
    fn refresh(&mut self) -> Result<()> {
        let now = fs::metadata(&self.path).ok().map(|metadata| stamp(&metadata));
        if now.is_none() || now == self.stamp {
            return Ok(());
        }
        let (entries, name) = (read_file(&self.path)?, self.path.display());
        let mut places = HashMap::new();
        for (place, Entry { record, .. }) in entries.iter().enumerate() {
            if let Some(record) = record {
                ensure!(
                    places.insert(record.point(), place).is_none(),
                    "{name} has {record} twice: merge it first"
                );
            }
        }
        // Headings in Markdown look like comments.
        ensure!(
            !places.is_empty()
                || entries.iter().all(|entry| !entry.text.contains(&b'#'))
                || self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl")),
            "{name} has text but no result; --out adds to such a file only if its name ends in .jsonl"
        );
        (self.entries, self.places, self.stamp) = (entries, places, now);
        Ok(())
    }

    /// Gives a fresh record the counts that the file has for its point.
    pub(crate) fn restore(&self, fresh: &mut Record) -> Result<()> {
        let place = self.places.get(&fresh.point());
        let Some(stored) = place.and_then(|&place| self.entries[place].record.as_ref()) else {
            return Ok(());
        };
        let settings = |record: &Record| match record.counted() {
            Some(run) => {
                format!("--seed {} --shard {}/{}", record.seed, ranges(&run.shards), run.shard_count)
            }
            None => format!("--seed {}", record.seed),
        };
        let (then, now) = (settings(stored), settings(fresh));
        ensure!(then == now, "{} has {stored} with {then}, which {now} cannot resume", self.path.display());
        fresh.label = fresh.label.take().or_else(|| stored.label.clone());
        match (&mut fresh.finding, &stored.finding) {
            (Finding::Counted(fresh), Finding::Counted(stored)) => {
                fresh.tally = stored.tally.clone();
                if fresh.share().is_some_and(|share| share < stored.tally.trials()) {
                    fresh.planned_trials = stored.planned_trials;
                }
            }
            (fresh, stored) => fresh.clone_from(stored),
        }
        Ok(())
    }

    /// Takes the latest counts, and saves if that is due.
    pub(crate) fn update(&mut self, records: &[Record]) -> Result<()> {
        for record in records {
            let (point, next) = (record.point(), self.ours.len());
            let turn = self.ours.get(&point).map_or(next, |&(turn, _)| turn);
            self.ours.insert(point, (turn, record.clone()));
        }
        if self.saved.elapsed() >= SAVE_INTERVAL { self.save() } else { Ok(()) }
    }

    pub(crate) fn save(&mut self) -> Result<()> {
        let saved = self.refresh().and_then(|()| self.enter_ours()).and_then(|()| Ok(self.replace()?));
        self.saved = Instant::now();
        saved.with_context(|| format!("cannot save {}", self.path.display()))
    }

    fn enter_ours(&mut self) -> Result<()> {
        let mut ours = Vec::from_iter(&self.ours);
        ours.sort_unstable_by_key(|(_, (turn, _))| turn);
        for (point, (_, record)) in ours {
            let place = *self.places.entry(point.clone()).or_insert_with(|| {
                self.entries.push(Entry { text: b"{}".to_vec(), record: None });
                self.entries.len() - 1
            });
            let entry = &mut self.entries[place];
            if entry.record.as_ref() != Some(record) {
                *entry = Entry { text: line::rewrite(record, &entry.text)?, record: Some(record.clone()) };
            }
        }
        Ok(())
    }

    /// On any failure the temporary file is removed, and the old file stands.
    fn replace(&mut self) -> io::Result<()> {
        let mut temporary = tempfile::Builder::new()
            .prefix(&beside(&self.path, ""))
            .rand_bytes(RANDOM_CHARS)
            .suffix(TEMPORARY_SUFFIX)
            .tempfile_in(folder(&self.path))?;
        let file = temporary.as_file_mut();
        if let Ok(metadata) = fs::metadata(&self.path) {
            file.set_permissions(metadata.permissions())?;
        }
        file.write_all(
            &Vec::from_iter(self.entries.iter().flat_map(|entry| [&entry.text[..], b"\n"])).concat(),
        )?;
        file.sync_data()?;
        let written = stamp(&file.metadata()?);
        temporary.persist(&self.path)?;
        self.stamp = Some(written);
        Ok(())
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// The name of a file that serves the one at `path`. It is hidden, so that a pattern such as `shard-*` passes it over.
fn beside(path: &Path, ending: &str) -> OsString {
    OsString::from_iter([".".as_ref(), path.file_name().unwrap_or_default(), ".".as_ref(), ending.as_ref()])
}

/// Clears up after a run that was killed while it saved.
fn remove_temporaries(path: &Path) -> io::Result<()> {
    let prefix = beside(path, "");
    for entry in fs::read_dir(folder(path))? {
        let name = entry?.file_name();
        let rest = name.as_encoded_bytes().strip_prefix(prefix.as_encoded_bytes());
        let random = rest.and_then(|rest| rest.strip_suffix(TEMPORARY_SUFFIX.as_bytes()));
        if random.is_some_and(|random| random.len() == RANDOM_CHARS) {
            fs::remove_file(path.with_file_name(name))?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use fec_sim::Channel;

    use super::*;

    #[test]
    fn two_runs_without_a_lock_keep_each_others_points() {
        let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
        let mut stores = [(); 2].map(|()| Store::read(file.to_path_buf(), None).unwrap());
        let record = |probability| Record {
            label: None,
            code: "dvb".to_owned(),
            decoder: "auto".to_owned(),
            channel: Channel::Symmetric { probability },
            seed: 0,
            finding: Finding::Estimated(Default::default()),
        };
        let records = [0.1, 0.2, 0.3, 0.4].map(record);
        for (turn, record) in records.chunks(1).enumerate() {
            stores[turn % 2].update(record).and_then(|()| stores[turn % 2].save()).unwrap();
        }
        let saved = read_file(&file).unwrap().into_iter().filter_map(|entry| entry.record);
        assert_eq!(Vec::from_iter(saved), records);
    }
}
