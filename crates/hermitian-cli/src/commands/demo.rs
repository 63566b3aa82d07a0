//! `hermitian demo`: five letters sent through more damage than half the distance.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use anyhow::{Result, ensure};
use decoders::{Code, Decoder, Strategy};
use fec_sim::{Channel, Experiment};

const TEXT: &str = "Hello";
const ERRORS: usize = 29;
const SIDE: usize = 8;

const BOLD: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();
const RED: Style = AnsiColor::Red.on_default().bold();
const GREEN: Style = AnsiColor::Green.on_default().bold();

/// A word as a square, with some positions marked.
struct Panel<'a> {
    title: String,
    word: &'a [u32],
    marked: &'a [usize],
    mark: (char, Style),
}

pub(super) fn run() -> Result<()> {
    let code = Code::hermitian(4, 15)?;
    let (unique, power) =
        (Decoder::new(&code, Strategy::unique())?, Decoder::new(&code, Strategy::power(2, 4))?);
    let message: Vec<u32> = TEXT.bytes().flat_map(|byte| [byte >> 4, byte & 15]).map(u32::from).collect();
    let sent = code.encode(&message)?;
    let mut received = sent.clone();
    Experiment::new(&code, Channel::Exact { errors: ERRORS, erasures: 0 }, 0)?.damage(
        &mut received,
        &mut Vec::new(),
        0,
    )?;
    let damaged: Vec<usize> =
        (0..sent.len()).filter(|&position| received[position] != sent[position]).collect();
    let decoded = power.decode(&received)?;
    ensure!(decoded.message() == message, "the decoder returned another message than was sent");

    let (n, k, distance) = (code.length(), code.dimension(), code.minimum_distance());
    let out = &mut anstream::stdout().lock();
    writeln!(
        out,
        "\n  {BOLD}A Hermitian code over GF(16){BOLD:#}: {k} symbols become {n}, at distance {distance}."
    )?;
    writeln!(out, "  Half the distance allows {} errors. This word gets {ERRORS}.\n", unique.radius())?;
    writeln!(out, "  message    {}\n", spelled(&message))?;
    let repaired = decoded.error_positions();
    panels(
        out,
        &[
            Panel { title: "sent".to_owned(), word: &sent, marked: &[], mark: (' ', BOLD) },
            Panel {
                title: format!("{} of {n} damaged", damaged.len()),
                word: &received,
                marked: &damaged,
                mark: ('*', RED),
            },
            Panel {
                title: format!("{} repaired", repaired.len()),
                word: decoded.codeword(),
                marked: repaired,
                mark: ('+', GREEN),
            },
        ],
    )?;
    writeln!(out, "\n  decoded    {}\n", spelled(decoded.message()))?;
    for (name, decoder) in [("unique decoding", &unique), ("improved power decoding", &power)] {
        let succeeds = decoder.decode(&received).is_ok_and(|decoded| decoded.message() == message);
        let (verdict, style) = if succeeds { ("recovers the message", GREEN) } else { ("gives up", RED) };
        writeln!(out, "  {name:<25} reaches {} errors   {style}{verdict}{style:#}", decoder.radius())?;
    }
    writeln!(
        out,
        "\n  {FAINT}Next:{FAINT:#} hermitian simulate --code hermitian:q=4,m=15 --errors 28..30\n"
    )?;
    Ok(())
}

/// A message as its symbols and as the text that they spell, two to a letter.
fn spelled(message: &[u32]) -> String {
    let symbols: String = message.iter().map(|symbol| format!("{symbol:x} ")).collect();
    let text: String = message.chunks(2).filter_map(|pair| char::from_u32(pair[0] << 4 | pair[1])).collect();
    format!("{symbols}  {BOLD}{text:?}{BOLD:#}")
}

/// Squares side by side. Marks show the damage where there is no colour.
fn panels(out: &mut impl Write, panels: &[Panel]) -> io::Result<()> {
    let mut line =
        |part: &dyn Fn(&Panel) -> String| writeln!(out, "{}", panels.iter().map(part).collect::<String>());
    let width = 3 * SIDE;
    line(&|panel| format!("{FAINT}┌{:─^width$}┐{FAINT:#}", format!(" {} ", panel.title)))?;
    for row in 0..SIDE {
        line(&|panel| {
            let cell = |position: usize| {
                let (mark, style) =
                    if panel.marked.contains(&position) { panel.mark } else { (' ', Style::new()) };
                format!(" {style}{:x}{mark}{style:#}", panel.word[position])
            };
            format!(
                "{FAINT}│{FAINT:#}{}{FAINT}│{FAINT:#}",
                (row * SIDE..(row + 1) * SIDE).map(cell).collect::<String>()
            )
        })?;
    }
    line(&|_| format!("{FAINT}└{:─^width$}┘{FAINT:#}", ""))
}
