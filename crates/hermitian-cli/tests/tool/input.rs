//! Words as other programs save them, and words that are wrong.

use std::fs;

use crate::{feed, run, sample, tool};

const ENCODE: &str = "encode --code rs:field=16,n=8,k=4";

#[test]
fn every_form_reads_as_the_clean_file() {
    let clean = fs::read_to_string(sample("forms/clean.txt")).unwrap();
    let encoded = run(ENCODE, &clean);
    let forms: Vec<_> = fs::read_dir(sample("forms")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(forms.len() > 30);
    for path in forms {
        let outcome = feed(tool(ENCODE).arg(&path), "");
        assert_eq!(outcome.stdout, encoded.bytes(), "{}: {}", path.display(), outcome.stderr);
        let has_header = path.file_name().unwrap().to_str().unwrap().contains("header");
        assert_eq!(
            (outcome.status, outcome.stderr.contains("as a header")),
            (Some(0), has_header),
            "{}",
            path.display()
        );
        // With n = k, decoding repeats what was read.
        let decode = "decode --code rs:field=16,n=4,k=4,h=2 --output codeword --threads 1";
        assert_eq!(run(decode, fs::read(&path).unwrap()).text(), clean, "{}", path.display());
    }
}

#[test]
fn erasures_are_read_in_every_form() {
    for word in ["1 3 2 ? 2 0 2 1", "1,3,2,?,2,0,2,1", "[1, 3, 2, '?', 2, 0, 2, 1]", "1\n3\n2\n?\n2\n0\n2\n1"]
    {
        assert_eq!(run("decode --code hermitian:q=2,m=4", word).text(), "1 0 2 0\n");
    }
}

#[test]
fn bare_hexadecimal_needs_its_format() {
    assert_eq!(
        run("encode --code rs:field=1024,n=2,k=1 --format hex", "3Fa\n10\n").text(),
        "3fa 3fa\n010 010\n"
    );
    run(ENCODE, "c 0 a f\n").assert_refused("--format hex");
}

#[test]
fn a_fault_names_its_line_its_value_and_what_was_expected() {
    let faults = [
        ("1 2 3", "found 3 symbols, expected 4"),
        ("1,2,3,4,5", "found 5 symbols, expected 4"),
        ("1 2 3 4 5 6 7 8", "found 8 symbols, expected 4"),
        ("[[1, 2, 3], [4, 5, 6, 7, 8]]", "found 3 symbols, expected 4"),
        ("[1 2; 3 4]", "found 2 symbols, expected 4"),
        ("1 2 1O 4", "`1O` is not a number; expected a whole number from 0 to 15"),
        ("1 2 x 4", "`x` is not a number"),
        ("1 y x 4", "`y` is not a number"),
        ("1 2 2.5 4", "`2.5` is a fraction"),
        ("1 2 16 4", "`16` is outside the field; expected a whole number from 0 to 15"),
        ("1 2 4294967297 4", "`4294967297` is outside the field"),
        ("1,2,0x10,4", "`0x10` is outside the field"),
        ("1 2 -1 4", "`-1` is outside the field"),
        ("1 2 ? 4", "`?` is an erasure"),
        ("1,2,,3,4", "an empty cell follows `2`"),
        ("1,5;2;3", "`1,5` may have a decimal comma"),
        ("#N/A,2,3,4", "`#N/A` is not a number"),
        ("[1 2 ... 3 4]", "`...` is not a number"),
        ("FAIL", "`FAIL` is not a number"),
        ("[1 2 3", "a bracket opened here is never closed"),
        ("1 2 3]", "a bracket is closed"),
        ("1 2\0 3 4", "found the control byte 0x00"),
    ];
    let first = run(ENCODE, "1 2 3 4");
    for (line, reason) in faults {
        // At the top of a file, the line must not pass for a header.
        run(ENCODE, format!("# top\n{line}\n")).assert_refused(&format!("line 2: {reason}"));
        let outcome = run(ENCODE, format!("1 2 3 4\r\n\r\n{line}\r\n"));
        outcome.assert_refused(&format!("line 3: {reason}"));
        assert_eq!(outcome.stdout, first.bytes(), "{line}");
    }
}

#[test]
fn only_lines_above_the_data_are_headers() {
    run(ENCODE, "1 2 3 4\nsecond part\n1 2 3 4\n").assert_refused("line 2: `second`");
    run(ENCODE, "no words here\n").assert_refused("line 1: `no words here` is no word");
    run(ENCODE, "prose\n".repeat(30) + "1 2 3 4").assert_refused("line 21");
    let empty = run(ENCODE, "# nothing\n\n");
    assert_eq!((empty.text(), empty.stderr.as_str()), ("", "note: there is no word in standard input\n"));
}

#[test]
fn input_that_ends_inside_a_word_is_refused() {
    run(ENCODE, "1\n2\n3\n4\n5\n6\n").assert_refused("line 6: the input ends 2 symbols into a word");
    run(ENCODE, "1\n2 3 4\n").assert_refused("line 2: found 3 symbols, expected one a line");
    run(&format!("{ENCODE},h=2"), "1 2 3 4\n".repeat(3)).assert_refused("line 3: the input ends 1 row into");
    let partial = run(&format!("{ENCODE} --format raw"), [1; 7]);
    partial.assert_refused("block 2 is partial: the input ends after 3 bytes, expected 4");
    assert_eq!(partial.stdout.len(), 8);
}

#[test]
fn raw_symbols_are_checked_at_every_width() {
    run(&format!("{ENCODE} --format raw"), [1, 2, 3, 4, 5, 16, 7, 8])
        .assert_refused("block 2, at byte 5: 16 is outside");
    run("encode --code rs:field=257,n=3,k=2 --format raw", [0, 1, 1, 1])
        .assert_refused("at byte 2: 257 is outside");
    run("encode --code rs:field=65537,n=3,k=1 --format raw", [1, 0, 1, 0])
        .assert_refused("at byte 0: 65537 is outside");
}

#[test]
fn an_endless_line_is_refused() {
    run(ENCODE, vec![b'1'; (32 << 20) + 1])
        .assert_refused("line 1: the line is longer than the limit of 32 MiB");
}
