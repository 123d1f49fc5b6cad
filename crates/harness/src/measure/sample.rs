//! One timing sample of a case, as the worker takes it.

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use codecs::context::{stateless_decoder, stateless_encoder};
use codecs::{Codec, Decoder, Encoded, Encoder};
use peers::resident::Want;

use super::fresh::{self, DECOY_TIME};
use super::guard::{self, CHANGED_STREAM};
use super::protocol::{Coder, Job, Reply, Sample};
use super::watch::Watch;
use super::workload::verify;
use super::{clock, external};
use crate::plan::External;
use crate::table::TimingMethod;

/// How to take a sample.
#[derive(Clone, Copy)]
pub(super) struct Sampling {
    pub(super) method: TimingMethod,
    pub(super) batch: Duration,
    /// The case's previous sample.
    pub(super) last: Option<Sample>,
}

impl Sampling {
    /// Nanoseconds for `code(input)`, by the method that was asked for, and the share of them that
    /// was lost to other work.
    fn time<T: AsRef<[u8]>>(
        self,
        last_ns: Option<f64>,
        watch: &mut Watch,
        (input, decoy): (&[T], &[T]),
        mut code: impl FnMut(&[T]) -> Reply<()>,
    ) -> Reply<(f64, f64)> {
        let ns = match self.method {
            TimingMethod::Fresh => fresh::sample(self.batch, last_ns, watch, (input, decoy), code),
            TimingMethod::Repeated => clock::sample(self.batch, last_ns, watch, || code(input)),
        };
        watch.probe();
        Ok((ns?, watch.take_lost_share()))
    }

    /// Times `codec` on `pieces`, in both directions. Opening its contexts is not timed.
    #[allow(unsafe_code)]
    pub(super) fn of_codec(self, codec: &dyn Codec, job: &Job, pieces: &[&[u8]]) -> Reply<Sample> {
        let start = Instant::now();
        let (dictionary, is_library) = (&job.dictionary, matches!(job.coder, Coder::Library(_)));
        // Repeated timing of a whole input is a loop over `Codec::encode`, as criterion would run.
        let is_one_call =
            self.method == TimingMethod::Repeated && pieces.len() == 1 && dictionary.is_empty();
        let (encoder, decoder) = match is_one_call {
            true => (stateless_encoder(codec, &[]), stateless_decoder(codec, &[])),
            false => (codec.encoder(dictionary), codec.decoder(dictionary)),
        };
        let encoding_failed = |error| format!("encoding failed: {error}");
        let decoding_failed = |error| format!("decoding failed: {error}");
        let mut encoder = encoder.map_err(encoding_failed)?;
        let mut decoder = decoder.map_err(decoding_failed)?;
        let mut decoy = match (self.method, pieces) {
            (TimingMethod::Fresh, [first, ..]) => fresh::decoy_pieces(first.len()),
            _ => Vec::new(),
        };
        let decoy_streams = round_trip_decoy(&mut *encoder, &mut *decoder, &decoy);
        decoy.truncate(decoy_streams.len());
        let mut streams = Vec::with_capacity(pieces.len());

        let mut watch = Watch::start();
        let last_ns = self.last.map(|last| last.encode_ns);
        let (encode_ns, encode_lost) =
            self.time(last_ns, &mut watch, (pieces, &decoy), |pieces| {
                streams.clear();
                for &piece in pieces {
                    streams.push(encoder.encode(black_box(piece)).map_err(encoding_failed)?);
                }
                Ok(())
            })?;
        let (coded, coded_decoy) =
            (with_lengths(&streams, pieces), with_lengths(&decoy_streams, &decoy));
        let last_ns = self.last.map(|last| last.decode_ns);
        let mut time_decoding = || {
            self.time(last_ns, &mut watch, (&coded, &coded_decoy), |streams| {
                for &Coded { stream, len } in streams {
                    // SAFETY: this codec has just made each stream of a piece of this length, with
                    // this dictionary.
                    let decoded = unsafe { decoder.decode_trusted(black_box(stream), len) };
                    drop(black_box(decoded.map_err(decoding_failed)?));
                }
                Ok(())
            })
        };
        let (decode_ns, decode_lost) = match is_library {
            true => guard::unchanged(&coded, CHANGED_STREAM, time_decoding),
            false => time_decoding(),
        }?;
        // The size pass checks a whole input through `Codec::encode`, and not through a context. It
        // also calls a library only once, which shows nothing of a state that builds up.
        let needs_check = is_library || (pieces.len() == 1 && !is_one_call);
        if needs_check && self.last.is_none() {
            for (encoded, piece) in streams.iter().zip(pieces) {
                // SAFETY: as above.
                let decoded = unsafe { decoder.decode_trusted(&encoded.bytes, piece.len()) };
                verify(piece, &decoded.map_err(decoding_failed)?)?;
            }
        }
        Ok(Sample {
            encode_ns,
            decode_ns,
            lost: [encode_lost, decode_lost],
            in_codec: start.elapsed(),
            machine: watch.state(),
            ..Sample::default()
        })
    }

    /// Times a program on `pieces`. The size pass has already brought it into the system's cache.
    pub(super) fn of_program(
        self,
        external: &External,
        folder: &Path,
        pieces: &[&[u8]],
    ) -> Reply<Sample> {
        if self.method == TimingMethod::Fresh && !external.resident.is_empty() {
            fresh::prepare_for_resident(self.last.map(|last| last.encode_ns.min(last.decode_ns)));
        }
        let mut watch = Watch::start();
        let (_, sample) = watch
            .over(|| external::round_trip(external, folder, pieces.iter().copied(), Want::Time))?;
        watch.probe();
        Ok(Sample { machine: watch.state(), ..sample })
    }
}

/// A stream, and the length of its piece.
struct Coded<'a> {
    stream: &'a [u8],
    len: usize,
}

impl AsRef<[u8]> for Coded<'_> {
    fn as_ref(&self) -> &[u8] {
        self.stream
    }
}

fn with_lengths<'a>(streams: &'a [Encoded], pieces: &[&[u8]]) -> Vec<Coded<'a>> {
    let pairs = streams.iter().zip(pieces);
    pairs.map(|(encoded, piece)| Coded { stream: &encoded.bytes, len: piece.len() }).collect()
}

/// The streams of those first pieces of the decoy that the codec takes in a short time. They end at
/// one that it refuses: a codec that is made for other data is not at fault for that.
#[allow(unsafe_code)]
fn round_trip_decoy(
    encoder: &mut dyn Encoder,
    decoder: &mut dyn Decoder,
    decoy: &[&[u8]],
) -> Vec<Encoded> {
    let mut streams = Vec::new();
    let mut first_done = None;
    for piece in decoy {
        let Ok(encoded) = encoder.encode(piece) else { break };
        // SAFETY: the codec has just made this stream of this piece, with the same dictionary.
        if unsafe { decoder.decode_trusted(&encoded.bytes, piece.len()) }.is_err() {
            break;
        }
        streams.push(encoded);
        // The first calls may have had to set up the contexts' tables.
        if first_done.get_or_insert_with(Instant::now).elapsed() >= DECOY_TIME {
            break;
        }
    }
    streams
}
