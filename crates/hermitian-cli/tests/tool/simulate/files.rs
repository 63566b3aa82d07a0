//! Whatever happens around a run, its file loses nothing.

use std::fs;
use std::io::Write;
use std::path::Path;

use serde_json::json;
use tempfile::tempdir;

use super::{endless_run, saved};
use crate::{run, run_in, tool};

const QUICK: &str = "simulate --code rs:field=16,n=12,k=3 --decoder unique";

fn names(folder: &Path) -> Vec<String> {
    let names = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    Vec::from_iter(names)
}

#[test]
fn of_many_runs_at_once_each_is_refused_or_keeps_its_point() {
    let folder = tempdir().unwrap();
    // Long lines make reading and saving slow, so that the runs overlap in every step.
    run_in(&folder, &format!("{QUICK} --errors 12 --trials 5e4 --keep 50000 --out r.jsonl")).bytes();
    let contend = |errors: u64| loop {
        let outcome = run_in(&folder, &format!("{QUICK} --errors {errors} --trials 10 --out r.jsonl"));
        if outcome.status == Some(0) {
            break;
        }
        outcome.assert_refused("another run is writing r.jsonl");
    };
    std::thread::scope(|scope| (0..6).for_each(|errors| drop(scope.spawn(move || contend(errors)))));
    let mut points = Vec::from_iter(saved(folder.path()).iter().flat_map(|result| result["errors"].as_u64()));
    points.sort_unstable();
    assert_eq!(points, [0, 1, 2, 3, 4, 5, 12]);
    assert_eq!(names(folder.path()), ["r.jsonl"]);
}

#[test]
fn the_next_run_clears_up_after_a_killed_one() {
    let folder = tempdir().unwrap();
    let mut child = endless_run(folder.path());
    child.kill().and_then(|()| child.wait()).unwrap();
    fs::write(folder.path().join(".r.jsonl.a1B2c3D4.saving"), "{").unwrap();
    run_in(&folder, &format!("{QUICK} --errors 1 --trials 1 --out r.jsonl")).bytes();
    assert_eq!(names(folder.path()), ["r.jsonl"]);
}

#[test]
fn comments_and_unknown_fields_stay_as_they_were_written() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("r.jsonl");
    let extra = r#","job":{"id":123456789012345678901234567890, "cost":1.50}}"#;
    let lines = run(&format!("{QUICK} --errors 4,5 --trials 10 --json"), "").text().replace('}', extra);
    let (first, second) = lines.split_once('\n').unwrap();
    let start = [b"# caf\xE9\n\n", first.replace(":4,", ": 4,").as_bytes(), b"\n  # next\n"].concat();
    fs::write(&path, [&start, second.as_bytes()].concat()).unwrap();

    run_in(&folder, &format!("{QUICK} --errors 5,6 --trials 20 --out r.jsonl")).bytes();
    let rest =
        String::from_utf8(fs::read(&path).unwrap().strip_prefix(&start[..]).unwrap().to_vec()).unwrap();
    let [resumed, added] = Vec::from_iter(rest.lines())[..] else { panic!("{rest}") };
    assert!(
        resumed.contains(r#""trials":20"#) && resumed.ends_with(extra) && !added.contains("job"),
        "{rest}"
    );
}

#[test]
fn a_file_of_headings_takes_results_only_if_it_is_named_for_them() {
    let folder = tempdir().unwrap();
    let attempt = |name: &str| {
        fs::write(folder.path().join(name), "# Plan\n## Next\n").unwrap();
        let outcome = run_in(&folder, &format!("{QUICK} --errors 1 --trials 1 --out {name}"));
        (outcome, fs::read_to_string(folder.path().join(name)).unwrap())
    };
    let (outcome, text) = attempt("notes.md");
    outcome.assert_refused("notes.md has text but no result");
    assert_eq!(text, "# Plan\n## Next\n");
    assert!(attempt("r.jsonl").1.starts_with("# Plan\n## Next\n{"));
}

#[test]
fn a_figure_replaces_only_a_figure() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("Makefile"), "all:\n").unwrap();
    for name in ["rates", "rates.svg"] {
        run_in(&folder, &format!("{QUICK} --errors 5 --trials 9 --out {name}")).bytes();
    }
    for name in ["rates", "./rates", "rates.svg", "Makefile"] {
        let before = fs::read(folder.path().join(name)).unwrap();
        run_in(&folder, &format!("plot rates --out {name}")).assert_refused("other than a figure");
        assert_eq!(fs::read(folder.path().join(name)).unwrap(), before);
    }
    for _ in 0..2 {
        run_in(&folder, "plot rates --out figure").bytes();
    }
}

#[test]
fn a_closed_pipe_ends_a_run_only_if_it_has_no_file() {
    let folder = tempdir().unwrap();
    let unread = |line: &str| {
        let (_, mut writer) = std::io::pipe().unwrap();
        // Another test's child may hold the reading end for a moment.
        while writer.write(b" ").is_ok() {}
        tool(line).current_dir(&folder).stdout(writer).output().unwrap().status.code()
    };
    assert_eq!(unread(&format!("{QUICK} --errors 1..6 --trials 10 --json --out r.jsonl")), Some(0));
    assert_eq!(saved(folder.path()).len(), 6);
    // The second point would never end.
    assert_eq!(unread(&format!("{QUICK} --errors 9,0 --failures 1 --trials 1e15 --json")), Some(0));
}

#[cfg(unix)]
#[test]
fn a_failed_save_prints_the_table_and_leaves_the_old_file_alone() {
    let folder = tempdir().unwrap();
    run_in(&folder, &format!("{QUICK} --errors 1 --trials 1 --out r.jsonl")).bytes();
    let before = saved(folder.path());
    // One run fails at its end, and one on the way.
    for trials in ["10", "1e15"] {
        let line = format!("{QUICK} --errors 5 --trials {trials} --threads 1 --out r.jsonl");
        let outcome = crate::feed(super::after("ulimit -f 0", &line).current_dir(&folder), "");
        outcome.assert_refused("cannot save");
        assert!(String::from_utf8(outcome.stdout).unwrap().contains("\nunique "));
        assert_eq!(
            (saved(folder.path()), names(folder.path())),
            (before.clone(), vec!["r.jsonl".to_owned()])
        );
    }
}

#[test]
fn a_seed_survives_programs_that_read_numbers_as_doubles() {
    let line =
        run(&format!("{QUICK} --errors 5 --trials 2 --seed 1766204650123456789 --json"), "").json().remove(0);
    let words = run("replay", line.to_string());
    let replay = |seed, has_text: bool| {
        let mut line = line.clone();
        line["seed"] = seed;
        line.as_object_mut().unwrap().retain(|name, _| has_text || name != "seed_text");
        run("replay", line.to_string())
    };
    let rounded =
        [json!(1766204650123456768_u64), json!(1766204650123456800_u64), json!(1.7662046501234568e18)];
    for seed in &rounded {
        assert_eq!(replay(seed.clone(), true).text(), words.text());
    }
    replay(json!(7), true).assert_refused("`seed` is 7, but `seed_text` is `1766204650123456789`");

    let intact = replay(line["seed"].clone(), false);
    assert_eq!((intact.text(), intact.stderr.as_str()), (words.text(), ""));
    let [full, short, real] = rounded.map(|seed| replay(seed, false));
    assert!([full, short].iter().all(|outcome| outcome.stderr.contains("may have rounded the seed")));
    real.assert_refused("expected every digit");
}
