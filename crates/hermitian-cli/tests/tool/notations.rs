//! Hexadecimal without spaces, arrays from source code, and field elements.

use crate::run;

/// With n = k, decoding repeats what was read.
fn repeat(code: &str, input: &str) -> crate::Outcome {
    run(&format!("decode --output codeword --code {code}"), input)
}

#[test]
fn hexadecimal_needs_no_spaces() {
    let bytes = "qr:n=5,k=5 --format hex";
    for input in [
        "16EB00dea4",
        "0x16eb00dea4",
        "16eb 00de a4",
        "\"16eb00dea4\",",
        "word\n16eb00dea4",
        "16 eb 0000 de a4",
    ] {
        assert_eq!(repeat(bytes, input).text(), "16 eb 00 de a4\n", "{input}");
    }
    assert_eq!(repeat(bytes, "0000000001\n0000000000\n").text(), "00 00 00 00 01\n00 00 00 00 00\n");
    assert_eq!(repeat(bytes, &"000c\n".repeat(5)).text(), "0c 0c 0c 0c 0c\n");
    assert_eq!(repeat("rs:field=16,n=3,k=3 --format hex", "c0a\n0c000a\n").text(), "c 0 a\nc 0 a\n");
    assert_eq!(
        repeat("rs:field=1024,n=2,k=2 --format hex", "3fa001\n03fa0001\n").text(),
        "3fa 001\n3fa 001\n"
    );
    assert_eq!(
        repeat("rs:field=256,n=3,k=1 --format hex", "??ab??\n?? ? ab\n").text(),
        "ab ab ab\nab ab ab\n"
    );
    repeat(bytes, "16eb00dea")
        .assert_refused("line 1: `16eb00dea` has 9 hexadecimal digits; expected 2 for each symbol");
    repeat(bytes, "16eb00de").assert_refused("line 1: found 4 symbols, expected 5");
    repeat(bytes, "16 eb 100 de a4").assert_refused("`100` is outside");
    run(&format!("encode --code {bytes}"), "16??00dea4").assert_refused("`??` is an erasure");
}

#[test]
fn arrays_are_read_from_source_code() {
    for input in [
        "static const unsigned char word[3] = { 0x16u, 235, /* was 1 */ 0 }; // a word",
        "/* Made by\n1 2 3\n*/\nint word[] =\n{\n  22, // first\n  235,\n  0,\n};",
        "byte[] word = new byte[] {(byte) 0x16, -21, 0};",
        "std::vector<uint8_t> word = {22, 235, 0};",
        "let word: [u8; 3] = [22, 235, 0];",
        "uint8_t words[][3] = {{22, 235, 0}};",
        "word := [ 22, 235, 0 ];",
        "# from data/*.txt\n22 235 0",
    ] {
        let outcome = repeat("qr:n=3,k=3", input);
        assert_eq!((outcome.text(), outcome.stderr.as_str()), ("22 235 0\n", ""), "{input}");
    }
    repeat("qr:n=3,k=3", "int word[] = {22, -21, 0};").assert_refused("`-21` is outside");
}

#[test]
fn field_elements_are_read_and_never_skipped() {
    let code = "rs:field=16,n=4,k=4";
    for input in [
        "(a^3 + a + 1, a, 0, 1)",
        "[z4^3 + z4 + 1            z4             0             1]",
        "Codeword:\n( w^7 w 0 1)",
        "[ Z(2^4)^7, Z(2^4),\n  0*Z(2), Z(2)^0 ]",
        "GF([α^3 + α + 1, α, 0, 1], order=2^4)",
        "$.1^7\n$.1\n0\n1",
    ] {
        assert_eq!(repeat(code, input).text(), "11 2 0 1\n", "{input}");
    }
    for input in ["a a 0 1", "a\na\n0\n1"] {
        let outcome = repeat(code, input);
        assert!(
            outcome.text() == "2 2 0 1\n" && outcome.stderr.contains("`a` is read as the field's generator"),
            "{outcome:?}"
        );
    }
    assert_eq!(repeat(code, "a\n0\n1\n1").text(), "2 0 1 1\n");
    for (input, word) in [
        ("a,b,c,d\n1,2,3,4", "1 2 3 4\n"),
        ("\"x\"\n1\n0\n5\n4", "1 0 5 4\n"),
        ("x\n1\n0\n1\n1", "1 0 1 1\n"),
    ] {
        assert_eq!(repeat(code, input).text(), word, "{input}");
    }
}

#[test]
fn a_doubtful_element_is_refused() {
    for (code, input, reason) in [
        ("rs:field=16,n=4,k=4", "1 1 1 1\n1 0 5 4\n1 0 x 1", "line 3: `x` is not a number"),
        (
            "rs:field=16,n=4,k=4",
            "(a^2, 1, 0, 1)\n1 0 5 4",
            "line 2: the field element `a^2` and the integer 5",
        ),
        ("rs:field=16,n=4,k=4", "(a^2, b^2, 0, 1)", "`b^2` names another generator"),
        ("rs:field=16,n=4,k=4", "(a + 1, a^2, a)", "found 3 symbols"),
        ("rs:field=16,n=4,k=4", "[Z(2^3), Z(2), Z(2), Z(2)]", "`Z(2^3)` is outside the field"),
        ("rs:field=16,modulus=25,n=2,k=2", "[Z(2^4), Z(2)]", "holds for the Conway polynomial"),
        ("rs:field=7,n=4,k=4", "(a, a + 1, a, 0)", "`a` is not a number"),
        ("rs-cyclic:field=256,n=2,k=2,basis=dual", "(a^2, a + 1)", "no polynomial basis"),
    ] {
        repeat(code, input).assert_refused(reason);
    }
}
