//! A photograph's statistics: rows of 512 RGB pixels with no header, as a header would state the
//! length. Smooth noise at several scales gives light and colour, a threshold on it gives edges,
//! and a little grain stands for the sensor.

use crate::random::Random;

const WIDTH: usize = 512;

pub(super) fn fill(out: &mut Vec<u8>, len: usize) {
    let mut grain = Random::new(6);
    let mut y = 0;
    while out.len() < len {
        let light = field(y, 1, &[(7, 64), (5, 20)]);
        let texture = field(y, 2, &[(3, 14), (1, 8)]);
        let objects = field(y, 3, &[(6, 100), (4, 20)]);
        let warmth = field(y, 4, &[(7, 30)]);
        for x in 0..WIDTH {
            let (light, warmth) = if objects[x] > 0 {
                (95 + light[x] + texture[x], 18 + warmth[x])
            } else {
                (170 + light[x] / 2, warmth[x] / 2 - 22)
            };
            let specks = grain.bits();
            let speck = |shift: u32| (specks >> shift & 1) as i32;
            let light = light + speck(0) + speck(1);
            let pixel = [light + warmth + speck(2), light, light - warmth + speck(3)];
            out.extend_from_slice(&pixel.map(|channel| channel.clamp(0, 255) as u8));
        }
        y += 1;
    }
}

/// Row `y` of a sum of layers. A layer `(scale, reach)` has random heights within `reach` of zero
/// every 2^`scale` pixels, and slopes between them.
fn field(y: u64, seed: u64, layers: &[(u32, u32)]) -> [i32; WIDTH] {
    let mut row = [0; WIDTH];
    for &(scale, reach) in layers {
        let cell = 1 << scale;
        let down = (y % cell as u64) as i32;
        let lattice = |y| Random::at(scale.into(), y, seed);
        let (mut above, mut below) = (lattice(y >> scale), lattice((y >> scale) + 1));
        let mut column =
            || above.around_zero(reach) * (cell - down) + below.around_zero(reach) * down;
        let mut left = column();
        for span in row.chunks_mut(cell as usize) {
            let right = column();
            for (across, height) in (0..).zip(span) {
                *height += (left * (cell - across) + right * across) << 8 >> (2 * scale);
            }
            left = right;
        }
    }
    row.map(|height| height >> 8)
}
