//! The legend under a figure or a film.

use crate::shot::Shots;
use crate::text::text_width;
use crate::{Camera, Colour, Glyph, Item, Pen, Point, Pose, Scene};
use amoebot_sim::Run;
use amoebot_sim::internal::{ScenarioInternals, Seed, state_index};

/// One item of the legend.
struct Entry {
    sign: Option<(Glyph, Colour)>,
    text: String,
    /// Room is kept for this, so that nothing shifts as the counts grow.
    longest: String,
}

/// The seed's state, if the picture gives the seed a colour apart from it. A legend then leaves it out of that count.
pub fn seed_apart(run: &Run) -> Option<usize> {
    let state = state_index(&run.particle(run.seed()?)?);
    let colour = run.scenario().about().states[state].colour;
    (Glyph::seed_in(colour).hue != colour).then_some(state)
}

fn entries(shots: &Shots, run: &Run, last_step: Option<u64>) -> Vec<Entry> {
    let fixed = |sign, text: String| Entry { sign, longest: text.clone(), text };
    let (palette, about, mut entries) = (shots.figure.palette, run.scenario().about(), Vec::new());
    let plain = |glyph: Glyph| Some((glyph, palette.of(glyph.hue)));
    if let Some(tint) = shots.tint {
        let disc = Glyph::of(amoebot_sim::algorithm::Colour::Black);
        let stops =
            tint.stops().map(|(value, label)| (tint.colour(value, palette), format!("{} {label}", tint.name(about))));
        entries.extend(stops.map(|(colour, text)| fixed(Some((disc, colour)), text)));
    } else {
        let seed = run.seed().and_then(|id| run.particle(id)).map(|seed| about.states[state_index(&seed)].colour);
        let sign = plain(seed.map_or(Glyph::SEED, Glyph::seed_in));
        let apart = seed_apart(run);
        entries.extend((about.seed != Seed::None).then(|| fixed(sign, "seed".into())));
        for (index, (state, (name, count))) in about.states.iter().zip(run.states()).enumerate() {
            let count = count - u32::from(apart == Some(index));
            let text = |count: u32| if last_step.is_some() { format!("{name} {count}") } else { name.to_string() };
            let sign = plain(Glyph::of_state(about, state));
            entries.push(Entry { sign, text: text(count), longest: text(run.scenario().particles()) });
        }
    }
    let step = |last: u64| Entry { sign: None, text: format!("step {}", run.steps()), longest: format!("step {last}") };
    entries.extend(last_step.map(step));
    entries
}

/// With a film's `last_step`, it also has the counts and the step.
pub(crate) fn add_legend(scene: &mut Scene, shots: &Shots, run: &Run, last_step: Option<u64>) {
    let (palette, size, width) = (shots.figure.palette, shots.type_size(), scene.size.x);
    let room = |longest: &str| text_width(longest, size) + 2.2 * size;
    let camera = Camera { scale: 1.3 * size, ..Camera::new(Point::default()) };
    let mut rest = &entries(shots, run, last_step)[..];
    while !rest.is_empty() {
        let total = |count: usize| rest[..count].iter().map(|entry| room(&entry.longest)).sum::<f64>();
        let count = (2..=rest.len()).take_while(|&count| total(count) <= width).last().unwrap_or(1);
        let (mut x, y) = ((width - total(count)) / 2.0, scene.add_band(1.7 * size) + 0.85 * size);
        for Entry { sign, text, longest } in &rest[..count] {
            let mut pen = Pen::new(&camera, palette, 1.0);
            sign.iter().for_each(|&(glyph, colour)| pen.particle_in(Pose::at(Point::default()), glyph, colour));
            scene.place(pen.scene, Point::new(x + 0.8 * size, y));
            let at = Point::new(x + 1.6 * size + text_width(text, size) / 2.0, y);
            scene.items.push((palette.ink, Item::Text { at, size, text: text.clone() }));
            x += room(longest);
        }
        rest = &rest[count..];
    }
}
