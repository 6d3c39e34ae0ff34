//! Questions about single particles.

use super::Playback;
use super::setup::Rule;
use amoebot_bridge::{Thrown, sent};
use amoebot_sim::Node;
use amoebot_sim::internal;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What a particle sees behind one of its ports.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct PortView {
    /// The state of the particle there, if there is one.
    state: Option<String>,
    object: bool,
    part: Option<&'static str>,
    flags: Vec<(String, String)>,
}

impl From<internal::PortView> for PortView {
    fn from(port: internal::PortView) -> PortView {
        PortView { state: port.state, object: port.object, part: port.part, flags: port.flags }
    }
}

/// What a particle knows, and what it would do.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Inspection {
    id: u32,
    head: (i32, i32),
    expanded: bool,
    state: String,
    flags: Vec<(String, String)>,
    ports: Vec<PortView>,
    /// The rule that it would follow if it had a turn now.
    would: Option<Rule>,
    /// Why it would do nothing.
    waits: Option<&'static str>,
}

#[wasm_bindgen]
impl Playback {
    pub fn inspect(&self, particle: u32) -> Result<Option<Ts<Inspection>>, Thrown> {
        let Some(found) = self.run().inspect(particle) else { return Ok(None) };
        let inspection = Inspection {
            id: particle,
            head: (found.particle.head.x, found.particle.head.y),
            expanded: found.particle.tail.is_some(),
            state: found.state,
            flags: found.flags,
            ports: found.ports.into_iter().map(PortView::from).collect(),
            would: found.would.as_ref().map(Rule::of),
            waits: found.waits,
        };
        Ok(Some(sent(&inspection)?))
    }

    #[wasm_bindgen(js_name = particleAt)]
    pub fn particle_at(&self, x: i32, y: i32) -> Option<u32> {
        self.run().particle_at(Node::new(x, y)).map(|particle| particle.id)
    }

    /// The first particle after `after` that can act. The search goes on from the last particle to the first.
    #[wasm_bindgen(js_name = nextAble)]
    pub fn next_able(&self, after: u32) -> Option<u32> {
        let particles = self.scenario().particles();
        let mut candidates = (1..=particles).map(|ahead| (after % particles + ahead) % particles);
        candidates.find(|&id| self.run().can_act(id))
    }
}
