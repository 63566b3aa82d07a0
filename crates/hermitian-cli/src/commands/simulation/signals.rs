//! Ending a run on Ctrl-C, or on the SIGTERM that a scheduler sends.
//!
//! The run stops, saves and prints, and the process then dies of that very signal: a shell leaves its loop only if the
//! child did. A signal that was ignored when the process started stays ignored.

use std::process::exit;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};
use std::time::Instant;

use anyhow::Result;
use signal_hook::consts::SIGINT;

use crate::limits::SIGNAL_ECHO;

/// The number of the signal, or 0.
static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

pub(super) fn listen() -> Result<()> {
    let mut first = None;
    // The second Ctrl-C does not wait for a slow word.
    let on_ctrl_c = move || {
        RECEIVED.store(SIGINT as usize, Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > SIGNAL_ECHO {
            die();
        }
    };
    match ctrlc::try_set_handler(on_ctrl_c) {
        // This is also how an ignored signal is reported.
        Ok(()) | Err(ctrlc::Error::MultipleHandlers) => {}
        Err(error) => return Err(error.into()),
    }
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGTERM, SIGXFSZ};

        if !is_ignored(SIGTERM) {
            signal_hook::flag::register_usize(SIGTERM, Arc::clone(&RECEIVED), SIGTERM as usize)?;
        }
        // With a handler, a limit on the size of files fails a save, and does not kill the run.
        signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    }
    Ok(())
}

/// Only Linux tells this to safe code.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask =
        status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}

pub(super) fn received() -> bool {
    RECEIVED.load(Relaxed) != 0
}

/// Dies of the signal that was received. Where a process cannot, it exits with the status that a shell would report.
pub(super) fn die() -> ! {
    let signal = RECEIVED.load(Relaxed) as i32;
    // The first process of a container is immune to its own signals.
    if cfg!(unix) && std::process::id() != 1 {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
    exit(128 + signal)
}
