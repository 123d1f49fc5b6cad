//! The codecs whose streams are our own, against what others reach on Alice.

use codecs::Registry;
use codecs::entropy::entropy;

use crate::sizes::{ORIGINALS, find_original};

const ZLIB_RS_LEVEL_6: usize = 54_538;
const LIBDEFLATE_LEVEL_12: usize = 51_523;

#[test]
#[ignore = "needs the originals"]
fn alice_is_as_small_as_the_yardsticks_make_it() {
    let (_, size, hash) = ORIGINALS[0];
    let alice = find_original(size, hash);
    let size = |spec: &str| {
        Registry::builtin().parse(spec).unwrap().codec().encode(&alice).unwrap().bytes.len()
    };
    let entropy_bytes = entropy(&alice, 0).unwrap() * alice.len() as f64 / 8.0;
    assert!((size("arithmetic") as f64 / entropy_bytes - 1.0).abs() < 0.01);
    assert!(size("arithmetic:order=3") < 46_000);
    // `bzip2 -9` writes 42,779 bytes.
    assert!(size("arithmetic:order=5") < 42_779 * 97 / 100);
    assert!(size("lzss:window=32k,lookahead=258,parse=lazy,entropy=huffman") <= ZLIB_RS_LEVEL_6);
    assert!(
        size("lzss:window=64k,lookahead=258,parse=optimal,entropy=arithmetic")
            <= LIBDEFLATE_LEVEL_12
    );
}
