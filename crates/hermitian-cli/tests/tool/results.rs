//! Merging results, and showing them as tables, CSV and figures.

use serde_json::json;
use tempfile::tempdir;

use crate::{feed, run, tool, untimed};

const CODE: &str = "--code rs:field=16,n=12,k=3";

fn results(options: &str) -> String {
    run(&format!("simulate --decoder unique --json {options}"), "").text().to_owned()
}

fn shard(share: &str) -> String {
    results(&format!("{CODE} --errors 5 --trials 60 --shard {share}"))
}

fn plot(results: &str) -> String {
    plot_with("", results)
}

fn plot_with(options: &str, results: &str) -> String {
    let folder = tempdir().unwrap();
    feed(tool(&format!("plot --out figure.svg {options}")).current_dir(&folder), results).bytes();
    std::fs::read_to_string(folder.path().join("figure.svg")).unwrap()
}

#[test]
fn overlapping_and_mismatched_shards_are_refused() {
    let others = [
        (shard("0/2"), "overlapping shards"),
        (shard("1/3"), "has 2 shards, but standard input has 3 shards"),
        (results(&format!("{CODE} --errors 5 --trials 60 --shard 1/2 --seed 9")), "has --seed 9"),
        (results(&format!("{CODE} --errors 5 --trials 70 --shard 1/2")), "has --trials 70"),
        (results(&format!("{CODE} --errors 6 --trials 60 --shard 1/2")), "mismatched shards"),
        (results("--code dvb --errors 5 --trials 60 --shard 1/2"), "mismatched shards"),
    ];
    for (other, reason) in others {
        let outcome = run("merge", shard("0/2") + &other);
        outcome.assert_refused(reason);
        assert!(outcome.stdout.is_empty());
    }
}

#[test]
fn a_retyped_spec_names_the_same_point() {
    let retyped = shard("0/2").replace("unique", " Unique").replace("n=12,k=3", "K=3,N=12");
    run("merge", shard("0/2") + &retyped).assert_refused("overlapping shards");
}

#[test]
fn missing_shards_are_reported_and_can_be_added_later() {
    let part = run("merge --json", shard("0/6") + &shard("4/6"));
    assert_eq!(part.stderr, "note: missing shards: 1-3,5 of 6\n");
    assert_eq!((&part.json()[0]["trials"], &part.json()[0]["shards"]), (&json!(20), &json!([0, 4])));
    run("merge", part.text().to_owned() + &shard("4/6")).assert_refused("both have shard 4/6");

    let all = run("merge --json", part.text().to_owned() + &["1/6", "2/6", "3/6", "5/6"].map(shard).concat());
    assert_eq!(all.stderr, "");
    assert_eq!(untimed(all.json()), untimed(run("merge --json", shard("0/1")).json()));
}

#[test]
fn an_unfinished_shard_is_reported() {
    let early = results(&format!("{CODE} --errors 5 --trials 20 --shard 1/2"));
    let early = early.replace(r#""planned_trials":20"#, r#""planned_trials":60"#);
    let merged = run("merge --json", shard("0/2") + &early);
    assert_eq!(
        (merged.stderr.as_str(), &merged.json()[0]["trials"]),
        ("note: unfinished shards: 1 of 2\n", &json!(40))
    );
}

#[test]
fn damaged_results_are_refused_by_line() {
    let good = shard("0/2");
    let damage = [
        (r#""format_version":1"#, r#""format_version":2"#, "the format version is 2"),
        (r#""failures":30"#, r#""failures":31"#, "30 trials cannot have 31 failures"),
        (r#""trials":30"#, r#""trials":31"#, "`trials` is 31, but only 30 were planned"),
        (r#""trials":30"#, r#""trials":"30""#, "at `trials`: invalid type"),
        (r#""shards":[0]"#, r#""shards":[2]"#, "`shards` must be"),
        (r#""shard_count":2"#, r#""shard_count":4000000000"#, "`shard_count` is 4000000000"),
        (r#""errors":5,"#, "", "missing field `errors`"),
        (r#""message_bits":12"#, r#""message_bits":0"#, "`message_bits` is 0"),
        ("k=3", "k=3,points=@list", "`code` is `rs:field=16,n=12,k=3,points=@list`, but"),
        ("}", "", "EOF"),
    ];
    for (from, to, reason) in damage {
        run("merge", format!("\n{}", good.replace(from, to))).assert_refused(&format!("line 2: {reason}"));
    }
    run("merge", "").assert_refused("there is no result");
}

#[test]
fn the_table_gives_an_interval_or_a_bound() {
    let table = run("merge", results(&format!("{CODE} --errors 4,5 --trials 100")));
    let rows: Vec<Vec<_>> = table.text().lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows[2][..9], ["unique", "4", "100", "0", "0", "0", "<", "0.0362", "0"]);
    assert_eq!(rows[3][5..9], ["1.0000", "0.9638", "to", "1.0000"]);
}

#[test]
fn labels_stay_text() {
    let label = "=A1,\"<script>&\u{1}é";
    let labelled =
        feed(tool(&format!("simulate {CODE} --errors 5 --trials 9 --json --label")).arg(label), "");
    assert_eq!(labelled.json()[0]["label"], label);
    let csv = run("merge --csv", labelled.text());
    let row = csv.text().lines().nth(1).unwrap();
    assert!(row.starts_with(r#""'=A1,""<script>& é","rs:field=16,n=12,k=3",auto,exact,5,0,,,,,9,"#), "{row}");
    assert!(plot(labelled.text()).contains("=A1,&quot;&lt;script&gt;&amp; é"));
}

#[test]
fn a_figure_has_a_curve_for_each_code_and_a_log_axis() {
    let both = results(&format!("{CODE} --code hermitian:q=2,m=4 --probability 0,0.1,0.3 --trials 400"));
    let svg = plot(&both);
    for text in
        ["rs:field=16,n=12,k=3", "hermitian:q=2,m=4", "10⁻²", "Symbol error probability", "no failure seen"]
    {
        assert!(svg.contains(text), "{text}");
    }
    let folder = tempdir().unwrap();
    let mixed = feed(tool("plot --out figure.svg").current_dir(&folder), both + &shard("0/1"));
    mixed.assert_refused("one plot has one kind of channel");
}

#[test]
fn one_point_makes_a_figure() {
    for channel in ["--errors 0", "--errors 12", "--probability 0", "--probability 1e-30", "--ebn0 -100"] {
        assert!(plot(&results(&format!("{CODE} {channel} --trials 1"))).contains("10⁻¹"), "{channel}");
    }
}

#[test]
fn csv_has_every_field_of_json() {
    let waterfall = run(&format!("waterfall {CODE} --probability 0.1 --trials 20 --json"), "");
    let both = run("merge --json", shard("1/2") + waterfall.text());
    let csv = run("merge --csv", both.text());
    let rows: Vec<Vec<(String, String)>> = csv::Reader::from_reader(csv.bytes())
        .deserialize::<std::collections::BTreeMap<String, String>>()
        .map(|row| row.unwrap().into_iter().filter(|(_, cell)| !cell.is_empty()).collect())
        .collect();
    let cells = |result: &serde_json::Value| {
        let fields = result.as_object().unwrap().iter().filter(|(_, value)| !value.is_null());
        Vec::from_iter(fields.map(|(name, value)| (name.clone(), value.to_string().replace('"', ""))))
    };
    assert_eq!(rows, Vec::from_iter(both.json().iter().map(cells)));
}

#[test]
fn a_lost_word_has_about_half_of_its_message_bits_wrong() {
    let erased =
        run("merge --json", results(&format!("{CODE},h=2 --erasure-probability 1 --trials 1000"))).json();
    assert_eq!((&erased[0]["message_bits"], &erased[0]["symbol_error_rate"]), (&json!(24), &json!(1.0)));
    assert!((erased[0]["bit_error_rate"].as_f64().unwrap() - 0.5).abs() < 0.02);
}

#[test]
fn a_figure_shows_the_rate_that_is_asked_for() {
    let binary = results(&format!("{CODE} --errors 5 --trials 100"));
    let heights = ["frame", "symbol", "bit"].map(|rate| {
        let svg = plot_with(&format!("--rate {rate}"), &binary);
        let after = svg.split_once(" cy=\"").unwrap().1;
        after.split_once('"').unwrap().0.parse::<u32>().unwrap()
    });
    assert!(heights.is_sorted_by(|a, b| a < b), "{heights:?}");

    let odd = results("--code hermitian:q=3,m=10 --errors 9 --trials 9");
    let folder = tempdir().unwrap();
    let bits = |results| feed(tool("plot --rate bit --out figure.svg").current_dir(&folder), results);
    bits(odd.clone()).assert_refused("no result has a bit error rate");
    assert!(bits(odd + &binary).stderr.starts_with("note: left out 1 result"));
}

#[test]
fn a_waterfall_is_a_band_that_shares_its_curve_with_simulated_points() {
    let waterfall = |points| {
        let line = format!("waterfall {CODE} --probability {points} --trials 100 --json");
        run(&line, "").text().to_owned()
    };
    let simulated = run(&format!("simulate {CODE} --probability 0.3 --trials 100 --json"), "");
    let both = waterfall("0.001,0.01,0.3") + simulated.text();
    let svg = plot(&both);
    assert_eq!(svg.matches("rs:field=16,n=12,k=3, auto").count(), 1);
    assert!(
        svg.contains("<polygon opacity=\"0.22\"")
            && svg.contains("filled: simulated")
            && svg.contains("10⁻¹⁰")
    );
    let cut = plot_with("--floor 1e-6", &both);
    assert!(cut.contains("10⁻⁶") && !cut.contains("10⁻⁷"));
    for points in ["0", "1", "1e-300", "0,1e-40,1", "1e-320,0.5"] {
        assert!(plot(&waterfall(points)).contains("Symbol error probability"), "{points}");
    }
}
