//! A grid of pixels, read from a BMP file.

#[derive(Clone)]
pub(crate) struct Picture {
    pub(crate) width: u32,
    pub(crate) height: u32,
    /// Red, green and blue for each pixel, row by row from the top.
    pub(super) rgb: Vec<u8>,
}

impl Picture {
    /// The most pixels along either side.
    pub(super) const MAX_SIDE: u32 = 4096;

    /// Reads an uncompressed BMP file of 1, 4, 8, 24 or 32 bits a pixel. `None` for anything else.
    pub(crate) fn from_bmp(file: &[u8]) -> Option<Self> {
        const FILE_HEADER_LEN: usize = 14;
        let field = |at: usize| Some(u32::from_le_bytes(*file.get(at..)?.first_chunk()?));
        let (start, header_len) = (field(10)? as usize, field(14)? as usize);
        let (width, signed_height, bits) =
            (field(18)?, field(22)? as i32, field(26)? as usize >> 16);
        let height = signed_height.unsigned_abs();
        // Method 3 names the bits of each colour, which is harmless if they are the usual ones.
        let usual_masks = [field(54), field(58), field(62)] == [0xFF0000, 0xFF00, 0xFF].map(Some);
        let is_plain = field(30)? == 0 || (field(30)? == 3 && bits == 32 && usual_masks);
        let is_known =
            file.starts_with(b"BM") && header_len >= 40 && matches!(bits, 1 | 4 | 8 | 24 | 32);
        if !is_known
            || !is_plain
            || ![width, height].iter().all(|side| (1..=Self::MAX_SIDE).contains(side))
        {
            return None;
        }
        let palette = file.get(FILE_HEADER_LEN.checked_add(header_len)?..start)?;
        // Each row is padded to a whole number of 32-bit words.
        let row_len = (width as usize * bits).div_ceil(32) * 4;
        let mut rows: Vec<_> =
            file.get(start..)?.get(..row_len * height as usize)?.chunks(row_len).collect();
        if signed_height > 0 {
            rows.reverse();
        }
        let mut rgb = Vec::new();
        for row in rows {
            for first_bit in (0..width as usize).map(|column| column * bits) {
                let pixel = &row[first_bit / 8..];
                let colour = match bits {
                    ..=8 => {
                        let index = pixel[0] << (first_bit % 8) >> (8 - bits);
                        palette.get(4 * usize::from(index)..)?
                    }
                    _ => pixel,
                };
                let &[blue, green, red] = colour.first_chunk()?;
                rgb.extend([red, green, blue]);
            }
        }
        Some(Self { width, height, rgb })
    }

    /// The colour at `across` and `down`, which are shares of the width and the height.
    pub(super) fn colour_at(&self, across: f64, down: f64) -> &[u8] {
        let place =
            |share: f64, side: u32| ((share * f64::from(side)) as usize).min(side as usize - 1);
        let pixel = place(down, self.height) * self.width as usize + place(across, self.width);
        &self.rgb[3 * pixel..][..3]
    }

    /// Each pixel of a small picture as a square of many, so that a viewer that smooths pictures
    /// still shows sharp pixels.
    pub(super) fn enlarged(&self) -> Self {
        let factor = (256 / self.width.max(self.height)).max(1);
        self.resized(self.width * factor, self.height * factor)
    }

    pub(super) fn resized(&self, width: u32, height: u32) -> Self {
        let share = |place: u32, side: u32| (f64::from(place) + 0.5) / f64::from(side);
        let row =
            |y| (0..width).flat_map(move |x| self.colour_at(share(x, width), share(y, height)));
        Self { width, height, rgb: (0..height).flat_map(row).copied().collect() }
    }

    /// With `pixels_per_metre`, the file states the resolution, by which word processors size it.
    pub(super) fn png(&self, pixels_per_metre: Option<u32>) -> Result<Vec<u8>, String> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        let dimensions =
            |density| png::PixelDimensions { xppu: density, yppu: density, unit: png::Unit::Meter };
        encoder.set_pixel_dims(pixels_per_metre.map(dimensions));
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_filter(png::FilterType::Up);
        encoder.set_compression(png::Compression::Default);
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(&self.rgb)?;
            writer.finish()
        });
        written.map(|()| bytes).map_err(|error| error.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::Picture;

    fn bmp(width: i32, height: i32, bits: i32, palette: &[u8], rows: &[u8]) -> Vec<u8> {
        let fields =
            [0, 0, 54 + palette.len() as i32, 40, width, height, bits << 16 | 1, 0, 0, 0, 0, 0, 0];
        [b"BM", fields.map(i32::to_le_bytes).as_flattened(), palette, rows].concat()
    }

    #[test]
    fn rows_run_upwards_unless_the_height_is_negative() {
        let rows = [1, 2, 3, 0, 4, 5, 6, 0];
        assert_eq!(Picture::from_bmp(&bmp(1, 2, 24, &[], &rows)).unwrap().rgb, [6, 5, 4, 3, 2, 1]);
        assert_eq!(Picture::from_bmp(&bmp(1, -2, 32, &[], &rows)).unwrap().rgb, [3, 2, 1, 6, 5, 4]);
    }

    #[test]
    fn narrow_pixels_take_their_colours_from_the_palette() {
        for (bits, row) in [(1, [0x80, 0, 0, 0]), (4, [0x10, 0, 0, 0]), (8, [1, 0, 0, 0])] {
            let picture = Picture::from_bmp(&bmp(2, 1, bits, &[1, 2, 3, 0, 4, 5, 6, 0], &row));
            assert_eq!(picture.unwrap().rgb, [6, 5, 4, 3, 2, 1]);
        }
    }

    #[test]
    fn a_damaged_file_is_refused_or_read_but_never_panics() {
        let file = bmp(2, 1, 8, &[1, 2, 3, 0], &[0; 4]);
        assert!(Picture::from_bmp(&file).is_some());
        for at in 0..file.len() {
            assert!(Picture::from_bmp(&file[..at]).is_none());
            for byte in [0, 1, 0x80, 0xFF] {
                let damaged = [&file[..at], &[byte], &file[at + 1..]].concat();
                if let Some(Picture { width, height, rgb }) = Picture::from_bmp(&damaged) {
                    assert_eq!(rgb.len() as u32, 3 * width * height);
                }
            }
        }
    }
}
