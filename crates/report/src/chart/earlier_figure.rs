//! Recovers a picture from the figure that an earlier release drew of it. Those releases did not
//! keep the picture's file with the run.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::Picture;

impl Picture {
    /// The picture in `svg`, if that figure says that it shows a file of `file_len` bytes.
    pub(crate) fn from_figure(svg: &[u8], file_len: u64) -> Option<Self> {
        let svg = std::str::from_utf8(svg).ok()?;
        let (_, image) = svg.split_once("href=\"data:image/png;base64,")?;
        let enlarged = from_png(&BASE64_STANDARD.decode(image.split('"').next()?).ok()?)?;
        let (width, height) = stated_size(svg, file_len)?;
        let factor = enlarged.width.checked_div(width)?;
        let is_enlargement = width.checked_mul(factor) == Some(enlarged.width)
            && height.checked_mul(factor) == Some(enlarged.height);
        is_enlargement.then(|| enlarged.resized(width, height))
    }
}

fn from_png(file: &[u8]) -> Option<Picture> {
    let mut reader = png::Decoder::new(file).read_info().ok()?;
    let (width, height) = reader.info().size();
    let is_ours = reader.output_color_type() == (png::ColorType::Rgb, png::BitDepth::Eight)
        && width.max(height) <= Picture::MAX_SIDE;
    let mut rgb = is_ours.then(|| vec![0; reader.output_buffer_size()])?;
    reader.next_frame(&mut rgb).ok()?;
    Some(Picture { width, height, rgb })
}

/// In both languages, the figure says something like `16 × 16 pixels, 1,024 bytes`.
fn stated_size(svg: &str, file_len: u64) -> Option<(u32, u32)> {
    let texts = svg.split("</text>").filter_map(|piece| Some(piece.rsplit_once('>')?.1));
    let words: Vec<_> = texts.flat_map(str::split_whitespace).collect();
    words.windows(5).find_map(|words| match *words {
        [width, "×", height, "pixels,", bytes] => {
            let is_same_file = bytes.replace([',', '.'], "").parse() == Ok(file_len);
            width.parse().ok().zip(height.parse().ok()).filter(|_| is_same_file)
        }
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use super::Picture;

    /// Release 030d000 drew this, in Portuguese, of a bitmap of 78 bytes.
    const FIGURE: &[u8] = include_bytes!("earlier_figure.svg");

    #[test]
    fn a_releases_figure_gives_back_every_pixel_but_not_for_another_file() {
        let picture = Picture::from_figure(FIGURE, 78).unwrap();
        let pixels = [100, 0].map(|green| [0, 60, 120, 180].map(|blue| [200, green, blue]));
        assert_eq!((picture.width, picture.height), (4, 2));
        assert_eq!(picture.rgb, pixels.as_flattened().as_flattened());
        assert!(Picture::from_figure(FIGURE, 79).is_none());
        assert!(Picture::from_figure(&FIGURE[..FIGURE.len() - 200], 78).is_none());
    }
}
