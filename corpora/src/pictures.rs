//! The two stand-in pictures, as 24-bit BMP files of their originals' dimensions.

use crate::random::Random;
use crate::sine::{ONE, TURN, cosine, sine};

type Colour = [u8; 3];

const WHITE: Colour = [255, 255, 255];
const INK: Colour = [0, 0, 0];

pub(crate) fn smiley() -> Vec<u8> {
    #[rustfmt::skip]
    const FACE: [&[u8; 8]; 8] = [
        b"..oooo..",
        b".oooooo.",
        b"oo#oo#oo",
        b"oooooooo",
        b"o#oooo#o",
        b"oo####oo",
        b".oooooo.",
        b"..oooo..",
    ];
    let colour = |cell: u8| match cell {
        b'o' => [255, 204, 0],
        b'#' => INK,
        _ => WHITE,
    };
    bmp(8, &FACE.iter().flat_map(|row| row.map(colour)).collect::<Vec<_>>())
}

const SIDE: i32 = 256;

/// Like the original, it leaves about four fifths of the ground white, and most of the other
/// pixels differ from all the rest. These two facts decide its ratios.
pub(crate) fn snail() -> Vec<u8> {
    const SKIN: Colour = [150, 200, 110];
    let mut canvas = Canvas(vec![WHITE; (SIDE * SIDE) as usize]);
    let stalk = |tip: (i32, i32)| {
        (0..=32).map(move |i| (202 + (tip.0 - 202) * i / 32, 124 + (tip.1 - 124) * i / 32, 3))
    };
    canvas.shape(stalk((186, 84)).chain(stalk((224, 88))), SKIN);
    for eye in [(186, 84), (224, 88)] {
        canvas.shape([(eye.0, eye.1, 7)], [255, 250, 225]);
        canvas.shape([(eye.0 + 1, eye.1, 3)], [40, 40, 60]);
    }
    let foot = (0..=150).map(|i| (32 + i, 192 - i / 15 + sine(i * 140) * 2 / ONE, 3 + i / 14));
    let neck = (0..=50).map(|i| (182 + sine(i * 20) * 20 / ONE, 182 - i, 13 + i / 25));
    canvas.shape(foot.chain(neck), SKIN);
    // From the mouth inwards, each whorl lies on the one before.
    let (mut reach, mut angle) = (34 << 8, TURN / 8);
    while reach > 3 << 8 {
        let along = |wave: i32| wave * reach / ONE / 256;
        let centre = (112 + along(cosine(angle)), 128 + along(sine(angle)), reach / 320 + 1);
        let stripe =
            if angle.rem_euclid(TURN / 9) < TURN / 27 { [190, 95, 40] } else { [250, 185, 70] };
        canvas.shape([centre], stripe);
        reach -= reach / 64;
        angle -= TURN / 36;
    }
    bmp(SIDE as u32, &canvas.0)
}

struct Canvas(Vec<Colour>);

impl Canvas {
    /// Paints the union of `discs` (x, y, radius), outlined, lit from above and grainy.
    fn shape(&mut self, discs: impl IntoIterator<Item = (i32, i32, i32)>, colour: Colour) {
        let discs: Vec<_> = discs.into_iter().collect();
        for &disc in &discs {
            for (x, y, _) in pixels(disc, 1) {
                self.0[(y * SIDE + x) as usize] = INK;
            }
        }
        let mut depths = vec![-1; self.0.len()];
        for &disc in &discs {
            for (x, y, depth) in pixels(disc, 0) {
                let at = (y * SIDE + x) as usize;
                if depth > depths[at] {
                    depths[at] = depth;
                    let light = 150 + depth * 130 / 256 + (disc.1 - y) * 30 / disc.2;
                    let mut grain = Random::at(x as u64, y as u64, 0);
                    let light = light + grain.around_zero(14);
                    self.0[at] = colour.map(|channel| {
                        (i32::from(channel) * light / 256 + grain.around_zero(3)).clamp(0, 255)
                            as u8
                    });
                }
            }
        }
    }
}

/// The pixels within `margin` of a disc, each with its depth: 0 at the rim, 256 at the centre.
fn pixels((x, y, radius): (i32, i32, i32), margin: i32) -> impl Iterator<Item = (i32, i32, i32)> {
    let radius = radius + margin;
    let square = radius * radius + radius;
    let offsets = (-radius..=radius).flat_map(move |dy| (-radius..=radius).map(move |dx| (dx, dy)));
    offsets.filter_map(move |(dx, dy)| {
        let inside = square - dx * dx - dy * dy;
        (inside >= 0).then_some((x + dx, y + dy, inside * 256 / square))
    })
}

/// `side` is a multiple of 4, so rows need no padding.
fn bmp(side: u32, pixels: &[Colour]) -> Vec<u8> {
    const HEADERS: u32 = 54;
    const ONE_PLANE_OF_24_BITS: u32 = 24 << 16 | 1;
    const PIXELS_PER_METRE: u32 = 2835;
    let data = side * side * 3;
    let file_header = [HEADERS + data, 0, HEADERS];
    let image_header =
        [40, side, side, ONE_PLANE_OF_24_BITS, 0, data, PIXELS_PER_METRE, PIXELS_PER_METRE, 0, 0];
    let mut file = b"BM".to_vec();
    file.extend(file_header.into_iter().chain(image_header).flat_map(u32::to_le_bytes));
    let bottom_up = pixels.chunks(side as usize).rev().flatten();
    file.extend(bottom_up.flat_map(|&[red, green, blue]| [blue, green, red]));
    file
}
