//! Soft values, in and out.

use crate::{run, untimed};

const DECODE: &str = "decode --code hermitian:q=2,m=4 --soft bits";
/// The codeword 1 3 2 0 2 0 2 0 of the message 1 0 2 0, with two weak symbols that are wrong.
const VALUES: &str = "4 -5 -3 0.2 -6 4 -0.3 5 -4 3 5 4 -5 6 3 4";

#[test]
fn soft_values_are_read_in_the_forms_of_words() {
    let values: Vec<&str> = VALUES.split(' ').collect();
    let pairs = |format: fn(&[&str]) -> String| values.chunks(2).map(format).collect::<String>();
    for form in [
        VALUES.to_owned(),
        format!("LLRs of pass 3\r\n{}\r\n", values.join(",")),
        values.join("\n"),
        pairs(|pair| format!("{}\t{}\n", pair[0], pair[1])),
        format!("array([{}], dtype=float32)", pairs(|pair| format!("[{}, {}],\n", pair[0], pair[1]))),
        format!("const float llr[16] = {{{}}};", pairs(|pair| format!("{}f, {}f, ", pair[0], pair[1]))),
        "+4. −5 -3e0 2.0D-1 -Inf inf -.3 1e99 -4 ? 5 4 -5 6 3 4".to_owned(),
    ] {
        assert_eq!(run(DECODE, &form).text(), "1 0 2 0\n", "{form}");
    }
    let raw: Vec<u8> = values.iter().flat_map(|value| value.parse::<f32>().unwrap().to_le_bytes()).collect();
    assert_eq!(run(&format!("{DECODE} --format raw"), raw).bytes(), [1, 0, 2, 0]);
}

#[test]
fn bad_soft_input_is_refused_with_its_place() {
    for (line, input, reason) in [
        (DECODE, format!("{VALUES}\n{}", VALUES.replace("-6", "nan")), "line 2: `nan`, for position 2"),
        (DECODE, format!("{VALUES} 1"), "found 17 soft values, expected 16"),
        (DECODE, VALUES.replace('.', ","), "decimal comma"),
        (DECODE, format!("1.0e+03 *\n{VALUES}"), "`*`"),
        ("decode --code hermitian:q=3,m=9 --soft bits", String::new(), "2^b elements, not 9"),
        ("decode --code dvb --decoder soft", String::new(), "add --soft"),
        ("decode --code dvb --soft bits --decoder chase:positions=40", String::new(), "limit"),
        ("decode --code rs:field=65536,n=60000,k=9 --soft symbols", String::new(), "limit"),
        ("corrupt --code dvb --errors 3 --soft bits", String::new(), "--ebn0"),
        ("simulate --code dvb --decoder soft --probability 0.1", String::new(), "--ebn0"),
        ("waterfall --code dvb --decoder soft --ebn0 5", String::new(), "no soft decoder"),
    ] {
        run(line, input).assert_refused(reason);
    }
    let raw = [[1_f32; 16], std::array::from_fn(|index| if index == 5 { f32::NAN } else { 1.0 })];
    let raw: Vec<u8> = raw.as_flattened().iter().flat_map(|value| value.to_le_bytes()).collect();
    run(&format!("{DECODE} --format raw"), raw).assert_refused("word 2: the soft value at index 5");
}

#[test]
fn a_threshold_turns_an_unsure_word_into_a_failure() {
    let confidence = run(&format!("{DECODE} --json"), VALUES).json()[0]["confidence"].as_f64().unwrap();
    assert!((0.95..0.999_999).contains(&confidence), "{confidence}");
    let strict = run(
        &format!("{DECODE} --decoder soft:confidence=0.999999 --on-failure keep --output codeword"),
        VALUES,
    );
    assert_eq!((strict.status, &strict.stdout[..]), (Some(1), &b"1 2 2 2 2 0 2 0\n"[..]));
}

#[test]
fn data_comes_back_through_every_channel_and_layout() {
    for (code, channel, kind) in [
        ("ccsds:depth=2,n=60,k=28", "--ebn0 6.5", "bits"),
        ("reedsolo:parity=10,n=40", "--ebn0 6.5", "symbols"),
        ("qr:n=26,k=10,order=ascending,h=2", "--ebn0 6 --modulation fsk", "bits"),
        ("rs:field=251,n=30,k=14", "--ebn0 4.5 --modulation fsk", "symbols"),
    ] {
        let (options, data) =
            (format!("--code {code} --format raw"), Vec::from_iter((0..280).map(|i| (i * i % 251) as u8)));
        let words = run(&format!("encode {options}"), &data);
        let values = run(&format!("corrupt {options} {channel} --soft {kind}"), words.bytes());
        assert_eq!(run(&format!("decode {options} --soft {kind}"), values.bytes()).bytes(), data, "{code}");
        assert_ne!(run(&format!("corrupt {options} {channel}"), words.bytes()).bytes(), words.bytes());
    }
}

#[test]
fn a_soft_simulation_merges_and_replays() {
    let line = "simulate --code rs:field=16,n=15,k=11 --decoder osd:order=2 --ebn0 2 --trials 200 --json";
    let results = run(line, "");
    let result = &results.json()[0];
    assert_eq!(result["channel"], "soft_bpsk");
    assert!(result["likelier"].as_u64() > Some(10), "{result}");
    let shards = [0, 1].map(|index| run(&format!("{line} --shard {index}/2"), "").bytes().to_vec());
    assert_eq!(untimed(run("merge --json", shards.concat()).json())[0]["likelier"], result["likelier"]);

    let values = run("replay", results.bytes());
    let decoded =
        run("decode --code rs:field=16,n=15,k=11 --decoder osd:order=2 --soft bits", values.bytes());
    let sent = run("replay --output message", results.bytes());
    let sent = Vec::from_iter(sent.text().lines().filter(|line| !line.starts_with('#')));
    assert!(sent.len() == 10 && decoded.text().lines().zip(sent).all(|(decoded, sent)| decoded != sent));
}
