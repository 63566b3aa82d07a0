//! `info`, `demo`, help, and mistakes on the command line.

use serde_json::json;

use crate::{feed, run, tool};

#[test]
fn the_demo_repairs_its_word() {
    let demo = run("demo", "");
    assert_eq!([demo.text().matches('*').count(), demo.text().matches('+').count()], [29, 29]);
    assert_eq!(demo.text().matches("\"Hello\"").count(), 2);
    assert!(demo.text().contains("24 errors   gives up") && demo.text().contains("29 errors   recovers"));
}

#[test]
fn info_gives_the_parameters_the_radii_and_the_conventions() {
    let info = run("info --code HERMITIAN:Q=4,K=10 --json", "").json().remove(0);
    let keys = [
        "n",
        "k",
        "field_order",
        "genus",
        "designed_distance",
        "minimum_distance",
        "guaranteed_radius",
        "radius",
    ];
    assert_eq!(json!(keys.map(|key| &info[key])), json!([64, 10, 16, 6, 49, 49, 24, 29]));

    let ccsds = feed(tool("info --code ccsds").env("GF2M_BACKEND", "scalar"), "");
    for text in ["0x187", "112", "dual", "7B AF 99 FA 86 EC EF 8D", "guaranteed", "scalar"] {
        assert!(ccsds.text().contains(text), "{text}");
    }
}

#[test]
fn mistakes_are_named_and_corrected() {
    let mistakes = [
        ("info --code hermitain:q=5,m=20", "did you mean `hermitian:q=5,m=20`?"),
        ("info --code reed-solomon", "did you mean `rs:field=256,n=255,k=63`?"),
        ("info --code rs:feild=16,n=8,k=4", "did you mean `field`?"),
        ("info --code dvb --decoder powr:s=1,l=3", "did you mean `power:s=1,l=3`?"),
        ("info --code hermitian:q=4", "needs either m= or k="),
        ("info --code hermitian:q=4,m=15,k=10", "needs either m= or k="),
        ("info --code hermitian:q=4,m=15,q=5", "`q` is given twice"),
        ("info --code hermitian:q=4,m=-1", "m=-1: expected a whole number"),
        ("info --code hermitian:q=6,m=15", "--code hermitian:q=6,m=15: "),
        ("info --code dvb:h=0", "--code dvb:h=0: "),
        ("info --code dvb --decoder power:s=3,l=2", "--decoder power:s=3,l=2: "),
        ("info --code dvb --decoder auto:errors=100", "--decoder auto:errors=100: "),
        ("decode --code dvb no-such-file", "cannot open no-such-file"),
        ("corrupt --code dvb", "choose a channel"),
        ("corrupt --code dvb --errors 1,2", "only `simulate` takes more than one"),
        ("corrupt --code dvb --errors 200 --erasures 5", "damages 205 positions, but a word has only 204"),
        ("corrupt --code dvb --erasures 1 --format raw", "cannot mark --erasures"),
        ("corrupt --code dvb --erasure-probability 0.1 --format raw", "cannot mark --erasures"),
        ("simulate --code dvb --errors 1 --ebn0 3", "cannot be used with"),
        ("simulate --code dvb --errors 1 --shard 2/2", "shards count from 0"),
        ("simulate --code dvb --errors 1 --shard 0/2 --failures 5", "cannot be used with"),
        ("simulate --code dvb --errors 1 --threads 0", "--threads"),
        ("simulate --code hermitian:q=3,m=10 --ebn0 3", "needs a field of 2^k elements, not 9"),
        ("plot --out results.jsonl", "must end in .svg"),
    ];
    for (line, reason) in mistakes {
        run(line, "").assert_refused(reason);
    }
    feed(tool("info --code dvb").env("GF2M_BACKEND", "abacus"), "").assert_refused("abacus");
}

#[test]
fn the_memory_limit_can_be_moved() {
    let line = "info --code hermitian:q=8,m=100 --decoder power:s=2,l=4 --json --memory-limit";
    run(&format!("{line} 1K"), "").assert_refused("--memory-limit raises it");
    assert_eq!(run(&format!("{line} 1G"), "").json()[0]["n"], 512);
}

#[test]
fn every_command_has_examples_and_completions() {
    let completions = run("completions bash", "");
    for command in [
        "demo",
        "info",
        "encode",
        "corrupt",
        "decode",
        "identify",
        "simulate",
        "waterfall",
        "merge",
        "plot",
        "replay",
        "completions",
    ] {
        let help = run(&format!("{command} --help"), "");
        let examples = help.text().split_once("Examples:").unwrap().1;
        assert!(examples.contains(&format!("hermitian {command}")), "{command}");
        assert!(completions.text().contains(&format!("hermitian,{command})")), "{command}");
    }
}
