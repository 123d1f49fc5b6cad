//! LZ4 blocks, by the reference C library that `lz4-sys` bundles.
//!
//! The levels, and the calls for one input or with a dictionary, are those of `lz4 -b`.

#![allow(unsafe_code)]

use std::ffi::{c_char, c_int};

use codecs::spec::{Family, Key};
use codecs::{DecodeError, EncodeError, Encoded, Encoder};
use lz4_sys::{LZ4_compress_HC, LZ4_compress_fast, LZ4_compressBound};

use crate::handle::Handle;
use crate::lz4::WINDOW;
use crate::peer::{Peer, PeerDecoder, reachable, start_of};

pub(crate) const FAMILY: Family = Family::new(
    "liblz4",
    "An LZ4 block, by the reference C library",
    &[Key::signed_level("-N is lz4 --fast=N, 1 the default, 2 to 12 are HC", 1, -99, 12)],
    &["liblz4:level=1", "liblz4:level=-8", "liblz4:level=2", "liblz4:level=9", "liblz4:level=12"],
    |settings| match settings.signed_number("level") as c_int {
        level @ FIRST_HC_LEVEL.. => LibLz4::Hc { level }.into_codec(),
        level => LibLz4::Fast { acceleration: 1 - level.min(0) }.into_codec(),
    },
)
.with_other_names(&["lz4hc"]);

const FIRST_HC_LEVEL: c_int = 2;

/// The parts of `lz4.h` and `lz4hc.h` that `lz4-sys` compiles but does not declare.
#[allow(non_snake_case)]
mod ffi {
    use std::ffi::{c_char, c_int};

    pub(super) use lz4_sys::{LZ4_createStream, LZ4_freeStream, LZ4StreamEncode as Stream};

    #[repr(C)]
    pub(super) struct StreamHc([u8; 0]);

    unsafe extern "C" {
        pub(super) fn LZ4_resetStream_fast(stream: *mut Stream);
        pub(super) fn LZ4_loadDictSlow(to: *mut Stream, from: *const c_char, len: c_int) -> c_int;
        pub(super) fn LZ4_attach_dictionary(stream: *mut Stream, dictionary: *const Stream);
        pub(super) fn LZ4_compress_fast_extState_fastReset(
            stream: *mut Stream,
            source: *const c_char,
            target: *mut c_char,
            len: c_int,
            capacity: c_int,
            acceleration: c_int,
        ) -> c_int;
        pub(super) fn LZ4_compress_fast_continue(
            stream: *mut Stream,
            source: *const c_char,
            target: *mut c_char,
            len: c_int,
            capacity: c_int,
            acceleration: c_int,
        ) -> c_int;

        pub(super) fn LZ4_createStreamHC() -> *mut StreamHc;
        pub(super) fn LZ4_freeStreamHC(stream: *mut StreamHc) -> c_int;
        pub(super) fn LZ4_resetStreamHC_fast(stream: *mut StreamHc, level: c_int);
        pub(super) fn LZ4_loadDictHC(to: *mut StreamHc, from: *const c_char, len: c_int) -> c_int;
        pub(super) fn LZ4_attach_HC_dictionary(stream: *mut StreamHc, dictionary: *const StreamHc);
        pub(super) fn LZ4_compress_HC_continue(
            stream: *mut StreamHc,
            source: *const c_char,
            target: *mut c_char,
            len: c_int,
            capacity: c_int,
        ) -> c_int;

        pub(super) fn LZ4_decompress_safe_usingDict(
            source: *const c_char,
            target: *mut c_char,
            len: c_int,
            capacity: c_int,
            dictionary: *const c_char,
            dictionary_len: c_int,
        ) -> c_int;
    }
}

#[derive(Clone, Copy)]
enum LibLz4 {
    Fast { acceleration: c_int },
    Hc { level: c_int },
}

impl Peer for LibLz4 {
    const TAKES_DICTIONARY: bool = true;
    const CALLS_MALLOC: bool = true;
    // The library does not say whether it lacked room, but no block expands this much.
    const TRUSTED_EXPANSION: usize = 256;

    fn encoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl Encoder + 'a, EncodeError> {
        Streams::new(*self, reachable(dictionary, WINDOW)).map_err(EncodeError::Foreign)
    }

    fn decoder<'a>(&'a self, dictionary: &'a [u8]) -> Result<impl PeerDecoder + 'a, DecodeError> {
        Ok(BlockDecoder { dictionary: reachable(dictionary, WINDOW) })
    }

    fn encode_once(&self, input: &[u8]) -> Result<Encoded, EncodeError> {
        // SAFETY: `encode_with` passes two buffers with their lengths.
        encode_with(input, |source, target, len, capacity| unsafe {
            match *self {
                Self::Fast { acceleration } => {
                    LZ4_compress_fast(source, target, len, capacity, acceleration)
                }
                Self::Hc { level } => LZ4_compress_HC(source, target, len, capacity, level),
            }
        })
    }
}

/// Has `compress` fill an output of the worst-case size. It returns the bytes written, or 0.
fn encode_with(
    input: &[u8],
    compress: impl FnOnce(*const c_char, *mut c_char, c_int, c_int) -> c_int,
) -> Result<Encoded, EncodeError> {
    // The limit on an input's length keeps it, and its bound, within a `c_int`.
    let len = input.len() as c_int;
    // SAFETY: the function only computes.
    let capacity = unsafe { LZ4_compressBound(len) };
    let mut stream = Vec::<u8>::with_capacity(capacity as usize);
    let written = compress(start_of(input).cast(), stream.as_mut_ptr().cast(), len, capacity);
    if written <= 0 {
        return Err(EncodeError::Foreign("liblz4: the library could not encode it".into()));
    }
    // SAFETY: the library has written that many bytes, within the capacity.
    unsafe { stream.set_len(written as usize) };
    Ok(Encoded::from_bytes(stream))
}

/// A working stream, and one that holds the hashed dictionary and is never changed. The latter
/// points into the dictionary, which `Peer::encoder` borrows for as long as this lives.
enum Streams {
    Fast { working: FastStream, dictionary: Option<FastStream>, acceleration: c_int },
    Hc { working: HcStream, dictionary: Option<HcStream>, level: c_int },
}

type FastStream = Handle<ffi::Stream, c_int>;
type HcStream = Handle<ffi::StreamHc, c_int>;

impl Streams {
    fn new(mode: LibLz4, dictionary: &[u8]) -> Result<Self, String> {
        let (start, len) = (dictionary.as_ptr().cast(), dictionary.len() as c_int);
        match mode {
            LibLz4::Fast { acceleration } => {
                // SAFETY: the two functions are a pair.
                let create = || unsafe {
                    Handle::new("liblz4", ffi::LZ4_createStream(), ffi::LZ4_freeStream)
                };
                let dictionary = (len > 0).then(create).transpose()?;
                if let Some(stream) = &dictionary {
                    // SAFETY: the stream is new, and the dictionary has `len` bytes.
                    unsafe { ffi::LZ4_loadDictSlow(stream.as_ptr(), start, len) };
                }
                Ok(Self::Fast { working: create()?, dictionary, acceleration })
            }
            LibLz4::Hc { level } => {
                // SAFETY: the two functions are a pair.
                let create = || unsafe {
                    Handle::new("liblz4", ffi::LZ4_createStreamHC(), ffi::LZ4_freeStreamHC)
                };
                let dictionary = (len > 0).then(create).transpose()?;
                if let Some(stream) = &dictionary {
                    // SAFETY: the stream is new, and the dictionary has `len` bytes.
                    unsafe {
                        ffi::LZ4_resetStreamHC_fast(stream.as_ptr(), level);
                        ffi::LZ4_loadDictHC(stream.as_ptr(), start, len);
                    }
                }
                Ok(Self::Hc { working: create()?, dictionary, level })
            }
        }
    }
}

impl Encoder for Streams {
    fn encode(&mut self, input: &[u8]) -> Result<Encoded, EncodeError> {
        // SAFETY: the streams and the dictionary are alive, and `encode_with` passes two buffers
        // with their lengths. Each arm resets the working stream first, so that it does not look
        // at the previous message, which may be gone.
        encode_with(input, |source, target, len, capacity| unsafe {
            match self {
                Self::Fast { working, dictionary: None, acceleration } => {
                    let (stream, speed) = (working.as_ptr(), *acceleration);
                    ffi::LZ4_compress_fast_extState_fastReset(
                        stream, source, target, len, capacity, speed,
                    )
                }
                Self::Fast { working, dictionary: Some(dictionary), acceleration } => {
                    let (stream, speed) = (working.as_ptr(), *acceleration);
                    ffi::LZ4_resetStream_fast(stream);
                    ffi::LZ4_attach_dictionary(stream, dictionary.as_ptr());
                    ffi::LZ4_compress_fast_continue(stream, source, target, len, capacity, speed)
                }
                Self::Hc { working, dictionary, level } => {
                    ffi::LZ4_resetStreamHC_fast(working.as_ptr(), *level);
                    if let Some(dictionary) = dictionary {
                        ffi::LZ4_attach_HC_dictionary(working.as_ptr(), dictionary.as_ptr());
                    }
                    ffi::LZ4_compress_HC_continue(working.as_ptr(), source, target, len, capacity)
                }
            }
        })
    }
}

struct BlockDecoder<'a> {
    dictionary: &'a [u8],
}

impl PeerDecoder for BlockDecoder<'_> {
    fn decode_within(&mut self, stream: &[u8], room: usize) -> Result<Vec<u8>, DecodeError> {
        let stream_len = c_int::try_from(stream.len()).or(Err(DecodeError::TrailingData))?;
        let mut output = Vec::<u8>::with_capacity(room);
        // SAFETY: the three buffers have the stated lengths, and this function stays inside them
        // whatever the stream holds. Without a dictionary it is `LZ4_decompress_safe`.
        let written = unsafe {
            ffi::LZ4_decompress_safe_usingDict(
                start_of(stream).cast(),
                output.as_mut_ptr().cast(),
                stream_len,
                room as c_int,
                self.dictionary.as_ptr().cast(),
                self.dictionary.len() as c_int,
            )
        };
        let written = usize::try_from(written).map_err(|_| {
            DecodeError::Foreign("liblz4: the block is damaged, or longer than stated".into())
        })?;
        // SAFETY: the library has written that many bytes, within the capacity.
        unsafe { output.set_len(written) };
        Ok(output)
    }
}
