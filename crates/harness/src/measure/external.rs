//! Measuring a compressor that runs as a program: one that starts for each call, or a resident one.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::path::Path;
use std::time::Instant;

use peers::command::Invocation;
use peers::resident::{Resident, Want};

use super::protocol::{Reply, Sample, Sizes};
use super::reported::Reported;
use super::roles::{LAUNCHER, own_program};
use super::workload::verify;
use crate::plan::External;

/// The most resident programs that one worker keeps running.
const MAX_RESIDENTS: usize = 32;

thread_local! {
    /// The programs that wait for a request, by their external's name, least recently used first.
    static RESIDENTS: RefCell<VecDeque<(String, Resident)>> = RefCell::default();
}

/// Encodes and decodes each block once. `want` is the figure that the caller will keep.
pub(super) fn round_trip<'a>(
    external: &External,
    folder: &Path,
    blocks: impl Iterator<Item = &'a [u8]>,
    want: Want,
) -> Reply<(Sizes, Sample)> {
    if external.resident.is_empty() {
        return run_commands(external, folder, blocks);
    }
    let waiting = RESIDENTS.with_borrow_mut(|residents| {
        residents.remove(residents.iter().position(|(name, _)| *name == external.name)?)
    });
    let mut resident = match waiting {
        Some((_, resident)) => resident,
        None => start_resident(external, folder)?,
    };
    // A failure drops the program here, which kills it.
    let measured = ask_resident(&mut resident, blocks, want)?;
    RESIDENTS.with_borrow_mut(|residents| {
        residents.push_back((external.name.clone(), resident));
        if residents.len() > MAX_RESIDENTS {
            residents.pop_front();
        }
    });
    Ok(measured)
}

pub(super) fn start_resident(external: &External, folder: &Path) -> Reply<Resident> {
    let launcher = own_program(LAUNCHER).map_err(|error| error.to_string())?;
    Resident::start(launcher, &external.resident, folder, external.timeout)
        .map_err(|error| error.to_string())
}

fn ask_resident<'a>(
    resident: &mut Resident,
    blocks: impl Iterator<Item = &'a [u8]>,
    want: Want,
) -> Reply<(Sizes, Sample)> {
    let mut sizes = Sizes::default();
    let mut reported = Reported::new(resident.greeting());
    let start = Instant::now();
    for block in blocks {
        let encoded = resident.encode(block, want).map_err(|error| format!("encode: {error}"))?;
        let decoded = (resident.decode(&encoded.output, block.len(), want))
            .map_err(|error| format!("decode: {error}"))?;
        verify(block, &decoded.output)?;

        sizes.payload_bits += encoded.payload_bits;
        sizes.compressed_bytes += encoded.output.len() as u64;
        reported.encode.add(&encoded)?;
        reported.decode.add(&decoded)?;
    }
    // The budget for samples is in real time, whatever the program says of itself.
    let in_codec = start.elapsed();
    let sample = Sample {
        encode_ns: reported.encode.ns,
        decode_ns: reported.decode.ns,
        compressed_bytes: Some(sizes.compressed_bytes),
        in_codec,
        ..Sample::default()
    };
    Ok((Sizes { in_codec, reported: Some(reported), ..sizes }, sample))
}

fn run_commands<'a>(
    external: &External,
    folder: &Path,
    blocks: impl Iterator<Item = &'a [u8]>,
) -> Reply<(Sizes, Sample)> {
    let ok_statuses =
        if external.ok_statuses.is_empty() { &[0] } else { &external.ok_statuses[..] };
    let mut sizes = Sizes::default();
    let (mut encode_ns, mut decode_ns) = (0.0, 0.0);
    for block in blocks {
        let run = |what: &str, arguments: &[String], input: &[u8]| {
            let launcher = own_program(LAUNCHER).map_err(|error| error.to_string())?;
            Invocation::new(arguments, folder, external.timeout)
                .accepting(ok_statuses)
                .run(launcher, input, block.len())
                .map_err(|error| format!("{what}: {error}"))
        };
        let encoded = run("compress", &external.compress, block)?;
        let decoded = run("decompress", &external.decompress, &encoded.output)
            .and_then(|decoded| verify(block, &decoded.output).map(|()| decoded));
        if decoded.is_err() && encoded.output.is_empty() && !block.is_empty() {
            return Err(wrote_nothing(&external.compress));
        }
        let decoded = decoded?;

        sizes.compressed_bytes += encoded.output.len() as u64;
        sizes.encode_rss = sizes.encode_rss.max(encoded.peak_rss);
        sizes.decode_rss = sizes.decode_rss.max(decoded.peak_rss);
        sizes.in_codec += encoded.elapsed + decoded.elapsed;
        encode_ns += encoded.elapsed.as_nanos() as f64;
        decode_ns += decoded.elapsed.as_nanos() as f64;
    }
    sizes.payload_bits = 8 * sizes.compressed_bytes;
    let (in_codec, compressed_bytes) = (sizes.in_codec, Some(sizes.compressed_bytes));
    Ok((sizes, Sample { encode_ns, decode_ns, compressed_bytes, in_codec, ..Sample::default() }))
}

/// No decompressor is at fault if it is given nothing.
fn wrote_nothing(compress: &[String]) -> String {
    let place = match compress.iter().any(|word| word.contains("{output}")) {
        true => "to {output}",
        false => "to standard output; have it write there, as gzip does with -c, or to {output}",
    };
    format!("compress: the compressor wrote nothing {place}")
}
