//! Simulations: their counts, stop rules, interruption and resumption.

mod files;
#[cfg(unix)]
mod signals;
mod waterfall;

use std::fs;
use std::path::Path;
use std::process::Child;
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::tempdir;

use crate::{feed, json_lines, run, run_in, tool, untimed};

const RUN: &str =
    "simulate --code rs:field=16,n=12,k=3 --decoder unique --decoder power:s=1,l=2 --seed 3 --json";
const ENDLESS: &str =
    "simulate --code hermitian:q=4,m=15 --decoder power:s=2,l=4 --errors 30 --trials 1e15 --threads 1";

#[test]
fn one_piece_threads_and_shards_give_the_same_results() {
    for channel in [
        "--errors 4..6",
        "--probability 0.3",
        "--erasure-probability 0.7",
        "--burst-length 2,3 --bursts 2",
        "--ebn0 -1,4",
    ] {
        let line = format!("{RUN} {channel} --trials 500");
        let whole = untimed(run(&format!("{line} --threads 1"), "").json());
        assert_eq!(untimed(run(&format!("{line} --threads 2"), "").json()), whole);
        let shards = [2, 0, 1].map(|shard| run(&format!("{line} --shard {shard}/3"), "").bytes().to_vec());
        assert_eq!(untimed(run("merge --json", shards.concat()).json()), whole);
    }
}

#[test]
fn every_stop_rule_stops() {
    let counts = |rules: &str| {
        let results = run(&format!("{RUN} --errors 5 {rules}"), "").json();
        (results[0]["trials"].as_u64().unwrap(), results[0]["failures"].as_u64().unwrap())
    };
    assert_eq!(counts(""), (10_000, 10_000));
    assert_eq!(counts("--failures 7"), (7, 7));
    assert_eq!(counts("--failures 7 --trials 5"), (5, 5));
    assert!(counts("--time 20ms --trials 1e15").0 < 1 << 40);
}

#[test]
fn failed_words_can_be_printed_again() {
    let results = run(
        "simulate --code rs:field=16,n=12,k=3 --decoder unique --probability 0.3 --trials 300 --keep 300 --json",
        "",
    );
    let failures = results.json()[0]["failures"].as_u64().unwrap() as usize;
    let sent = run("replay --output message", results.text());
    let decoded =
        run("decode --code rs:field=16,n=12,k=3 --decoder unique", run("replay", results.text()).text());
    let sent = sent.text().lines().filter(|line| !line.starts_with('#'));
    let decoded = str::from_utf8(&decoded.stdout).unwrap().lines();
    assert!(failures > 10);
    assert_eq!(sent.zip(decoded).filter(|(sent, decoded)| sent != decoded).count(), failures);

    let every = run("replay --trial 0..299", results.text());
    let sent = run("replay --trial 0..299 --output codeword", results.text());
    let errors =
        |(left, right): (&str, &str)| left.split(' ').zip(right.split(' ')).filter(|(a, b)| a != b).count();
    assert_eq!(
        every.text().lines().zip(sent.text().lines()).map(errors).filter(|&errors| errors > 4).count(),
        failures
    );
}

#[test]
fn a_frame_on_listed_points_is_replayed_without_their_file() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("points"), "3\n1\n4\n5\n9\n").unwrap();
    let line = "simulate --code rs:field=16,k=2,points=@points,depth=3 --decoder unique --errors 6 --trials 9 --json";
    let results = run_in(&folder, line);
    let replay = |output| run(&format!("replay --trial 0..3 --output {output}"), results.text());
    let encode = format!("encode --code {}", results.json()[0]["code"].as_str().unwrap());
    let sent = replay("codeword");
    assert!(run(&encode, replay("message").text()).text().lines().eq(sent.text().lines().skip(1).step_by(2)));
}

/// Starts a run that does not end, and waits until it has saved some trials.
fn endless_run(folder: &Path) -> Child {
    let mut child = tool(&format!("{ENDLESS} --json --out r.jsonl")).current_dir(folder).spawn().unwrap();
    wait_for(&mut child, || !saved(folder).is_empty());
    child
}

fn wait_for(child: &mut Child, condition: impl Fn() -> bool) {
    while !condition() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// The tool, in the process of a shell that has run `setup`.
#[cfg(unix)]
fn after(setup: &str, line: &str) -> std::process::Command {
    use std::process::{Command, Stdio};

    let mut shell = Command::new("sh");
    shell.args(["-c", &format!(r#"{setup}; exec "$0" {line}"#), env!("CARGO_BIN_EXE_hermitian")]);
    shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    shell
}

fn saved(folder: &Path) -> Vec<Value> {
    json_lines(&fs::read(folder.join("r.jsonl")).unwrap_or_default())
}

#[test]
fn a_killed_run_resumes_with_every_trial_counted_once() {
    let folder = tempdir().unwrap();
    let mut child = endless_run(folder.path());
    let second = run_in(&folder, "simulate --code dvb --errors 1 --trials 1 --out r.jsonl");
    child.kill().and_then(|()| child.wait()).unwrap();
    second.assert_refused("another run is writing r.jsonl");

    let trials = saved(folder.path())[0]["trials"].as_u64().unwrap() + 50;
    let line = format!(
        "simulate --code hermitian:q=4,m=15 --decoder power:s=2,l=4 --errors 30 --trials {trials} --json"
    );
    let resumed = untimed(run_in(&folder, &format!("{line} --out r.jsonl")).json());
    assert_eq!(resumed, untimed(run(&line, "").json()));
    assert_eq!(resumed, untimed(saved(folder.path())));
}

#[test]
fn a_file_is_extended_and_a_torn_line_is_redone() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("r.jsonl");
    let whole = untimed(run(&format!("{RUN} --errors 5,6 --trials 300"), "").json());
    let start = run(&format!("{RUN} --errors 5,6 --trials 100"), "");
    fs::write(&path, &start.bytes()[..start.bytes().len() - 40]).unwrap();
    for rules in ["--errors 5,6 --trials 300", "--errors 5,6 --trials 300", "--errors 5 --trials 10"] {
        run_in(&folder, &format!("{RUN} {rules} --out r.jsonl")).bytes();
        assert_eq!(untimed(saved(folder.path())), whole);
    }
}

#[test]
fn a_resumed_run_does_not_repeat_the_stored_trials() {
    let folder = tempdir().unwrap();
    let mut stored = run(&format!("{RUN} --errors 0 --trials 100"), "").json().remove(0);
    stored["failures"] = json!(42);
    fs::write(folder.path().join("r.jsonl"), stored.to_string()).unwrap();
    let resumed = run_in(&folder, &format!("{RUN} --errors 0 --trials 200 --out r.jsonl")).json();
    assert_eq!((&resumed[0]["trials"], &resumed[0]["failures"]), (&json!(200), &json!(42)));
}

#[test]
fn another_file_or_run_is_never_overwritten() {
    let folder = tempdir().unwrap();
    let line = "simulate --code dvb --errors 1 --trials 4 --out";
    fs::write(folder.path().join("notes.txt"), "my notes").unwrap();
    run_in(&folder, &format!("{line} notes.txt")).assert_refused("line 1: found `my notes`");
    assert_eq!(fs::read_to_string(folder.path().join("notes.txt")).unwrap(), "my notes");
    run_in(&folder, &format!("{line} .")).assert_refused("regular file");

    run_in(&folder, &format!("{line} r.jsonl")).bytes();
    let before = saved(folder.path());
    run_in(&folder, &format!("{line} r.jsonl --seed 1"))
        .assert_refused("which --seed 1 --shard 0/1 cannot resume");
    run_in(&folder, &format!("{line} r.jsonl --shard 0/2")).assert_refused("cannot resume");
    assert_eq!(saved(folder.path()), before);
}

#[cfg(unix)]
#[test]
fn the_job_array_script_runs_one_shard_a_task() {
    let folder = tempdir().unwrap();
    let line = format!("{RUN} --errors 6 --trials 200");
    for offset in [&[][..], &["--offset", "01"]] {
        let mut script = std::process::Command::new("bash");
        script
            .arg(crate::sample("../scripts/simulate.sbatch"))
            .args(offset)
            .args(["my run", "2"])
            .args(line.split(' ').skip(1));
        script.env("HERMITIAN", env!("CARGO_BIN_EXE_hermitian")).env("SLURM_ARRAY_TASK_ID", "0");
        assert!(script.current_dir(&folder).output().unwrap().status.success());
    }
    let merged =
        feed(tool("merge --json shard-0.jsonl shard-1.jsonl").current_dir(folder.path().join("my run")), "");
    assert_eq!(untimed(merged.json()), untimed(run(&line, "").json()));
}
