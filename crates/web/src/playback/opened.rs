//! What a link says besides its run.

use crate::view::LinkedView;
use amoebot_draw::View;
use amoebot_sim::{Link, Scenario};
use serde::Serialize;
use tsify::Tsify;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    /// The link says nothing at all.
    is_bare: bool,
    /// In steps a second. It may be infinite.
    speed: Option<f64>,
    play: bool,
    embed: bool,
    lesson: Option<String>,
    view: LinkedView,
    warnings: Vec<String>,
}

impl Opened {
    pub fn of(link: Link) -> Opened {
        let (view, ignored) = View::of(&link);
        Opened {
            is_bare: link == Link::default(),
            speed: link.speed,
            play: link.play,
            embed: link.embed,
            lesson: link.lesson,
            view: LinkedView::of(view, &link.scenario),
            warnings: [link.warnings, ignored].concat(),
        }
    }

    pub fn without_link(scenario: &Scenario) -> Opened {
        let mut link = Link::default();
        link.scenario = scenario.clone();
        Opened::of(link)
    }
}
