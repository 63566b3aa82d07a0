//! The file behind `simulate --out`.
//!
//! It is replaced whole, by a rename, so at every moment it holds one complete line for each point. A line counts its
//! shard's first so many trials, and a resumed run starts with the next.

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use super::read::read_file;
use super::record::Record;
use super::report;
use crate::limits::SAVE_INTERVAL;
use crate::message::ranges;

pub(crate) struct Store {
    path: PathBuf,
    /// The file now at `path`, locked against a second run.
    locked: File,
    records: Vec<Record>,
    places: HashMap<(String, String, String), usize>,
    saved: Instant,
}

impl Store {
    /// Opens or creates the file. One that holds anything but results is refused, and so never overwritten.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let name = path.display();
        ensure!(!path.exists() || path.is_file(), "--out needs a regular file, and {name} is not one");
        let locked = OpenOptions::new().append(true).create(true).open(path);
        let locked = locked.with_context(|| format!("cannot write {name}"))?;
        let real_path = fs::canonicalize(path)?;
        let records = read_file(&real_path)?;
        lock(&locked, path)?;
        let mut places = HashMap::new();
        for (place, record) in records.iter().enumerate() {
            ensure!(
                places.insert(record.point(), place).is_none(),
                "{name} has {record} twice: merge it first"
            );
        }
        Ok(Self { path: real_path, locked, records, places, saved: Instant::now() })
    }

    /// Gives a fresh record the counts that the file has for its point.
    pub(crate) fn restore(&self, fresh: &mut Record) -> Result<()> {
        let Some(stored) = self.places.get(&fresh.point()).map(|&place| &self.records[place]) else {
            return Ok(());
        };
        let settings = |record: &Record| {
            format!("--seed {} --shard {}/{}", record.seed, ranges(&record.shards), record.shard_count)
        };
        let (then, now) = (settings(stored), settings(fresh));
        ensure!(then == now, "{} has {stored} with {then}, which {now} cannot resume", self.path.display());
        fresh.tally = stored.tally.clone();
        fresh.label = fresh.label.take().or_else(|| stored.label.clone());
        if fresh.share().is_some_and(|share| share < stored.tally.trials()) {
            fresh.planned_trials = stored.planned_trials;
        }
        Ok(())
    }

    /// Takes the latest counts, and saves if that is due.
    pub(crate) fn update(&mut self, records: &[Record]) -> Result<()> {
        for record in records {
            match *self.places.entry(record.point()).or_insert(self.records.len()) {
                place if place < self.records.len() => self.records[place] = record.clone(),
                _ => self.records.push(record.clone()),
            }
        }
        if self.saved.elapsed() >= SAVE_INTERVAL { self.save() } else { Ok(()) }
    }

    pub(crate) fn save(&mut self) -> Result<()> {
        let mut temporary = self.path.clone().into_os_string();
        temporary.push(".saving");
        let replace = || -> Result<File> {
            let mut file = File::create(&temporary)?;
            lock(&file, &self.path)?;
            file.set_permissions(self.locked.metadata()?.permissions())?;
            file.write_all(&report::json_lines(&self.records)?)?;
            file.sync_data()?;
            fs::rename(&temporary, &self.path)?;
            Ok(file)
        };
        self.locked = replace().with_context(|| format!("cannot save {}", self.path.display()))?;
        self.saved = Instant::now();
        Ok(())
    }
}

/// Many cluster file systems have no locks. The run then goes on without one.
fn lock(file: &File, path: &Path) -> Result<()> {
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        bail!("another run is writing {}", path.display());
    }
    Ok(())
}
