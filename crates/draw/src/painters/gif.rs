//! Frames as a GIF that loops. Each holds only the pixels that changed.

use amoebot_sim::Error;
use rustc_hash::FxHashMap;

/// A GIF counts time in hundredths of a second, and viewers slow down anything much faster than this.
pub const GIF_RATE: u32 = 20;
const DELAY: u16 = (100 / GIF_RATE) as u16;
const UNCHANGED: u8 = 255;

pub struct Gif {
    encoder: gif::Encoder<Vec<u8>>,
    width: usize,
    before: Vec<[u8; 4]>,
}

fn failure(error: impl std::fmt::Display) -> Error {
    Error::Input(format!("The GIF could not be made: {error}."))
}

/// The most frequent colours, and for every colour the index of the nearest. So flat areas keep their exact colour,
/// and leave no trace where a later frame paints the background over them.
fn palette(pixels: impl Iterator<Item = [u8; 4]>) -> (Vec<u8>, FxHashMap<[u8; 4], u8>) {
    let mut counts = FxHashMap::<[u8; 4], u32>::default();
    pixels.for_each(|pixel| *counts.entry(pixel).or_default() += 1);
    let mut colours: Vec<[u8; 4]> = counts.keys().copied().collect();
    colours.sort_unstable_by_key(|colour| (u32::MAX - counts[colour], *colour));
    let kept = &colours[..colours.len().min(UNCHANGED.into())];
    let distance = |a: [u8; 4], b: [u8; 4]| (0..3).map(|i| u32::from(a[i].abs_diff(b[i])).pow(2)).sum::<u32>();
    let nearest = |colour| (0..).zip(kept).min_by_key(|it| distance(*it.1, colour)).map_or(0, |it| it.0 as u8);
    let mut table: Vec<u8> = kept.iter().flat_map(|colour| &colour[..3]).copied().collect();
    table.resize(3 * 256, 0);
    (table, colours.iter().map(|&colour| (colour, nearest(colour))).collect())
}

impl Gif {
    pub fn new(width: u32, height: u32) -> Result<Gif, Error> {
        let [across, down] = [width, height].map(|side| u16::try_from(side).map_err(failure));
        let mut encoder = gif::Encoder::new(Vec::new(), across?, down?, &[]).map_err(failure)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failure)?;
        // No opaque pixel equals these, so the first frame is whole.
        Ok(Gif { encoder, width: width as usize, before: vec![[0; 4]; width as usize * height as usize] })
    }

    /// Opaque RGBA, row by row.
    pub fn add(&mut self, rgba: &[u8]) -> Result<(), Error> {
        let (pixels, width) = (rgba.as_chunks::<4>().0, self.width);
        if pixels.len() != self.before.len() {
            return Err(failure("its frames differ in size"));
        }
        let changed: Vec<usize> = (0..pixels.len()).filter(|&i| pixels[i] != self.before[i]).collect();
        let (table, index) = palette(changed.iter().map(|&i| pixels[i]));
        let columns = || changed.iter().map(|i| i % width);
        let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
        let [top, bottom] = [changed.first(), changed.last()].map(|end| end.map_or(0, |i| i / width));
        let (across, down) = (right - left + 1, bottom - top + 1);
        let mut buffer = vec![UNCHANGED; across * down];
        changed.iter().for_each(|&i| buffer[(i / width - top) * across + i % width - left] = index[&pixels[i]]);
        self.before.copy_from_slice(pixels);
        let frame = gif::Frame {
            delay: DELAY,
            transparent: Some(UNCHANGED),
            left: left as u16,
            top: top as u16,
            width: across as u16,
            height: down as u16,
            palette: Some(table),
            buffer: buffer.into(),
            ..gif::Frame::default()
        };
        self.encoder.write_frame(&frame).map_err(failure)
    }

    pub fn finish(self) -> Result<Vec<u8>, Error> {
        self.encoder.into_inner().map_err(failure)
    }
}
