//! `hermitian waterfall`, and its results beside simulated ones.

use std::fs;

use serde_json::json;
use tempfile::tempdir;

use super::saved;
use crate::{run, run_in};

const CODE: &str = "--code rs:field=16,n=15,k=2 --decoder unique --decoder auto";

#[test]
fn the_table_tells_exact_rates_from_estimates() {
    let table = run(&format!("waterfall {CODE} --probability 0.2 --trials 2000"), "");
    let rows: Vec<Vec<_>> = table.text().lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows[2][..5], ["unique", "0.2", "0", "0.0181", "exact"]);
    assert_eq!((rows[3][0], rows[3][5]), ("auto", "to"));
}

#[test]
fn an_estimate_meets_its_precision_and_agrees_with_a_simulation() {
    for channel in ["--probability 0.5", "--ebn0 6"] {
        let bounds = |command| {
            let result = run(&format!("{command} {CODE} {channel} --json"), "").json().remove(1);
            ["interval_low", "failure_rate", "interval_high"].map(|name| result[name].as_f64().unwrap())
        };
        let ([low, rate, high], [_, simulated, _]) = (bounds("waterfall --precision 5%"), bounds("simulate"));
        assert!(
            0.95 * rate <= low && high <= 1.05 * rate && (simulated / rate - 1.0).abs() < 0.15,
            "{channel}"
        );
    }
}

#[test]
fn a_file_holds_both_kinds_of_result_and_resumes_each() {
    let folder = tempdir().unwrap();
    let line = format!("waterfall {CODE} --probability 0.1,0.2 --precision 1e-6 --seed 2 --json");
    let simulated =
        run_in(&folder, &format!("simulate {CODE} --probability 0.2 --trials 50 --json --out r.jsonl"))
            .json();
    let whole = run(&format!("{line} --trials 3000 --threads 1"), "").json();
    for trials in [1000, 3000, 10] {
        run_in(&folder, &format!("{line} --trials {trials} --threads 2 --out r.jsonl")).bytes();
    }
    assert_eq!(saved(folder.path()), [simulated, whole.clone()].concat());
    assert_eq!(run_in(&folder, "merge --json r.jsonl").json()[2..], whole);
    assert!(run_in(&folder, "replay r.jsonl --trial 3").text().starts_with("# trial 3"));
    run_in(&folder, &format!("waterfall {CODE} --probability 0.1 --out r.jsonl"))
        .assert_refused("with --seed 2");

    // The stored trials are not run again.
    let mut stored = whole[1].clone();
    stored["weight_failures"] = stored["weight_trials"].clone();
    fs::write(folder.path().join("r.jsonl"), stored.to_string()).unwrap();
    let resumed = run_in(&folder, &format!("{line} --trials 3000 --out r.jsonl")).json();
    assert_eq!(resumed[1]["weight_failures"], stored["weight_trials"]);
}

#[test]
fn mistakes_and_damaged_results_are_refused() {
    for (options, reason) in [
        ("", "--probability"),
        ("--probability 0.1 --ebn0 3", "cannot be used with"),
        ("--probability 1.5", "the probability 1.5 is not between 0 and 1"),
        ("--probability 0.1 --precision 10", "found `10`, expected a number above 0 and below 1"),
    ] {
        run(&format!("waterfall {CODE} {options}"), "").assert_refused(reason);
    }
    let good = run(&format!("waterfall {CODE} --probability 0.1 --trials 8 --json"), "").json().remove(1);
    run("merge", format!("{good}\n{good}")).assert_refused("waterfalls do not add up");
    run("replay", good.to_string()).assert_refused("a waterfall lists no words");
    for (name, value, reason) in [
        ("weight_failures", json!([9]), "8 trials cannot have 9 failures"),
        ("weights", json!([]), "`weights` must rise, with one of"),
        ("interval_high", json!(0), "`interval_high` is 0.0, expected"),
        ("failure_rate", json!(-1), "`failure_rate` is -1.0, expected 0.0 to 1.0"),
        ("method", json!("guess"), "at `method`: unknown variant"),
    ] {
        let mut damaged = good.clone();
        damaged[name] = value;
        run("merge", damaged.to_string()).assert_refused(reason);
    }
}
