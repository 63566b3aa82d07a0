//! `encode`, `corrupt` and `decode` as filters.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::{json_lines, run, tool};

fn messages(words: usize, width: usize, order: usize) -> String {
    let symbol = |index: usize| (index.wrapping_mul(index) / 7 % order).to_string();
    (0..words)
        .map(|word| (word * width..(word + 1) * width).map(symbol).collect::<Vec<_>>().join(" ") + "\n")
        .collect()
}

#[test]
fn messages_come_back_through_every_kind_of_code_and_decoder() {
    let cases = [
        ("hermitian:q=4,m=15", 10, 16, "--errors 28", "power:s=2,l=4"),
        ("hermitian:q=4,k=10,n=50", 10, 16, "--errors 10 --erasures 14", "unique"),
        ("hermitian:q=4,m=15,h=2", 10, 16, "--errors 34", "power:s=2,l=3"),
        ("hermitian:q=3,m=10", 8, 9, "--burst-length 4 --bursts 2", "auto"),
        ("rs:field=25,n=24,k=7", 7, 25, "--errors 9", "gs:s=2,l=3"),
        ("ccsds:h=4", 223, 256, "--errors 24", "auto:errors=24"),
        ("pdf417:n=30,k=22", 22, 929, "--erasures 8", "auto"),
    ];
    for (code, dimension, order, channel, decoder) in cases {
        for systematic in ["", "--systematic"] {
            let sent = messages(8, dimension, order);
            let codewords = run(&format!("encode --code {code} {systematic}"), &sent);
            let received = run(&format!("corrupt --code {code} {channel}"), codewords.text());
            assert_ne!(received.text(), codewords.text());
            let decode = format!("decode --code {code} --decoder {decoder} {systematic}");
            assert_eq!(run(&decode, received.text()).text(), sent, "{code}");
            assert_eq!(run(&format!("{decode} --output codeword"), received.text()).text(), codewords.text());
        }
    }
}

#[test]
fn threads_change_neither_order_nor_damage() {
    let text = messages(20_000, 4, 16).into_bytes();
    let raw = (0..80_000u32).map(|index| (index.wrapping_mul(index) / 7 % 16) as u8).collect();
    for (format, sent) in [("text", text), ("raw", raw)] {
        let step = |command: &str, input: &[u8]| {
            let on = |threads| {
                run(
                    &format!("{command} --code rs:field=16,n=8,k=4 --format {format} --threads {threads}"),
                    input,
                )
            };
            let output = on(1).bytes().to_vec();
            assert!(on(4).bytes() == output, "{command} {format}");
            output
        };
        assert!(step("decode", &step("corrupt --errors 2 --seed 5", &step("encode", &sent))) == sent);
    }
}

#[test]
fn words_before_a_fault_are_printed_and_none_after() {
    let input = messages(5000, 4, 16) + "1 2 3 16\n" + &messages(5000, 4, 16);
    let outcome = run("encode --code rs:field=16,n=8,k=4 --threads 4", input);
    outcome.assert_refused("line 5001: `16`");
    assert_eq!(outcome.stdout.lines().count(), 5000);
}

#[test]
fn a_failure_keeps_its_place_among_the_other_words() {
    let decode = "decode --code rs:field=7,n=4,k=1 --decoder unique";
    let outcome = run(decode, "5 5 5 1\n1 2 3 4\n? 6 6 6\n");
    assert_eq!((outcome.status, &outcome.stdout[..]), (Some(1), &b"5\nFAIL\n6\n"[..]));
    assert!(outcome.stderr.contains("1 of 3 words could not be decoded; the first is word 2"));

    let outcome = run(&format!("{decode} --format raw"), [5, 5, 5, 1, 1, 2, 3, 4, 6, 6, 6, 6]);
    assert_eq!((outcome.status, outcome.stdout), (Some(1), vec![5, 0, 6]));
    let outcome = run("decode --code rs:field=7,n=4,k=1,h=2 --decoder unique", "5 5 5 1\n1 2 3 4\n");
    assert_eq!((outcome.status, &outcome.stdout[..]), (Some(1), &b"FAIL\nFAIL\n"[..]));
}

#[test]
fn json_has_the_documented_shape() {
    let outcome = run("decode --code rs:field=7,n=4,k=1 --decoder unique --json", "5 ? 5 1\n1 2 3 4\n");
    assert_eq!(
        json_lines(&outcome.stdout),
        [
            json!({"status": "ok", "message": [5], "codeword": [5, 5, 5, 5], "error_positions": [3]}),
            json!({"status": "failed", "message": null, "codeword": null, "error_positions": null}),
        ]
    );
    let interleaved = run("decode --code rs:field=7,n=4,k=1,h=2 --json", "5 ? 5 1\n2 3 2 2\n").json();
    assert_eq!(
        (&interleaved[0]["message"], &interleaved[0]["error_positions"]),
        (&json!([[5], [2]]), &json!([3]))
    );
    let listed =
        run("decode --code rs:field=7,n=7,k=1 --decoder gs:s=1,l=2 --json", "3 3 3 5 5 5 5\n").json();
    assert_eq!(listed[0]["list"], json!([[5], [3]]));
}

#[test]
fn each_word_is_answered_before_the_next_is_sent() {
    for threads in [1, 3] {
        let mut child =
            tool(&format!("encode --code rs:field=7,n=2,k=1 --threads {threads}")).spawn().unwrap();
        let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let mut answers = BufReader::new(stdout).lines();
        for symbol in (0..7).cycle().take(30) {
            stdin
                .write_all(format!("{symbol}{}", if symbol % 2 == 0 { "\r\n" } else { "\n" }).as_bytes())
                .unwrap();
            assert_eq!(answers.next().unwrap().unwrap(), format!("{symbol} {symbol}"));
        }
        // A fault ends the tool although its input is still open.
        stdin.write_all(b"7\n").unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(2));
    }
}

#[test]
fn a_closed_pipe_ends_the_tool_quietly() {
    for command in ["encode --threads 1", "corrupt --errors 1", "decode --threads 3"] {
        let mut child = tool(&format!("{command} --code rs:field=7,n=2,k=2")).spawn().unwrap();
        drop(child.stdout.take());
        let mut stdin = child.stdin.take().unwrap();
        while stdin.write_all(b"1 2\n").is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]), "{command}");
    }
}
