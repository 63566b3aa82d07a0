//! Symbols to and from little-endian bytes. On a clean word this is a good part of all the work.

/// Sixteen bytes fill a vector on every processor, and the compiler finds that only for a fixed size.
const CHUNK: usize = 16;

/// Reads one symbol from each `size` bytes; `size` is 1, 2 or 4.
pub(crate) fn widen(symbols: &mut [u32], bytes: &[u8], size: usize) {
    match size {
        1 => convert(symbols, bytes, u32::from),
        2 => convert(symbols, bytes.as_chunks().0, |bytes| u16::from_le_bytes(bytes).into()),
        _ => convert(symbols, bytes.as_chunks().0, u32::from_le_bytes),
    }
}

/// Appends `size` bytes for each symbol; `size` is 1, 2 or 4.
pub(crate) fn narrow(out: &mut Vec<u8>, symbols: &[u32], size: usize) {
    let start = out.len();
    out.resize(start + size * symbols.len(), 0);
    let bytes = &mut out[start..];
    match size {
        1 => convert(bytes, symbols, |symbol| symbol as u8),
        2 => convert(bytes.as_chunks_mut().0, symbols, |symbol| (symbol as u16).to_le_bytes()),
        _ => convert(bytes.as_chunks_mut().0, symbols, u32::to_le_bytes),
    }
}

/// Maps a slice to one of the same length. An overlapping last chunk stands in for a scalar tail.
fn convert<A: Copy, B>(to: &mut [B], from: &[A], map: impl Fn(A) -> B + Copy) {
    let (Some(last), Some(source)) = (to.last_chunk_mut::<CHUNK>(), from.last_chunk()) else {
        return to.iter_mut().zip(from).for_each(|(to, &from)| *to = map(from));
    };
    *last = source.map(map);
    for (to, from) in to.as_chunks_mut::<CHUNK>().0.iter_mut().zip(from.as_chunks().0) {
        *to = from.map(map);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_and_size_matches_the_plain_conversion() {
        for (length, size) in (0..50u32).flat_map(|length| [1, 2, 4].map(|size| (length, size))) {
            let symbols: Vec<u32> =
                (1..=length).map(|i| i.wrapping_mul(0x9E37_79B9) >> (32 - 8 * size)).collect();
            let plain: Vec<u8> =
                symbols.iter().flat_map(|symbol| symbol.to_le_bytes().into_iter().take(size)).collect();
            let (mut bytes, mut read) = (vec![7], vec![0; symbols.len()]);
            narrow(&mut bytes, &symbols, size);
            widen(&mut read, &plain, size);
            assert_eq!((&bytes[1..], read), (&plain[..], symbols));
        }
    }
}
