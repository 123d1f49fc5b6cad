//! Whether a small input, swept alone, takes as long as it does among distinct blocks.
//!
//! The true time comes from a plain loop that shares no code with the harness. One context codes
//! a stretch of a file block by block, and the last block is timed. That block is then swept as a
//! file of its own, fresh and repeated.
//!
//! `store` copies a small block in less time than reading the clock takes. Its time does not depend
//! on the bytes, so its true time is the mean of the whole stretch.

use std::hint::black_box;
use std::time::Instant;

use codecs::Spec;
use harness::noise::{DISTURBED_ABOVE, is_disturbed};
use harness::table::Row;

use crate::scratch::{PROGRAM, Scratch, text};

const SIZES: [usize; 4] = [1 << 10, 4 << 10, 16 << 10, 64 << 10];

const STRETCH: usize = 256 << 10;

/// A slow codec starts only this long before the last block. The codecs take turns, so all the
/// others also run between two sights of that block.
const LEAD_IN_NS: f64 = 2e6;

const ROUNDS: usize = 25;

/// A little more than the 10 ns by which the clock moves on AMD's processors.
const CLOCK_STEP_NS: f64 = 11.0;

/// Encoding, then decoding.
type Times = [f64; 2];

pub(crate) fn run(scratch: &Scratch, only_kind: Option<&str>) {
    // As in a worker: this makes glibc reuse large buffers, and not map them for every call.
    drop(black_box(Vec::<u8>::with_capacity(31 << 20)));
    let registry = peers::registry();
    let first_examples = registry.families().iter().map(|family| family.examples()[0]);
    let specs: Vec<Spec> = first_examples.map(|spec| registry.parse(spec).unwrap()).collect();
    let codecs: String = specs.iter().map(|spec| format!(" -c {spec}")).collect();
    let program = std::fs::read("/bin/bash").or_else(|_| std::fs::read(PROGRAM)).unwrap();

    let mut all = [Vec::new(), Vec::new()];
    for (kind, file) in [("text", text("dickens")), ("program", program)] {
        if only_kind.is_some_and(|only| only != kind) {
            continue;
        }
        // The start of a program file holds tables, not code.
        let stretch = &file[file.len() / 4..][..STRETCH];
        let mut lines: Vec<_> =
            specs.iter().map(|spec| format!("{:28}", spec.to_string())).collect();
        for size in SIZES {
            scratch.write("block", &stretch[STRETCH - size..]);
            let sweep = |flag| scratch.sweep("out", &format!("-i block {codecs} {flag}")).1.rows;
            // The machine's state changes over seconds, so the loop runs on both sides of the sweep.
            let before = among_distinct_blocks(&specs, stretch, size);
            let (fresh, after) =
                (sweep("--retake 8s"), among_distinct_blocks(&specs, stretch, size));
            let faster = |(a, b): (&Times, &Times)| [a[0].min(b[0]), a[1].min(b[1])];
            let truths: Vec<_> = before.iter().zip(&after).map(faster).collect();
            for (rows, all) in [fresh, sweep("--repeated --retake 2s")].iter().zip(&mut all) {
                for ((row, truth), line) in rows.iter().zip(&truths).zip(&mut lines) {
                    let [encode, decode] = quotients(row, *truth);
                    let mark = if is_disturbed(row) { '~' } else { ' ' };
                    *line += &format!(" {encode:.2}/{decode:.2}{mark}");
                    all.extend([encode, decode]);
                }
            }
            lines.iter_mut().for_each(|line| line.push('|'));
        }
        println!("\n{kind}: the sweep's time over the true time, encode/decode; ~ is disturbed");
        let headings = SIZES.map(|size| format!(" {:2}k fresh  repeated   |", size >> 10));
        println!("{:28}{}\n{}", "", headings.concat(), lines.join("\n"));
    }
    for (method, mut quotients) in ["fresh", "repeated"].into_iter().zip(all) {
        quotients.sort_by(f64::total_cmp);
        let count = quotients.len();
        let close = quotients.iter().filter(|quotient| (0.8..=1.2).contains(*quotient)).count();
        let [least, median, most] = [0, count / 2, count - 1].map(|place| quotients[place]);
        println!(
            "{method}: {close} of {count} within 20%; {least:.2} to {most:.2}, median {median:.2}"
        );
    }
}

fn quotients(row: &Row, [encode, decode]: Times) -> Times {
    [row.encode_ns.unwrap() as f64 / encode, row.decode_ns.unwrap() as f64 / decode]
}

/// For each codec, the time of the stretch's last block.
fn among_distinct_blocks(specs: &[Spec], stretch: &[u8], size: usize) -> Vec<Times> {
    let mut loops: Vec<_> = specs.iter().map(|spec| loops(spec, stretch, size)).collect();
    let mut clock = Vec::new();
    for _ in 0..ROUNDS {
        loops.iter_mut().flatten().for_each(Loop::run);
        clock.push(time(|| ()));
    }
    let clock = undisturbed(clock);
    let truth =
        |Loop { times, is_copy, .. }| undisturbed(times) - if is_copy { 0.0 } else { clock };
    loops.into_iter().map(|loops| loops.map(truth)).collect()
}

/// This loop cannot tell when the machine is disturbed, which only ever adds time. So it keeps the
/// rounds that are close to the second fastest, and takes their median, as a sweep does.
fn undisturbed(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    let limit = (times[1] * DISTURBED_ABOVE).max(times[1] + CLOCK_STEP_NS);
    times.retain(|&time| time <= limit);
    times[times.len() / 2]
}

type Code<'a> = Box<dyn FnMut(&[u8]) + 'a>;

/// One direction of one codec.
struct Loop<'a> {
    /// Codes a block, or a block's stream.
    code: Code<'a>,
    data: Vec<Vec<u8>>,
    /// The last block's, in each round.
    times: Vec<f64>,
    is_copy: bool,
}

impl Loop<'_> {
    fn run(&mut self) {
        let lead_in = self.times.last().map_or(usize::MAX, |ns| (LEAD_IN_NS / ns) as usize + 2);
        let data = &self.data[self.data.len().saturating_sub(lead_in)..];
        // The other codecs have pushed it out of the cache, where a sweep has its input.
        black_box(data.iter().flatten().fold(0, |sum, byte| sum ^ byte));
        self.times.push(match self.is_copy {
            true => time(|| data.iter().for_each(|block| (self.code)(block))) / data.len() as f64,
            false => data.iter().fold(0.0, |_, block| time(|| (self.code)(block))),
        });
    }
}

#[allow(unsafe_code)]
fn loops<'a>(spec: &'a Spec, stretch: &[u8], size: usize) -> [Loop<'a>; 2] {
    let (codec, is_copy) = (spec.codec(), spec.family().name() == "store");
    let (mut encoder, mut decoder) = (codec.encoder(&[]).unwrap(), codec.decoder(&[]).unwrap());
    let blocks: Vec<_> = stretch.chunks(size).map(Vec::from).collect();
    let streams = blocks.iter().map(|block| encoder.encode(block).unwrap().bytes).collect();
    let encode = move |block: &[u8]| drop(black_box(encoder.encode(block)));
    // SAFETY: this is given only the streams that this codec made of blocks of this size.
    let decode =
        move |stream: &[u8]| drop(black_box(unsafe { decoder.decode_trusted(stream, size) }));
    let new = |code, data| Loop { code, data, times: Vec::new(), is_copy };
    [new(Box::new(encode), blocks), new(Box::new(decode), streams)]
}

fn time(call: impl FnOnce()) -> f64 {
    let start = Instant::now();
    call();
    start.elapsed().as_nanos() as f64
}
