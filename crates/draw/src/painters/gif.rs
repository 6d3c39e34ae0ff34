//! Frames as a GIF that loops. Each holds only the pixels that changed.

use amoebot_sim::Error;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// A GIF counts time in hundredths of a second, and viewers slow down anything much faster than this.
pub const GIF_RATE: u32 = 20;
const DELAY: u16 = (100 / GIF_RATE) as u16;
/// The index of the transparent colour, which lets the frame before show through.
const UNCHANGED: u8 = 255;

type Rgba = [u8; 4];

pub struct Gif {
    encoder: gif::Encoder<Vec<u8>>,
    width: usize,
    before: Vec<Rgba>,
}

fn failure(error: impl std::fmt::Display) -> Error {
    Error::Input(format!("The GIF could not be made: {error}."))
}

fn squared_distance(a: Rgba, b: Rgba) -> u32 {
    (0..3).map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2)).sum()
}

/// The most frequent colours of a frame. So flat areas keep their exact colour, and leave no trace where a later
/// frame paints the background over them.
struct ColourTable {
    rgb: Vec<u8>,
    /// For every colour of the frame, the index of the nearest one in the table.
    index_of: FxHashMap<Rgba, u8>,
}

impl ColourTable {
    fn of(pixels: impl Iterator<Item = Rgba>) -> ColourTable {
        let mut counts = FxHashMap::<Rgba, u32>::default();
        for pixel in pixels {
            *counts.entry(pixel).or_default() += 1;
        }
        let mut colours: Vec<Rgba> = counts.keys().copied().collect();
        colours.sort_unstable_by_key(|colour| (Reverse(counts[colour]), *colour));
        let kept = &colours[..colours.len().min(UNCHANGED.into())];
        let nearest = |colour| (0..kept.len()).min_by_key(|&index| squared_distance(kept[index], colour)).unwrap_or(0);
        let index_of = colours.iter().map(|&colour| (colour, nearest(colour) as u8)).collect();
        let mut rgb: Vec<u8> = kept.iter().flat_map(|colour| &colour[..3]).copied().collect();
        rgb.resize(3 * 256, 0);
        ColourTable { rgb, index_of }
    }
}

impl Gif {
    pub fn new(width: u32, height: u32) -> Result<Gif, Error> {
        let across = u16::try_from(width).map_err(failure)?;
        let down = u16::try_from(height).map_err(failure)?;
        let mut encoder = gif::Encoder::new(Vec::new(), across, down, &[]).map_err(failure)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failure)?;
        // No opaque pixel equals these, so the first frame is whole.
        Ok(Gif { encoder, width: width as usize, before: vec![[0; 4]; width as usize * height as usize] })
    }

    /// Adds a frame of opaque RGBA pixels, given row by row.
    pub fn add(&mut self, rgba: &[u8]) -> Result<(), Error> {
        let (pixels, _) = rgba.as_chunks::<4>();
        let width = self.width;
        if pixels.len() != self.before.len() {
            return Err(failure("its frames differ in size"));
        }
        let changed: Vec<usize> = (0..pixels.len()).filter(|&i| pixels[i] != self.before[i]).collect();
        let table = ColourTable::of(changed.iter().map(|&i| pixels[i]));

        // The frame is the least rectangle around the changes.
        let columns = || changed.iter().map(|i| i % width);
        let left = columns().min().unwrap_or(0);
        let right = columns().max().unwrap_or(0);
        let top = changed.first().map_or(0, |i| i / width);
        let bottom = changed.last().map_or(0, |i| i / width);
        let across = right - left + 1;
        let down = bottom - top + 1;
        let mut buffer = vec![UNCHANGED; across * down];
        for &i in &changed {
            let row = i / width - top;
            let column = i % width - left;
            buffer[row * across + column] = table.index_of[&pixels[i]];
        }
        self.before.copy_from_slice(pixels);
        let frame = gif::Frame {
            delay: DELAY,
            transparent: Some(UNCHANGED),
            left: left as u16,
            top: top as u16,
            width: across as u16,
            height: down as u16,
            palette: Some(table.rgb),
            buffer: buffer.into(),
            ..gif::Frame::default()
        };
        self.encoder.write_frame(&frame).map_err(failure)
    }

    pub fn finish(self) -> Result<Vec<u8>, Error> {
        self.encoder.into_inner().map_err(failure)
    }
}
