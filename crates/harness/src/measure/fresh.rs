//! Timing data as it is seen once.
//!
//! A branch predictor learns a small input by heart, much of it in a single pass, and a codec then
//! runs up to three times as fast as it does on new data. So each timed call follows three steps:
//!
//! 1. The codec codes the input, untimed. That warms the caches and the allocator.
//! 2. A loop of random branches overwrites what the predictor has learned. The input is then read
//!    once, in case it has left the cache in the meantime.
//! 3. The codec codes a little other data, the decoy. From it the predictor learns again what holds
//!    for any input, such as which checks never fail. Without it, a short call is up to twice as
//!    slow as in a real program.
//!
//! The decoy must not be made from the input. Even read backwards, that has the same byte counts,
//! and the predictor then learns how a Huffman code is built for them.

use std::hint::black_box;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::clock::LONG_CALL;
use super::reference::Cores;
use super::watch::Watch;

/// On Zen 4, a quarter as many leave FastLZ a fifth too fast, and these leave no trace.
const RANDOM_BRANCHES: usize = 1 << 18;

/// A call this long refills the caches in a small part of its time, so only its first sample has the
/// first step.
const MEDIUM_CALL: Duration = Duration::from_millis(5);

/// A call this short is only a few of the clock's steps, so its sample is the mean of several.
const SHORT_CALL: Duration = Duration::from_micros(1);
const FEWEST_SHORT_CALLS: u32 = 5;

/// A processor idles its wide vector units when they are not used, and takes some microseconds to
/// wake them. Before a call that is shorter than this, the decoy is repeated for this long.
const WAKING_TIME: Duration = Duration::from_micros(30);

/// Only so much of the input is read back into the cache. More would not stay there.
const CACHED_BYTES: usize = 512 << 10;
const CACHE_LINE: usize = 64;

/// The decoy's length.
const DECOY_BYTES: usize = 16 << 10;

/// A codec with a slow set-up stops at this time, and does not code every piece of the decoy.
pub(super) const DECOY_TIME: Duration = Duration::from_millis(1);

/// Nanoseconds for `code(input)`: the mean of as many calls as fit into `batch` with their
/// preparation, and at least one. `last_ns` is the case's previous sample.
pub(super) fn sample<T: AsRef<[u8]>, E>(
    batch: Duration,
    last_ns: Option<f64>,
    watch: &mut Watch,
    (input, decoy): (&[T], &[T]),
    mut code: impl FnMut(&[T]) -> Result<(), E>,
) -> Result<f64, E> {
    let start = Instant::now();
    let mut needs_waking = false;
    if last_ns.is_none_or(|ns| ns < MEDIUM_CALL.as_nanos() as f64) {
        let first = watch.over(|| time(&mut code, input))?;
        if first >= LONG_CALL {
            return Ok(watch.count(first).as_nanos() as f64);
        }
        watch.forget();
        needs_waking = last_ns.map_or(first, |ns| Duration::from_nanos(ns as u64)) < WAKING_TIME;
    }
    let overhead_ns = clock_overhead_ns();
    // The decoy's pieces and then the input go through one loop, and only the last time is kept.
    // A branch between decoy and input would be mispredicted inside the timed call.
    let turns: Vec<_> = decoy.chunks(1).chain([input]).collect();
    let (mut total, mut calls) = (Duration::ZERO, 0);
    let first_call = Instant::now();
    while calls == 0
        || start.elapsed() + first_call.elapsed() / calls <= batch
        || (calls < FEWEST_SHORT_CALLS && total < SHORT_CALL * calls)
    {
        scramble_branch_predictor();
        watch.probe();
        let timed = watch.over(|| {
            read_into_cache(input);
            let waking = Instant::now();
            while needs_waking && waking.elapsed() < WAKING_TIME {
                time(&mut code, decoy)?;
            }
            turns.iter().try_fold(Duration::ZERO, |_, turn| time(&mut code, turn))
        })?;
        total += watch.count(timed);
        watch.probe();
        calls += 1;
    }
    Ok((total.as_nanos() as f64 / f64::from(calls) - overhead_ns).max(1.0))
}

fn read_into_cache(pieces: &[impl AsRef<[u8]>]) {
    let lines = pieces.iter().flat_map(|piece| piece.as_ref().iter().step_by(CACHE_LINE));
    black_box(lines.take(CACHED_BYTES / CACHE_LINE).fold(0, |sum, byte| sum ^ byte));
}

/// Never inlined, so that the decoy's calls warm the very code that times the input's.
#[inline(never)]
fn time<T, E>(code: &mut dyn FnMut(&[T]) -> Result<(), E>, pieces: &[T]) -> Result<Duration, E> {
    let start = Instant::now();
    code(pieces)?;
    Ok(start.elapsed())
}

/// The time that is measured for a call that does nothing: about 30 ns. Some clocks move in steps of
/// 10 ns or more, so it is a mean. The slowest quarter may have been interrupted, and is left out.
fn clock_overhead_ns() -> f64 {
    let mut times = [(); 64].map(|()| time::<(), ()>(&mut |_| Ok(()), &[]).unwrap_or_default());
    times.sort();
    let kept = &times[..times.len() * 3 / 4];
    kept.iter().sum::<Duration>().as_nanos() as f64 / kept.len() as f64
}

/// The second step alone, for a resident program, whose requests must all be ones that the user
/// asked for. It may run on any core, so each is scrambled. `last_ns` is its shorter direction's.
pub(super) fn prepare_for_resident(last_ns: Option<f64>) {
    if last_ns.is_none_or(|ns| ns < LONG_CALL.as_nanos() as f64) {
        let cores = Cores::of_this_thread();
        for &core in cores.others.iter().chain([&cores.here]) {
            cores.move_to(core);
            scramble_branch_predictor();
        }
    }
}

/// Every wrong guess makes the predictor replace one of its entries, and half of these are wrong.
#[inline(never)]
fn scramble_branch_predictor() {
    // The sequence goes on from call to call, or the predictor would learn it too.
    static XORSHIFT: AtomicU64 = AtomicU64::new(0x9E37_79B9_7F4A_7C15);
    let mut bits = XORSHIFT.load(Relaxed);
    macro_rules! branch_on {
        ($($bit:literal)*) => {
            // `black_box` keeps the compiler from removing the branch.
            $(if bits & (1 << $bit) != 0 {
                black_box($bit);
            })*
        };
    }
    for _ in 0..RANDOM_BRANCHES / 16 {
        bits ^= bits << 13;
        bits ^= bits >> 7;
        bits ^= bits << 17;
        branch_on!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    }
    XORSHIFT.store(bits, Relaxed);
}

/// `len` bytes of generated text. They run backwards from an odd place, so that they have nothing
/// in common with an input that is itself generated text.
fn decoy_text(len: usize) -> Vec<u8> {
    let text: corpora::Generated = format!("text:{}", len + 977).parse().expect("text is a kind");
    text.bytes().into_iter().rev().take(len).collect()
}

/// The decoy, which all the cases of a worker share.
pub(super) fn decoy() -> &'static [u8] {
    static DECOY: LazyLock<Vec<u8>> = LazyLock::new(|| decoy_text(DECOY_BYTES));
    &DECOY
}

/// The decoy, in pieces as long as the input's, since many codecs choose their tables by length.
pub(super) fn decoy_pieces(piece_len: usize) -> Vec<&'static [u8]> {
    const MAX_PIECES: usize = 16;
    match piece_len {
        0 => vec![&[]; MAX_PIECES],
        len => decoy().chunks_exact(len.min(DECOY_BYTES)).take(MAX_PIECES).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn calls(last_ns: Option<f64>) -> Vec<String> {
        let mut calls = Vec::new();
        let record = |pieces: &[&str]| -> Result<(), ()> {
            calls.push(pieces.concat());
            // A shorter call would be timed several times.
            std::thread::sleep(2 * SHORT_CALL);
            Ok(())
        };
        let data = (&["in", "put"][..], &["de", "coy"][..]);
        let ns = sample(Duration::ZERO, last_ns, &mut Watch::start(), data, record).unwrap();
        // However slow the machine is, the timed call slept for twice this long.
        assert!(ns > SHORT_CALL.as_nanos() as f64, "{ns}");
        calls
    }

    #[test]
    fn the_decoy_comes_between_the_warm_up_and_the_timed_call() {
        assert_eq!(calls(Some(1e6)), ["input", "de", "coy", "input"]);
    }

    #[test]
    fn a_slow_call_is_warmed_up_for_its_first_sample_only() {
        assert_eq!(calls(Some(1e8)), ["de", "coy", "input"]);
    }

    #[test]
    fn the_decoy_shares_no_line_with_generated_text() {
        let text = "text:32k".parse::<corpora::Generated>().unwrap().bytes();
        let lines: std::collections::HashSet<_> = text.windows(16).collect();
        let pieces = decoy_pieces(1 << 20);
        assert_eq!(pieces.concat().len(), DECOY_BYTES);
        assert!(!pieces[0].windows(16).any(|line| lines.contains(line)));
    }
}
