//! Speculative parsing: several segments of the text at once.
//!
//! A greedy parse is serial, because each phrase starts where the last one ended. The CPU then
//! spends most of its time waiting for one result before it can begin on the next.
//!
//! So a block is cut into segments, and each is parsed as if a phrase began at its first byte. The
//! parses are independent, and the CPU overlaps their work. The guess is often wrong, but two
//! greedy parses of one text soon reach the same position, and from there on they agree. Until the
//! true parse [resynchronises](segments) with a segment's in that way, it is found one phrase at a
//! time. The result is exactly the serial parse.
//!
//! Two finders work like this: [`interleaved`] with hash chains, and `shift_and` with an automaton
//! in AVX2 or AVX-512.

mod interleaved;
mod segments;
#[cfg(target_arch = "x86_64")]
mod shift_and;

pub(super) use interleaved::Interleaved;
#[cfg(target_arch = "x86_64")]
pub(super) use shift_and::ShiftAnd;
