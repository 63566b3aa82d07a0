//! Other programs' layouts, short last blocks, failed words, and `identify`.

use std::fs;

use serde_json::{Value, json};

use crate::{feed, json_lines, run, sample, tool};

fn unhex(digits: &str) -> Vec<u8> {
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

fn noise(count: usize) -> Vec<u8> {
    let states = std::iter::successors(Some(1u32), |state| {
        Some(state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223))
    });
    states.map(|state| (state >> 24) as u8).take(count).collect()
}

#[test]
fn stored_cases_are_reproduced() {
    for case in json_lines(&fs::read(sample("vectors/layouts.jsonl")).unwrap()) {
        let data = |key: &str| {
            case[key].as_str().map_or_else(|| unhex(case[format!("{key}_hex")].as_str().unwrap()), Vec::from)
        };
        let (folder, note) = (tempfile::tempdir().unwrap(), &case["note"]);
        for (name, text) in case["files"].as_object().into_iter().flatten() {
            fs::write(folder.path().join(name), text.as_str().unwrap()).unwrap();
        }
        let outcome = feed(tool(case["args"].as_str().unwrap()).current_dir(&folder), data("input"));
        assert_eq!(
            outcome.status.map(i64::from),
            case["status"].as_i64().or(Some(0)),
            "{note}: {}",
            outcome.stderr
        );
        if case["damaged"] == Value::Null {
            assert!(outcome.stdout == data("output"), "{note}");
        } else {
            let spec = outcome.text().split(' ').next().unwrap();
            let repaired =
                run(&format!("decode --code {spec} --decoder unique --output codeword"), data("damaged"));
            assert!(repaired.bytes() == data("codeword"), "{note}");
        }
    }
}

#[test]
fn any_amount_of_data_comes_back_with_a_short_last_block() {
    for (code, lengths) in [
        ("reedsolo:parity=6,n=20", [1, 14, 3001]),
        ("dvb:depth=2,parity=first --last-block short", [2, 376, 1000]),
    ] {
        for (length, threads) in lengths.into_iter().zip([1, 1, 3]) {
            let (options, sent) = (format!("--code {code} --format raw --threads {threads}"), noise(length));
            let received = run(
                &format!("corrupt {options} --errors 3"),
                run(&format!("encode {options}"), &sent).bytes(),
            );
            assert_eq!(run(&format!("decode {options}"), received.bytes()).bytes(), sent, "{code} {length}");
        }
    }
    let short = "--format raw --last-block short";
    run(&format!("decode --code dvb {short}"), [0; 220])
        .assert_refused("block 2, of 16 bytes: a short block needs at least 17");
    run(&format!("encode --code dvb:depth=2 {short}"), [0; 3]).assert_refused("a multiple of 2 bytes");
    run(&format!("encode --code dvb:h=2 {short}"), [0; 3]).assert_refused("not h=2");
    run(&format!("encode --code rs:field=7,n=4,k=2 {short}"), [0; 3]).assert_refused("needs a cyclic code");
    run("encode --code dvb --last-block short", "").assert_refused("needs --format raw");
    run("encode --code reedsolo:parity=4 --format raw --last-block error", [0; 3])
        .assert_refused("block 1 is partial");
    assert!(run("encode --code reedsolo:parity=4 --format raw", "").stderr.contains("there is no word"));
}

#[test]
fn a_failed_word_can_be_kept() {
    let keep = |options: &str, word: &str| {
        let outcome = run(&format!("decode --decoder unique --on-failure keep --code {options}"), word);
        assert!(outcome.status == Some(1) && outcome.stderr.contains("printed as received"), "{outcome:?}");
        String::from_utf8(outcome.stdout).unwrap()
    };
    assert_eq!(keep("rs:field=7,n=4,k=1 --output codeword", "1 ? 3 4\n5 5 5 1\n"), "1 ? 3 4\n5 5 5 5\n");
    assert_eq!(keep("rs:field=7,n=4,k=2,h=2 --systematic", "? ? ? 4\n1 2 3 4\n"), "? ?\n? ?\n");
    assert_eq!(keep("matlab:n=4,k=2,parity=first,depth=2", "? 1 ? 2 3 4 ? 5\n"), "3 4 ? 5\n");
    run("decode --code rs:field=7,n=4,k=1 --on-failure keep", "")
        .assert_refused("needs --systematic or --output codeword");
}

#[test]
fn identify_is_suggested_only_when_every_word_fails() {
    let suggests = |words| {
        run("decode --code rs:field=7,n=4,k=1 --decoder unique", words).stderr.contains("hermitian identify")
    };
    assert_eq!([suggests("1 2 3 4\n"), suggests("1 2 3 4\n5 5 5 5\n")], [true, false]);
}

#[test]
fn identify_reads_every_format_and_finds_the_length() {
    let raw = run("encode --code qr:n=26,k=16 --format raw", noise(96)).bytes().to_vec();
    let lines = |separator: &str, spell: fn(&u8) -> String| {
        raw.chunks(26)
            .map(|word| word.iter().map(spell).collect::<Vec<_>>().join(separator) + "\n")
            .collect::<String>()
            .into_bytes()
    };
    for (options, input) in [
        ("--format raw", raw.clone()),
        ("--format raw --length 26 --field 256", raw.clone()),
        ("--format hex", lines("", |byte| format!("{byte:02x}"))),
        ("", [b"samples\n".to_vec(), lines(", ", u8::to_string)].concat()),
        ("", lines("\n", u8::to_string)),
    ] {
        let fits = run(&format!("identify --json {options}"), input).json();
        let found = ["code", "parity", "words", "same_codewords"].map(|key| &fits[0][key]);
        let (code, reversed) = (
            "rs-cyclic:field=256,n=26,k=16,first=0",
            "rs-cyclic:field=256,n=26,k=16,first=246,order=ascending",
        );
        assert_eq!((fits.len(), json!(found)), (1, json!([code, 10, 6, [reversed]])), "{options}");
    }
    run("identify", "1 2 3 4\n1 2 3\n").assert_refused("line 2: found 3 symbols, expected 4");
    run("identify --field 6", "").assert_refused("--field 6");
    assert_eq!(run("identify", "").status, Some(1));
}

#[test]
fn decode_explains_each_word() {
    let (decode, words) =
        ("decode --code rs:field=7,n=7,k=1 --explain", "5 5 5 5 5 5 1\n1 2 3 4 5 6 0\n? ? ? ? ? ? ?\n");
    let outcome = run(decode, words);
    assert_eq!(outcome.stdout, b"5\nFAIL\nFAIL\n");
    for line in [
        "word 1: unique: found a codeword (locator of degree 1, bound 3)",
        "the verification failed",
        "word 3: 7 erasures",
    ] {
        assert!(outcome.stderr.contains(line), "{}", outcome.stderr);
    }
    let objects = json_lines(&run(&format!("{decode} --json"), words).stdout);
    let fields = |index: usize| json!(["stage", "outcome", "locator_degree"].map(|key| &objects[index][key]));
    assert_eq!(
        [fields(0), fields(2)],
        [json!(["unique", "found", 1]), json!([null, "too_many_erasures", null])]
    );
    assert_eq!(
        (&objects[1]["outcome"], &objects[1]["stages"][0]["stage"]),
        (&json!("verification_failed"), &json!("unique"))
    );
}

#[test]
fn info_says_how_often_noise_passes() {
    let line = |decoder: &str| {
        run(&format!("info --code datamatrix:n=8,k=3 --decoder {decoder}"), "").text().to_owned()
    };
    assert!(
        line("auto").contains("about 1 in 1200 random words")
            && line("unique").contains("about 1 in 600000 random words")
    );
    assert!(
        run("info --code ccsds:depth=4", "").text().contains("64 symbols in every frame, and 97 in most")
    );
}
