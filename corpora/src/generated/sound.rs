//! Music: 16-bit little-endian mono samples at 44.1 kHz, with no header. Three plucked voices
//! wander over a pentatonic scale, above a faint hiss.

use crate::random::Random;
use crate::sine::{TURN, sine};

const RATE: u64 = 44_100;
/// Samples in an eighth of a second. Notes start on these beats.
const BEAT: usize = 5512;
/// A, C, D, E and G from 110 Hz, in hundredths of a hertz.
const SCALE: [u64; 5] = [11_000, 13_081, 14_683, 16_481, 19_600];

#[derive(Clone, Copy, Default)]
struct Voice {
    /// A whole period is 2^32.
    phase: u32,
    step: u32,
    /// Full is 2^28.
    loudness: i32,
    /// What is left of the pluck, which the loudness follows so that a note starts with no click.
    energy: i32,
}

pub(super) fn fill(out: &mut Vec<u8>, len: usize) {
    let period: Vec<i32> = (0..TURN)
        .map(|angle| (1..=5).map(|harmonic| sine(angle * harmonic) / (harmonic * harmonic)).sum())
        .collect();
    let mut random = Random::new(7);
    let mut voices = [Voice::default(); 3];
    while out.len() < len {
        for (octave, voice) in voices.iter_mut().enumerate() {
            if voice.step == 0 || random.below(6 - 2 * octave as u32) == 0 {
                let pitch = SCALE[random.below(5) as usize] << octave;
                voice.step = ((pitch << 32) / (100 * RATE)) as u32;
                voice.energy = (64 + random.below(192) as i32) << 20;
            }
        }
        for _ in 0..BEAT {
            let mut sample = random.around_zero(3);
            for voice in &mut voices {
                voice.phase = voice.phase.wrapping_add(voice.step);
                voice.energy -= voice.energy >> 13;
                voice.loudness += (voice.energy - voice.loudness) >> 7;
                let height = period[(voice.phase >> (32 - TURN.ilog2())) as usize];
                sample += (height * (voice.loudness >> 14)) >> 16;
            }
            out.extend_from_slice(&(sample as i16).to_le_bytes());
        }
    }
}
