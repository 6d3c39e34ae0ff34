//! A run as a film, one frame at a time, with the legend and the step under the picture.

use crate::shot::Shots;
use crate::{Bounds, Camera, Drive, Figure, Item, Point, Scene};
use amoebot_sim::{Error, Run, Scenario, Until};

pub struct Pace {
    pub frames_a_second: u32,
    /// How long the steps take to play.
    pub seconds: Option<f64>,
    /// Or else in steps a second, kept to what lasts 2 to 30 seconds.
    pub speed: Option<f64>,
}

const USUAL_SECONDS: f64 = 8.0;

pub struct Film {
    shots: Shots,
    run: Run,
    camera: Camera,
    /// The step of each frame.
    steps: Vec<u64>,
    shown: usize,
    /// It is fixed by the first frame, since every frame has one size.
    caption: Option<Vec<String>>,
    /// The whole frame's, if it is fixed.
    height: Option<f64>,
}

impl Film {
    /// From the start to `until`. Without a `height`, that follows the system.
    pub fn new(
        figure: &Figure,
        scenario: &Scenario,
        until: Until,
        pace: &Pace,
        height: Option<u32>,
        drive: Drive,
    ) -> Result<Film, Error> {
        let mut run = Run::new(scenario)?;
        drive(&mut run, until)?;
        let (last, rate) = (run.steps(), u64::from(pace.frames_a_second));
        if last == 0 {
            return Err(Error::Input("There is nothing to film: the run has made no step up to there.".into()));
        }
        let at_speed = pace.speed.map(|speed| (last as f64 / speed).clamp(2.0, 30.0));
        let moving = (pace.seconds.or(at_speed).unwrap_or(USUAL_SECONDS) * rate as f64).round().max(1.0) as u64;
        // The start stands for half a second, and the end for a whole one.
        let step = |frame: u64| last * (frame + 1).saturating_sub(rate / 2).min(moving) / moving;
        let steps: Vec<u64> = (0..rate / 2 + moving + rate).map(step).collect();
        let (shots, mut scout, mut bounds) = (Shots::new(figure, &run, 1)?, Run::new(scenario)?, Bounds::EMPTY);
        for &step in steps.iter().take_while(|_| figure.view.window.is_none()) {
            drive(&mut scout, Until::step(step))?;
            bounds = bounds.union(shots.subject(&scout));
        }
        let (width, height) = (f64::from(figure.width), height.map(f64::from));
        let mut film = Film {
            camera: shots.camera(bounds, width, None),
            shots,
            run: Run::new(scenario)?,
            steps,
            shown: 0,
            caption: None,
            height,
        };
        if let Some(height) = height {
            // A trial frame tells how much the lines under the picture take.
            film.camera = film.shots.camera(bounds, width, Some(height / width));
            let below = film.frame().size.y - film.camera.size.y;
            film.camera = film.shots.camera(bounds, width, Some((height - below).max(height / 4.0) / width));
        }
        Ok(film)
    }

    pub fn frames(&self) -> usize {
        self.steps.len()
    }

    pub fn next_frame(&mut self, drive: Drive) -> Result<Option<Scene>, Error> {
        let Some(&step) = self.steps.get(self.shown) else { return Ok(None) };
        self.shown += 1;
        drive(&mut self.run, Until::step(step))?;
        // The fewer steps a frame has, the more frames a move may take.
        let steps_a_frame = self.last_step() as f64 / self.frames() as f64;
        self.shots.motion.glide(&self.run, (0.3 + steps_a_frame / 10.0).min(1.0));
        let scene = self.frame();
        Ok(Some(Scene { size: Point::new(scene.size.x, self.height.unwrap_or(scene.size.y)), ..scene }))
    }

    fn last_step(&self) -> u64 {
        self.steps.last().copied().unwrap_or(0)
    }

    fn frame(&mut self) -> Scene {
        let (mut scene, size) = (self.shots.take(&self.run, &self.camera), self.shots.type_size());
        let palette = self.shots.figure.palette;
        let y = scene.add_band(0.6 * size) + 0.1 * size;
        let bar = |part: f64| Item::Line {
            from: Point::new(0.0, y),
            to: Point::new(self.camera.size.x * part, y),
            width: size / 6.0,
        };
        scene
            .items
            .extend([(palette.grid, bar(1.0)), (palette.grey, bar(self.run.steps() as f64 / self.last_step() as f64))]);
        self.shots.legend().add_to(&mut scene, &self.run, Some(self.last_step()));
        let caption = self.caption.get_or_insert_with(|| self.shots.caption());
        self.shots.write(&mut scene, caption);
        scene.add_band(0.4 * size);
        scene
    }
}
