//! Turns a CCSDS recording into repaired transfer frames.
//!
//! `cargo run --release -p decoders --example ccsds_recording -- ccsds:depth=4 < pass.cadu > frames.bin`
//!
//! Each unit is a sync marker and a code block, to which the sender has added the standard's 255-bit randomiser.

use std::error::Error;
use std::io::{self, Read, Write};

use decoders::{Decoder, Scratch, Strategy};

const MARKER: [u8; 4] = [0x1A, 0xCF, 0xFC, 0x1D];
/// The bits of a marker that may be wrong where one is due.
const MARKER_ERRORS: u32 = 4;

/// The sequence of x⁸ + x⁷ + x⁵ + x³ + 1, from all ones.
fn randomiser() -> impl Iterator<Item = u8> {
    let next_bit = |bits: u8, _| bits << 1 | (bits & 0b1001_0101).count_ones() as u8 & 1;
    std::iter::successors(Some(0xFF), move |&byte| Some((0..8).fold(byte, next_bit)))
}

/// Writes the data of each block that decodes, and returns the numbers of blocks that did and did not.
fn repair(decoder: &Decoder, mut recording: &[u8], out: &mut impl Write) -> Result<[u64; 2], Box<dyn Error>> {
    let code = decoder.code();
    let (mut block, mut frame) = (vec![0; code.positions()], vec![0; code.depth() * code.dimension()]);
    let (mut scratch, mut counts, mut tolerance) = (Scratch::new(), [0, 0], 0);
    while recording.len() >= MARKER.len() + block.len() {
        let wrong_bits: u32 = MARKER.iter().zip(recording).map(|(a, b)| (a ^ b).count_ones()).sum();
        if wrong_bits > tolerance {
            (recording, tolerance) = (&recording[1..], 0);
            continue;
        }
        let bytes = recording[MARKER.len()..].iter().zip(randomiser());
        block.iter_mut().zip(bytes).for_each(|(symbol, (byte, mask))| *symbol = byte ^ mask);
        match decoder.decode_into(&mut frame, &block, &[], &mut scratch) {
            Ok(_) => out.write_all(&frame).map(|()| counts[0] += 1)?,
            Err(error) if error.is_failure() => counts[1] += 1,
            Err(error) => return Err(error.into()),
        }
        (recording, tolerance) = (&recording[MARKER.len() + block.len()..], MARKER_ERRORS);
    }
    Ok(counts)
}

fn main() -> Result<(), Box<dyn Error>> {
    let spec = std::env::args().nth(1).ok_or("give the code, such as ccsds:depth=4")?;
    let (decoder, mut recording) = (Decoder::new(&spec.parse()?, Strategy::auto())?, Vec::new());
    io::stdin().read_to_end(&mut recording)?;
    let [repaired, lost] = repair(&decoder, &recording, &mut io::stdout().lock())?;
    eprintln!("{repaired} frames written, {lost} lost");
    Ok(())
}

#[test]
fn a_recording_is_repaired_through_a_burst_a_slip_and_a_damaged_marker() {
    assert_eq!(Vec::from_iter(randomiser().take(5)), [0xFF, 0x48, 0x0E, 0xC0, 0x9A]);
    let decoder = Decoder::new(&"ccsds:depth=4".parse().unwrap(), Strategy::auto()).unwrap();
    let (frames, mut recording): (Vec<u8>, _) =
        ((0..3 * 892).map(|i| (i * i / 5) as u8).collect(), vec![7; 3]);
    for frame in frames.chunks(892) {
        let mut block = [0; 1020];
        decoder.code().encode_reusing(&mut block, frame, &mut Scratch::new()).unwrap();
        recording
            .extend(MARKER.into_iter().chain(block.iter().zip(randomiser()).map(|(byte, mask)| byte ^ mask)));
    }
    recording[107..203].fill(0);
    recording[3 + 1024] ^= 0x11;
    recording.insert(3 + 2048, 0);
    let mut repaired = Vec::new();
    assert_eq!(repair(&decoder, &recording, &mut repaired).unwrap(), [3, 0]);
    assert_eq!(repaired, frames);
}
