//! Files that other programs wrote, or are meant to read.

use crate::sandbox::{RAW_NOTES, Sandbox};

/// It holds `m`, the numbers from 1 to 3000, and that as `m.Z`.
fn with_numbers() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("m", (1..=3000).map(|number| format!("{number}\n")).collect::<String>());
    sandbox.run("compress --codec unix-z --raw m -o m.Z").succeeds();
    sandbox
}

/// A `.Z` file with the given third byte, and codes with their widths.
fn unix_z(flags: u8, codes: &[(u32, u32)]) -> Vec<u8> {
    let bits = |&(code, width): &(u32, u32)| (0..width).map(move |bit| (code >> bit & 1) as u8);
    let bits: Vec<u8> = codes.iter().flat_map(bits).collect();
    let bytes = bits.chunks(8).map(|bits| bits.iter().rfold(0, |byte, bit| byte << 1 | bit));
    [0x1F, 0x9D, flags].into_iter().chain(bytes).collect()
}

/// Files that gzip and compress both read, each with its original and a part of our notice.
fn odd_files(sandbox: &Sandbox) -> Vec<(Vec<u8>, Vec<u8>, &'static str)> {
    let (numbers, mut padded) = (sandbox.bytes("m"), sandbox.bytes("m.Z"));
    padded.resize(padded.len().next_multiple_of(512), 0);
    let nine_bits =
        [[(97, 9); 256].as_slice(), &[(98, 10); 8], &[(256, 10)], &[(0, 10); 7], &[(99, 9)]];
    vec![
        (padded, numbers, "look like padding"),
        (
            unix_z(0x90, &[(97, 9), (0, 9), (0, 9), (0, 9), (0, 4)]),
            b"a".to_vec(),
            "up to 3 zero bytes",
        ),
        (unix_z(0x90, &[(0, 8)]), Vec::new(), "zeros that make no code"),
        (unix_z(0xF0, &[(97, 9)]), b"a".to_vec(), "reserved flags"),
        (unix_z(0x90, &[(97, 9), (5, 3)]), b"a".to_vec(), "spare bits"),
        (unix_z(0x89, &nine_bits.concat()), [&[b'a'; 256][..], b"bbbbbbbbc"].concat(), "9-bit"),
    ]
}

#[test]
fn an_odd_z_file_is_read_with_a_notice() {
    let sandbox = with_numbers();
    for (file, original, notice) in odd_files(&sandbox) {
        sandbox.write("odd.Z", file);
        sandbox.run("decompress odd.Z -fo out").exits(0).says(notice);
        let output = sandbox.bytes("out");
        let added = output.strip_prefix(&original[..]).expect(notice);
        assert!(added.iter().all(|&byte| byte == 0), "{notice}");
    }
}

#[test]
#[ignore = "needs gzip and compress"]
fn an_odd_z_file_gives_what_gzip_and_compress_give() {
    let sandbox = with_numbers();
    for (file, _, notice) in odd_files(&sandbox) {
        sandbox.write("odd.Z", file);
        // gzip's status 2 is a warning.
        let script = "experiments decompress odd.Z -fo ours; compress -dc odd.Z | cmp - ours; \
                      { gzip -dc odd.Z || test $? = 2; } | cmp - ours";
        sandbox.shell(script).exits(0).says(notice);
    }
}

#[test]
fn a_cut_z_file_is_an_error_whose_readable_part_can_be_had() {
    let sandbox = with_numbers();
    let (numbers, whole) = (sandbox.bytes("m"), sandbox.bytes("m.Z"));
    let mut errors = 0;
    for len in 3000..3006 {
        sandbox.write("cut.Z", &whole[..len]);
        let outcome = sandbox.run("decompress cut.Z -o -");
        // A cut at the end of a code leaves a valid file.
        if outcome.status != Some(0) {
            errors += 1;
            outcome.refuses(1, "cut short; --partial writes the first");
            sandbox.run("decompress cut.Z --partial -fo part").exits(1).says("bytes were written");
            let part = sandbox.bytes("part");
            assert!(part.len() > 4000 && numbers.starts_with(&part));
        }
    }
    assert!(errors > 0);
}

#[test]
fn a_9_bit_file_that_never_widens_is_trusted_only_until_its_dictionary_is_full() {
    let sandbox = Sandbox::new();
    sandbox.write("nine.Z", unix_z(0x89, &[(97, 9); 300]));
    sandbox.run("decompress nine.Z --partial -o part").exits(1).says("programs disagree");
    assert_eq!(sandbox.bytes("part"), [97; 256]);
}

#[test]
fn an_output_named_like_another_format_gets_a_notice() {
    let sandbox = Sandbox::new();
    for (arguments, notice) in [
        (
            "unix-z -o m.Z",
            "m.Z is a container and not a .Z file, so `compress -d` will not open it; add --raw",
        ),
        ("zstd -o m.ZST", "add --raw"),
        ("lzw --raw -o n.Z", "--codec unix-z --raw writes one"),
        ("deflate --raw -o m.gz", "not a gzip file"),
    ] {
        sandbox.run(&format!("compress notes.txt --codec {arguments}")).exits(0).says(notice);
    }
    sandbox.run("compress notes.txt --codec xz --raw -o m.xz").succeeds();
}

#[test]
fn another_programs_file_is_named_for_what_it_is() {
    let sandbox = Sandbox::new();
    sandbox.write("x.Z", b"\x1F\x8B\x08\0\0\0\0\0\0\x03\x03\0\0\0\0\0\0\0\0\0");
    for flags in ["", " --raw --codec deflate", " --raw --codec unix-z"] {
        sandbox.run(&format!("decompress x.Z -o -{flags}")).refuses(1, "it is a gzip file");
    }
    sandbox.run("compress notes.txt --codec xz --raw -o bare").succeeds();
    sandbox.run("decompress bare -o -").refuses(1, "an xz file; open it with --raw --codec xz");
    sandbox.run("compress notes.txt --codec xz -o packed").succeeds();
    sandbox.run("decompress packed --raw --codec xz -o -").refuses(1, "it is a container");
}

#[test]
fn a_bare_stream_needs_a_length_only_if_it_does_not_show_its_end() {
    let sandbox = Sandbox::with_raw_notes();
    for codec in ["zstd", "xz", "brotli", "liblz4", "fastlz", "lz77", "lzw", "unix-z"] {
        sandbox.run(&format!("compress --codec {codec} --raw notes.txt -fo bare")).succeeds();
        let restore = format!("decompress --raw --codec {codec} bare -o -");
        assert_eq!(sandbox.run(&restore).succeeds(), RAW_NOTES, "{codec}");
    }
    sandbox.run("decompress --raw --codec huffman bare -o -").refuses(2, "with --length");
}

#[test]
fn a_programs_name_points_to_its_codec_and_a_strange_one_gets_no_guess() {
    let sandbox = Sandbox::new();
    for command in ["sweep -c", "compress notes.txt -o - --codec", "codecs"] {
        sandbox.run(&format!("{command} gzip")).refuses(2, "the nearest is deflate");
        sandbox.run(&format!("{command} paq8")).refuses(2, "choose from lz77, lzss");
    }
    sandbox.run("sweep -c lz77:level=3").refuses(2, "none of its keys has a similar name");
    sandbox.run("sweep -i corpus:enwik8").refuses(2, "choose from alice");
}

#[test]
fn several_streams_in_one_file_are_decoded_and_other_bytes_are_not() {
    let sandbox = with_numbers();
    for (codec, padding) in [("xz", &[0; 8][..]), ("bzip2", &[]), ("zstd", &[])] {
        let stream =
            |file| sandbox.run(&format!("compress --raw --codec {codec} {file} -o -")).succeeds();
        let both = [&stream("m"), padding, &stream("notes.txt"), padding].concat();
        let decompress = |bytes: &[u8]| {
            sandbox.write("both", bytes);
            sandbox.run(&format!("decompress --raw --codec {codec} both -o -"))
        };
        let original = [sandbox.bytes("m"), sandbox.bytes("notes.txt")].concat();
        assert_eq!(decompress(&both).succeeds(), original, "{codec}");
        decompress(&[&both[..], b"junk"].concat()).refuses(1, "cannot decompress");
        decompress(&both[..both.len() - 13]).refuses(1, "cannot decompress");
    }
}

#[test]
fn a_sound_file_that_we_do_not_read_is_named() {
    let sandbox = Sandbox::new();
    // "a" as Python's `zlib.compress` writes it, and the start of what `xz --format=lzma` writes.
    sandbox.write("zlib", b"\x78\x9C\x4B\x04\x00\x00\x62\x00\x62");
    sandbox.write("lzma", b"\x5D\x00\x00\x80\x00\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x00\x30\xC1");
    for flags in ["", " --raw --codec libdeflate", " --raw --codec deflate", " --raw --codec xz"] {
        sandbox.run(&format!("decompress zlib -o -{flags}")).refuses(1, "it is a zlib stream");
        sandbox.run(&format!("decompress lzma -o -{flags}")).refuses(1, "it is an .lzma file");
    }
}
