//! A signal ends a run with a save and a table, and the process dies of it.

use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use signal_hook::consts::{SIGINT, SIGTERM};
use tempfile::tempdir;

use super::{ENDLESS, after, saved, wait_for};
use crate::{json_lines, tool};

fn send(child: &Child, signal: i32) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

#[test]
fn a_signal_saves_and_prints_what_is_finished_and_then_kills() {
    // A test runner in the background ignores Ctrl-C, and would pass that on.
    signal_hook::flag::register_conditional_default(SIGINT, Arc::new(AtomicBool::new(true))).unwrap();
    let waterfall =
        "waterfall --code rs:field=16,n=12,k=3 --probability 0.1 --precision 1e-9 --trials 1e15 --threads 1";
    for (line, signal) in [(ENDLESS, SIGINT), (ENDLESS, SIGTERM), (waterfall, SIGINT)] {
        let folder = tempdir().unwrap();
        let mut child = tool(&format!("{line} --json --out r.jsonl")).current_dir(&folder).spawn().unwrap();
        wait_for(&mut child, || !saved(folder.path()).is_empty());
        send(&child, signal);
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.signal(), Some(signal));
        assert_eq!(json_lines(&output.stdout), saved(folder.path()));
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = tempdir().unwrap();
    let mut child =
        after("trap '' INT TERM", &format!("{ENDLESS} --out r.jsonl")).current_dir(&folder).spawn().unwrap();
    wait_for(&mut child, || !saved(folder.path()).is_empty());
    send(&child, SIGINT);
    if cfg!(target_os = "linux") {
        send(&child, SIGTERM);
    }
    // A run that had heard would not save four more times.
    for _ in 0..4 {
        let before = saved(folder.path());
        wait_for(&mut child, || saved(folder.path()) != before);
    }
    child.kill().and_then(|()| child.wait()).unwrap();
}
