//! Streams words through a job on several threads, in order and in constant memory.
//!
//! Workers take turns at the reader. With its batch each one queues a slot for the result, so the queue is in the
//! order of the input; the calling thread empties it to standard output, and its bound holds the workers back.

use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Instant;

use anyhow::{Context, Result};

use crate::format::WordFormat;
use crate::input::{Batch, InputError, Reader, Source, Word};
use crate::limits::{BATCH_SYMBOLS, BATCH_TIME};
use crate::message::{note, print};

/// What a command does to each word.
pub(crate) trait Job: Send + Sync + 'static {
    /// One thread's reusable memory.
    type Scratch: Default;

    /// The shape of the words that it reads.
    fn input(&self) -> WordFormat;

    /// The symbols or soft values in the larger of a word and its result, if that is more than a codeword has.
    fn word_values(&self) -> usize {
        self.input().symbols()
    }

    /// How many words to take at once, when this many threads are free.
    fn threads(&self, available: usize) -> usize {
        available
    }

    /// Appends the result for the stream's word at `index` to `out`, and says whether the word could be handled.
    fn process(
        &self,
        word: &mut Word,
        index: u64,
        scratch: &mut Self::Scratch,
        out: &mut Printed,
    ) -> Result<bool>;
}

/// What a batch adds to standard output, and to the notes on standard error.
#[derive(Default)]
pub(crate) struct Printed {
    pub(crate) bytes: Vec<u8>,
    pub(crate) notes: Vec<String>,
}

pub(crate) struct Stream {
    /// What messages call the input.
    pub(crate) name: String,
    /// Whether a partial last block is handed back in the summary, and no error.
    pub(crate) keeps_tail: bool,
    /// The symbols in the larger of a word and its result.
    pub(crate) word_symbols: usize,
    pub(crate) threads: usize,
}

#[derive(Default)]
pub(crate) struct Summary {
    pub(crate) words: u64,
    pub(crate) failed: u64,
    pub(crate) first_failed: Option<u64>,
    pub(crate) tail: Vec<u8>,
}

/// The result of one batch.
#[derive(Default)]
struct Finished {
    out: Printed,
    summary: Summary,
    error: Option<anyhow::Error>,
}

struct Shared<J> {
    job: J,
    name: String,
    shape: WordFormat,
    keeps_tail: bool,
    most_words: usize,
    /// Output buffers that have been printed. A new one would cost a page fault for every few words.
    spare: Mutex<Vec<Vec<u8>>>,
}

struct Worker<J: Job> {
    shared: Arc<Shared<J>>,
    scratch: J::Scratch,
    batch: Batch,
    word: Word,
    wanted: usize,
}

/// The reader, and the queue that keeps its order. Dropping it ends the queue.
type Turn = Mutex<Option<(Reader, SyncSender<Receiver<Finished>>)>>;

impl Stream {
    /// Runs the job on the words of `source`, of which the first has the index `first`.
    pub(crate) fn run<J: Job>(&self, source: Source, first: u64, job: J) -> Result<Summary> {
        let (shape, threads, Self { name, keeps_tail, .. }) = (job.input(), job.threads(self.threads), self);
        let reader = Reader::new(source, shape).with_context(|| name.clone())?.starting_at(first);
        let most_words = (BATCH_SYMBOLS / self.word_symbols).max(1);
        let shared = Shared {
            job,
            name: name.clone(),
            shape,
            keeps_tail: *keeps_tail,
            most_words,
            spare: Mutex::default(),
        };
        match threads {
            1 => run_alone(&Arc::new(shared), reader),
            _ => run_together(&Arc::new(shared), reader, threads),
        }
    }
}

fn run_alone<J: Job>(shared: &Arc<Shared<J>>, mut reader: Reader) -> Result<Summary> {
    let (mut worker, mut total, mut out) = (Worker::new(Arc::clone(shared)), Summary::default(), Vec::new());
    while let Some(framed) = worker.read(&mut reader) {
        let is_last = framed.is_err();
        out = total.print(worker.process(framed, out))?;
        if is_last {
            break;
        }
    }
    Ok(total)
}

/// The workers are not joined: after an error one may be waiting for input that never comes.
fn run_together<J: Job>(shared: &Arc<Shared<J>>, reader: Reader, threads: usize) -> Result<Summary> {
    let (slots, queue) = mpsc::sync_channel(4 * threads);
    let turn = Arc::new(Mutex::new(Some((reader, slots))));
    for _ in 0..threads {
        let (shared, turn) = (Arc::clone(shared), Arc::clone(&turn));
        thread::Builder::new()
            .spawn(move || Worker::new(shared).take_turns(&turn))
            .context("cannot start a thread")?;
    }
    drop(turn);
    let mut total = Summary::default();
    for slot in queue {
        let out = total.print(slot.recv().context("a thread ended unexpectedly")?)?;
        shared.spare.lock().unwrap_or_else(PoisonError::into_inner).push(out);
    }
    Ok(total)
}

impl<J: Job> Worker<J> {
    fn new(shared: Arc<Shared<J>>) -> Self {
        Self {
            shared,
            scratch: J::Scratch::default(),
            batch: Batch::default(),
            word: Word::default(),
            wanted: 1,
        }
    }

    /// Works until the input or the output ends.
    fn take_turns(mut self, turn: &Turn) -> Option<()> {
        loop {
            let (result, slot) = mpsc::sync_channel(1);
            let mut guard = turn.lock().ok()?;
            let (mut reader, slots) = guard.take()?;
            let framed = self.read(&mut reader)?;
            slots.send(slot).ok()?;
            *guard = framed.is_ok().then_some((reader, slots));
            drop(guard);

            let out = self.shared.spare.lock().ok()?.pop().unwrap_or_default();
            result.send(self.process(framed, out)).ok()?;
        }
    }

    /// Fills the batch, unless the input has ended well.
    fn read(&mut self, reader: &mut Reader) -> Option<Result<(), InputError>> {
        let framed = reader.fill(&mut self.batch, self.wanted);
        (self.batch.words > 0 || framed.is_err()).then_some(framed)
    }

    fn process(&mut self, framed: Result<(), InputError>, out: Vec<u8>) -> Finished {
        let started = Instant::now();
        let mut finished = Finished {
            out: Printed { bytes: out, notes: std::mem::take(&mut self.batch.notes) },
            ..Finished::default()
        };
        let result = self.process_words(&mut finished).and_then(|()| match framed {
            Err(InputError::PartialBlock { bytes, .. }) if self.shared.keeps_tail => {
                finished.summary.tail = bytes;
                Ok(())
            }
            framed => Ok(framed?),
        });
        finished.error = result.with_context(|| self.shared.name.clone()).err();

        let in_time = self.batch.words as f64 * BATCH_TIME.div_duration_f64(started.elapsed());
        self.wanted = (in_time as usize).clamp(1, self.shared.most_words.min(4 * self.wanted));
        finished
    }

    fn process_words(&mut self, finished: &mut Finished) -> Result<()> {
        let Shared { job, shape, .. } = &*self.shared;
        for (offset, index) in (0..self.batch.words).zip(self.batch.first..) {
            self.batch.read(&mut self.word, offset, shape)?;
            let handled = job.process(&mut self.word, index, &mut self.scratch, &mut finished.out);
            if !handled.with_context(|| format!("word {}", index + 1))? {
                finished.summary.failed += 1;
                finished.summary.first_failed.get_or_insert(index);
            }
            finished.summary.words += 1;
        }
        Ok(())
    }
}

impl Summary {
    /// Prints and counts a batch, and returns its emptied buffer.
    fn print(&mut self, Finished { mut out, summary, error }: Finished) -> Result<Vec<u8>> {
        out.notes.iter().for_each(note);
        print(&out.bytes)?;
        self.add(summary);
        out.bytes.clear();
        error.map_or(Ok(out.bytes), Err)
    }

    /// Counts the words that follow these.
    pub(crate) fn add(&mut self, later: Self) {
        self.words += later.words;
        self.failed += later.failed;
        self.first_failed = self.first_failed.or(later.first_failed);
        self.tail = later.tail;
    }
}
