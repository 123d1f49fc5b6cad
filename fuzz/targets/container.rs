//! The container, and `.Z` files of unknown length.

#![no_main]

use codecs::{Registry, container, unix_z};
use fuzz::Dice;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let registry = Registry::builtin();
    let mut dice = Dice(data);
    let (mode, pick, number) = (dice.byte(), dice.byte(), dice.number());
    let examples: Vec<_> =
        registry.families().iter().flat_map(|family| family.examples()).collect();
    let example = examples[usize::from(pick) % examples.len()];
    match mode % 6 {
        0 => drop(container::unpack(&registry, &[&container::MAGIC, dice.0].concat())),
        1 => read_unix_z(&[&unix_z::MAGIC, dice.0].concat()),
        2 => drop(container::unpack(&registry, &forge(example.as_bytes(), number.into(), dice.0))),
        3 => {
            let (spec, stream) = dice.0.split_at(dice.0.len().min(pick.into()));
            // The last of these lengths are over the limit.
            let len = u64::from(number) << [0, 0, 31, 48][usize::from(mode >> 6)];
            drop(container::unpack(&registry, &forge(spec, len, stream)));
        }
        4 => {
            let spec = registry.parse(&format!("unix-z:max-bits={}", 10 + pick % 7)).unwrap();
            let mut file = spec.codec().encode(dice.0).unwrap().bytes;
            assert_eq!(unix_z::decompress(&file).unwrap(), dice.0);
            fuzz::damage(&mut file, number, mode);
            read_unix_z(&file);
        }
        _ => {
            let file = container::pack(&registry.parse(example).unwrap(), dice.0).unwrap();
            assert_eq!(container::unpack(&registry, &file).unwrap().original, dice.0);
            let mut damaged = file.clone();
            fuzz::damage(&mut damaged, number, mode);
            assert!(damaged == file || container::unpack(&registry, &damaged).is_err());
        }
    }
});

/// What the strict reader accepts, the lenient one reads alike.
fn read_unix_z(file: &[u8]) {
    let lenient = unix_z::read_leniently(file);
    if let Ok(original) = unix_z::decompress(file) {
        assert!(lenient.is_ok_and(|read| read.original == original && read.damage.is_none()));
    }
}

/// A container whose header and stream pass their checksums, so that what they say is acted on.
fn forge(spec: &[u8], len: u64, stream: &[u8]) -> Vec<u8> {
    let header = [
        &container::MAGIC[..],
        &[1],
        &(spec.len() as u16).to_le_bytes(),
        spec,
        &len.to_le_bytes(),
        &(stream.len() as u64).to_le_bytes(),
        &[0; 4],
        &crc32fast::hash(stream).to_le_bytes(),
    ]
    .concat();
    [&header[..], &crc32fast::hash(&header).to_le_bytes(), stream].concat()
}
