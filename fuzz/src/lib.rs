//! What the codec targets do with the fuzzer's bytes.
//!
//! The first bytes choose a spec and a mode. The rest is either a stream to decode, or an input to
//! encode, check, damage and decode. The laws are those of the property tests.

#[path = "../../crates/peers/tests/properties/draw.rs"]
mod draw;
#[path = "../../crates/peers/tests/properties/laws.rs"]
mod laws;

use codecs::{DecodeError, InstructionSet, Registry, Spec};

/// Decodes a stream, given one bit to a byte, by the textbook's stages; `None` if there are none.
pub type Oracle = fn(&Spec, &[u8]) -> Option<Result<Vec<u8>, DecodeError>>;

/// The fuzzer's bytes, read from the front. Zeros follow their end.
pub struct Dice<'a>(pub &'a [u8]);

impl Dice<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn number(&mut self) -> u16 {
        u16::from_be_bytes([self.byte(), self.byte()])
    }
}

/// Tests a codec of one of the `families`.
pub fn codec(families: &[&str], data: &[u8], oracle: Oracle) {
    let registry = Registry::builtin();
    let mut dice = Dice(data);
    let name = families[usize::from(dice.byte()) % families.len()];
    let family = registry.families().iter().find(|family| family.name() == name).unwrap();
    let Some(spec) = draw::spec(&registry, family, || dice.number()) else { return };
    let (mode, how, number) = (dice.byte(), dice.byte(), dice.number());
    choose_instruction_set(dice.byte());
    // A large Tunstall tree takes as long to build as thousands of other inputs take to test.
    if spec.number("bits") > Some(11) && (how, mode % 16) != (255, 15) {
        return;
    }

    // Windows of every size are drawn alike, which seldom gives one that a vector finder takes.
    let (window, lookahead) = (100 + number % 1500, 2 + how % 32);
    let small = registry.parse(&format!("{name}:window={window},lookahead={lookahead}"));
    let spec = small.ok().filter(|_| (130..150).contains(&mode)).unwrap_or(spec);

    let input = match mode {
        ..128 => return decode(&spec, dice.0, usize::from(number >> (how % 12)), oracle),
        // A stream this short holds far less, so the fuzzer's limit on `malloc` is the test.
        128 => return drop(spec.codec().decode(&dice.0[..dice.0.len().min(12)], 1 << 30)),
        // A long gap fills dictionaries and reaches far distances, which short inputs never do.
        129 if how < 4 => {
            let mut gap = vec![0; usize::from(number) * 5 / 4];
            if how % 2 == 0 {
                fastrand::Rng::with_seed(how.into()).fill(&mut gap);
            }
            [dice.0, &gap, dice.0].concat()
        }
        130..160 => lengthened(dice.0, number),
        _ => dice.0.to_vec(),
    };
    let stream = laws::round_trip(&spec, &input);
    match mode % 4 {
        2 => _ = laws::same_bits_by_any_search(&registry, &spec, &input, &stream),
        3 => laws::true_steps(&spec, &input, &stream),
        _ => {}
    }
    let mut damaged = stream.clone();
    damage(&mut damaged, number, how);
    decode(&spec, &damaged, input.len(), oracle);
    if mode % 4 == 1 {
        laws::finds_its_end(&spec, &input, &stream, &damaged);
    }
}

/// Each set has finders and copy loops of its own. One that the processor lacks gives the next best.
fn choose_instruction_set(die: u8) {
    let sets = [InstructionSet::Avx512, InstructionSet::Avx2, InstructionSet::Portable];
    InstructionSet::limit_to(sets[usize::from(die) % sets.len()]);
}

/// A text of 8 to 24 KiB, made of pieces of `seed` and of earlier pieces of itself. The vector
/// finders only take an input of 8 KiB or more, and the fuzzer's own inputs are shorter.
fn lengthened(seed: &[u8], number: u16) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(number.into());
    let len = 8192 + usize::from(number) / 4;
    let longest_piece = 1 << rng.u32(2..10);
    let mut text = [seed, &[0]].concat();
    while text.len() < len {
        let reach = 1 << rng.u32(..15);
        let distance = rng.usize(1..=text.len().min(reach));
        (0..rng.usize(1..=longest_piece)).for_each(|_| text.push(text[text.len() - distance]));
        text.push(rng.choice(seed).copied().unwrap_or(1));
    }
    text.truncate(len);
    text
}

/// Tests the contexts of an example of one of the `families`. The bytes are a dictionary, if the
/// codec takes one, and then a message, which is also decoded as if it were a stream.
pub fn contexts(registry: &Registry, families: &[&str], data: &[u8]) {
    let mut dice = Dice(data);
    let name = families[usize::from(dice.byte()) % families.len()];
    let family = registry.families().iter().find(|family| family.name() == name).unwrap();
    let example = family.examples()[usize::from(dice.byte()) % family.examples().len()];
    let spec = registry.parse(example).unwrap();
    let (codec, how, number, split) = (spec.codec(), dice.byte(), dice.number(), dice.number());
    let split = if codec.takes_dictionary() { usize::from(split) % (dice.0.len() + 1) } else { 0 };
    let (dictionary, message) = dice.0.split_at(split);
    // This magic number announces a dictionary in zstd's own format, which the library may refuse.
    if dictionary.starts_with(b"\x37\xA4\x30\xEC") {
        return;
    }

    let stream = codec.encoder(dictionary).unwrap().encode(message).unwrap().bytes;
    let mut damaged = stream.clone();
    damage(&mut damaged, number, how);
    let mut decoder = codec.decoder(dictionary).unwrap();
    for (bytes, len) in [(&damaged[..], message.len()), (message, usize::from(number))] {
        assert!(decoder.decode(bytes, len).map_or(true, |output| output.len() == len));
    }
    assert!(decoder.decode(&stream, message.len()).unwrap() == message);
    if dictionary.is_empty() {
        laws::finds_its_end(&spec, message, &stream, &damaged);
    }
}

/// Changes, cuts or lengthens `stream` at `place`.
pub fn damage(stream: &mut Vec<u8>, place: u16, how: u8) {
    let at = usize::from(place) % (stream.len() + 1);
    match (how % 4, stream.get_mut(at)) {
        (0, Some(byte)) => *byte ^= 1 << (how >> 5),
        (1, Some(byte)) => *byte = byte.wrapping_add(how),
        (2, _) => stream.truncate(at),
        _ => stream.insert(at, how),
    }
}

/// The window and lookahead, if they are small enough for the stages, which hold the whole window.
pub fn small_window(spec: &Spec) -> Option<(usize, usize)> {
    let window = spec.number("window").filter(|&window| window <= 1 << 16)?;
    Some((window as usize, spec.number("lookahead")? as usize))
}

/// Whatever the fast decoder accepts, the oracle must decode to the same bytes.
fn decode(spec: &Spec, stream: &[u8], len: usize, oracle: Oracle) {
    let Ok(output) = laws::decode_any(spec, stream, len) else { return };
    let mut bits = 0.0;
    spec.codec().decode_steps(stream, len, &mut |step| {
        let fields = step.fields.iter().filter(|field| field.name != "padding");
        bits += fields.map(|field| field.bits).sum::<f64>();
    });
    let digits = stream.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1));
    if let Some(expected) = oracle(spec, &digits.take(bits as usize).collect::<Vec<_>>()) {
        assert!(expected == Ok(output), "{spec} differs from its stages");
    }
}
