use std::io::Write;
use std::process::{Command, Stdio};

use codecs::unix_z::{UnixZ, decompress};
use codecs::{Codec, DecodeError};

use crate::{drifting, noise, round_trip};

/// What `program` makes of `input`.
fn pipe_through(program: &str, args: &[&str], input: &[u8]) -> Vec<u8> {
    let child =
        Command::new(program).args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{program} {args:?}: {}", output.status);
    output.stdout
}

/// The last makes even a 16-bit dictionary fill and go stale.
fn inputs() -> Vec<Vec<u8>> {
    let short = [0, 1, 2, 255, 256, 257, 258, 770, 775].map(|len| noise(9, 0, len));
    short.into_iter().chain([drifting(150_000)]).collect()
}

fn clear_codes(file: &[u8], len: usize) -> usize {
    let mut count = 0;
    UnixZ::new(16).unwrap().decode_steps(file, len, &mut |step| {
        count += usize::from(step.length == 0 && step.fields[0].name == "index");
    });
    count
}

fn reads_ours(program: &str) {
    for max_bits in 10..=16 {
        for input in inputs() {
            let file = round_trip(&UnixZ::new(max_bits).unwrap(), &input).bytes;
            assert_eq!(clear_codes(&file, input.len()) > 0, input.len() > 1000, "{max_bits} bits");
            let output = pipe_through(program, &["-d", "-c"], &file);
            assert!(output == input, "{max_bits} bits, {} bytes", input.len());
        }
    }
}

#[test]
#[ignore = "needs gzip"]
fn gzip_reads_our_files_clear_codes_included() {
    reads_ours("gzip");
}

#[test]
#[ignore = "needs compress"]
fn compress_reads_our_files_clear_codes_included() {
    reads_ours("compress");
}

#[test]
#[ignore = "needs compress"]
fn we_read_the_files_of_compress_clear_codes_included() {
    for max_bits in 10..=16 {
        for input in inputs() {
            let args = ["-c", "-f", "-b", &max_bits.to_string()];
            let file = pipe_through("compress", &args, &input);
            assert!(decompress(&file).unwrap() == input, "{max_bits} bits, {} bytes", input.len());
            assert_eq!(clear_codes(&file, input.len()) > 0, input.len() > 1000, "{max_bits} bits");
        }
    }
}

/// A file of the given codes and widths.
fn file(flags: u8, codes: impl IntoIterator<Item = (u32, u32)>) -> Vec<u8> {
    let bits = |(code, width): (u32, u32)| (0..width).map(move |bit| (code >> bit & 1) as u8);
    let bits: Vec<u8> = codes.into_iter().flat_map(bits).collect();
    let bytes = bits.chunks(8).map(|bits| bits.iter().rfold(0, |byte, bit| byte << 1 | bit));
    [0x1F, 0x9D, flags].into_iter().chain(bytes).collect()
}

fn file_without_block_mode() -> Vec<u8> {
    let letters = (0..257).map(|index| (97 + index % 26, 9));
    file(16, letters.chain([(0, 9); 7]).chain([(256, 10)]))
}

#[test]
fn without_block_mode_256_is_a_phrase_and_a_wider_code_starts_a_new_group() {
    let output = decompress(&file_without_block_mode()).unwrap();
    assert_eq!((output.len(), &output[255..]), (259, &b"vwab"[..]));
}

#[test]
#[ignore = "needs gzip"]
fn gzip_reads_a_file_without_block_mode_as_we_do() {
    let file = file_without_block_mode();
    assert_eq!(pipe_through("gzip", &["-d", "-c"], &file), decompress(&file).unwrap());
}

#[test]
fn a_header_with_an_impossible_width_is_refused() {
    for width in [0, 1, 8, 17, 127] {
        let error = DecodeError::BadField { field: "code width", value: width.into() };
        assert_eq!(decompress(&file(0x80 | width, [(97, 9)])), Err(error));
    }
}

#[test]
fn a_9_bit_file_is_read_only_until_programs_disagree() {
    assert_eq!(decompress(&file(0x89, [(97, 9); 256])).unwrap(), [97; 256]);
    assert!(matches!(decompress(&file(0x89, [(97, 9); 257])), Err(DecodeError::Ambiguous(_))));
}

#[test]
fn a_file_cut_inside_a_code_or_with_an_unknown_code_is_refused() {
    assert_eq!(decompress(&[0x1F, 0x9D]), Err(DecodeError::Truncated));
    assert_eq!(decompress(&file(0x90, [(97, 8)])), Err(DecodeError::Truncated));
    let error = DecodeError::UnknownCode { code: 258, entries: 258 };
    assert_eq!(decompress(&file(0x90, [(97, 9), (258, 9)])), Err(error));
}

#[test]
fn zeros_after_the_last_code_are_read_as_gzip_reads_them() {
    assert_eq!(decompress(&file(0x90, [(97, 9), (0, 9), (0, 14)])).unwrap(), b"a\0\0");
    assert_eq!(decompress(&file(0x90, [(97, 9); 8].into_iter().chain([(0, 8)]))).unwrap(), [97; 8]);
}

#[test]
fn a_small_file_that_expands_past_the_limit_is_refused() {
    let growing = (257..65_536u32).map(|code| (code, code.ilog2() + 1));
    let file = file(0x90, [(0, 9)].into_iter().chain(growing));
    assert!(matches!(decompress(&file), Err(DecodeError::TooLong { .. })));
}
