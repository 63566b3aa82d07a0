//! Files that releases have written. Users have such files, so these samples are never regenerated.

use std::fs;

use serde_json::Value;
use tempfile::tempdir;

use crate::{json_lines, run, run_in, sample, untimed};

fn stored(name: &str) -> Vec<u8> {
    fs::read(sample("stored").join(name)).unwrap()
}

/// Each line of the index gives a sample, its code and format, its encoder and its channel.
#[test]
fn stored_words_are_still_written_and_read() {
    let index = String::from_utf8(stored("index.tsv")).unwrap();
    assert!(index.lines().count() >= 8);
    for line in index.lines() {
        let [name, options, encoder, channel] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let [messages, codewords, received] =
            ["messages", "codewords", "received"].map(|kind| stored(&format!("{kind}-{name}")));
        assert_eq!(run(&format!("encode {options} {encoder}"), &messages).bytes(), codewords, "{name}");
        assert_eq!(run(&format!("corrupt {options} {channel}"), &codewords).bytes(), received, "{name}");
        assert_eq!(run(&format!("decode {options} {encoder}"), &received).bytes(), messages, "{name}");
    }
}

/// The fields of a stored result, to the precision that platforms agree on. Later versions may add others.
fn assert_same(found: Vec<Value>, expected: Vec<Value>) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(&expected) {
        for (key, value) in expected.as_object().unwrap() {
            match (found[key].as_f64(), value.as_f64()) {
                (Some(a), Some(b)) => assert!((a - b).abs() <= 1e-8 * b.abs(), "{key}: {a} for {b}"),
                _ => assert_eq!(&found[key], value, "{key}"),
            }
        }
    }
}

#[test]
fn stored_results_are_still_read() {
    let results = stored("results-v1.jsonl");
    assert_same(run("merge --json", &results).json(), json_lines(&results));
    assert_eq!(run("replay", &results).bytes(), stored("results-v1-replayed.txt"));
}

#[test]
fn stored_shards_still_resume_and_merge_into_todays_counts() {
    let folder = tempdir().unwrap();
    let line =
        "simulate --code rs:field=8,n=7,k=2 --decoder unique --probability 0.3 --seed 1 --trials 2000 --json";
    for shard in 0..2 {
        let name = format!("shard-v1-{shard}.jsonl");
        fs::write(folder.path().join(&name), stored(&name)).unwrap();
        run_in(&folder, &format!("{line} --shard {shard}/2 --out {name}")).bytes();
    }
    let merged = run_in(&folder, "merge --json shard-v1-0.jsonl shard-v1-1.jsonl");
    // The stored trials have no count of wrong bits, and so the whole has none.
    let mut expected = untimed(run(line, "").json());
    for name in ["bit_errors", "bit_error_rate"] {
        expected[0][name] = Value::Null;
    }
    assert_same(untimed(merged.json()), expected);
}

/// The file has bit counts, the erasure channel, a seed above 2^53, and waterfalls on both channels.
#[test]
fn stored_waterfalls_and_bit_counts_are_still_read_and_resumed() {
    let results = stored("results-v1-waterfall.jsonl");
    assert_same(run("merge --json", &results).json(), json_lines(&results));

    let folder = tempdir().unwrap();
    fs::write(folder.path().join("r.jsonl"), &results).unwrap();
    let lines = [
        "simulate --decoder unique --erasure-probability 0.7 --trials 200 --seed 18446744073709551615",
        "waterfall --decoder unique --probability 0.01",
        "waterfall --decoder gs:s=1,l=2 --probability 0.3 --trials 1",
        "waterfall --decoder gs:s=1,l=2 --ebn0 6 --trials 1",
    ];
    let lines = lines.map(|line| format!("{line} --code rs:field=16,n=15,k=3 --json"));
    let resumed = lines.iter().flat_map(|line| run_in(&folder, &format!("{line} --out r.jsonl")).json());
    assert_same(resumed.collect(), json_lines(&results));
    assert_same(run(&lines[0], "").json(), untimed(json_lines(&results)[..1].to_vec()));
}
