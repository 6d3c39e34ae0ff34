//! All that one particle could do in a turn, under every offset and every outcome of its draws.

use super::{MOST_WAYS, Offsets};
use crate::model::algorithm::{Algorithm, decide_out_of_line};
use crate::model::coins::{Coins, Script};
use crate::model::lattice::Direction;
use crate::model::memory::Memory;
use crate::model::system::action::Action;
use crate::model::system::cell::Part;
use crate::model::system::{Configuration, System};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A memo starts afresh when it holds this many neighbourhoods and actions, or this many looks.
const MOST_REMEMBERED: usize = 100_000;
const MOST_LOOKS: usize = 30_000;

pub(super) struct Options<M> {
    /// Each different action, as for offset 0.
    pub actions: Vec<Action<M>>,
    /// It can act under every offset.
    pub sure: bool,
    /// These four are as in [`Facts`](super::Facts).
    pub random: bool,
    pub oriented: bool,
    pub hesitant: bool,
    pub boundless: bool,
}

fn work_out<A: Algorithm>(
    algorithm: &A,
    system: &mut System<A::Memory>,
    id: u32,
    offsets: Offsets,
) -> Options<A::Memory> {
    let (script, own) = (Script::default(), [system.offset(id)]);
    let offsets = if offsets == Offsets::Free { &Direction::ALL[..] } else { &own };
    // For each action, the offsets that allow it.
    let (mut actions, mut masks, mut random, mut boundless) = (Vec::new(), Vec::<u8>::new(), false, false);
    'offsets: for &offset in offsets {
        system.set_offset(id, offset);
        for way in 1.. {
            let verdict = decide_out_of_line(algorithm, system, id, Coins::scripted(&script));
            random |= script.was_read();
            if let Ok(action) = verdict.map(|action| action.turned(offset as u8)) {
                let index = actions.iter().position(|known| *known == action).unwrap_or_else(|| {
                    actions.push(action);
                    masks.push(0);
                    masks.len() - 1
                });
                masks[index] |= 1 << offset as u8;
            }
            if !script.advance() {
                break;
            }
            if way == MOST_WAYS {
                boundless = true;
                break 'offsets;
            }
        }
    }
    system.set_offset(id, own[0]);
    actions.shrink_to_fit();
    let always = |mask: u8| mask.count_ones() as usize == offsets.len();
    let able = masks.iter().fold(0, |able, mask| able | mask);
    let (oriented, hesitant) = (!masks.iter().all(|&mask| always(mask)), able != 0 && !always(able));
    Options { actions, sure: always(able), random, oriented, hesitant, boundless }
}

/// A rule sees one hop, and a search meets the same neighbourhood in very many configurations.
pub(super) struct Memo<M> {
    /// A look is a placement without its node: the memory, the way to the tail, and the offset.
    looks: IndexSet<(M, Option<Direction>, Direction), FxBuildHasher>,
    /// For each placement's number, that of its look counting from 1, or 0 if it has none yet.
    look_of: Vec<u16>,
    /// By 16 bits for the particle and for each node around its head, and the same for its tail.
    known: FxHashMap<(u128, u128), Options<M>>,
    weight: usize,
}

impl<M> Default for Memo<M> {
    fn default() -> Memo<M> {
        Memo { looks: IndexSet::default(), look_of: Vec::new(), known: FxHashMap::default(), weight: 0 }
    }
}

impl<M: Memory> Memo<M> {
    #[inline(always)]
    fn look(&mut self, system: &System<M>, key: &[u32], id: u32) -> u16 {
        let number = key[id as usize] as usize;
        if self.look_of.len() <= number {
            self.look_of.resize(number + 1, 0);
        }
        if self.look_of[number] == 0 {
            let placement = system.placement(id);
            self.look_of[number] =
                self.looks.insert_full((placement.memory, placement.tail, system.offset(id))).0 as u16 + 1;
        }
        self.look_of[number]
    }

    /// `system` must hold `key`.
    pub fn options<A: Algorithm<Memory = M>>(
        &mut self,
        algorithm: &A,
        system: &mut System<M>,
        key: &[u32],
        id: u32,
        offsets: Offsets,
    ) -> &Options<M> {
        if self.weight > MOST_REMEMBERED || self.looks.len() > MOST_LOOKS {
            *self = Memo::default();
        }
        let ((head, tail), grid, own) = (system.sites(id), system.grid(), self.look(system, key, id));
        let mut round = |site| {
            let mut seen = u128::from(own);
            for cell in grid.around(site) {
                let there = match cell.id() {
                    Some(other) => self.look(system, key, other) << 1 | u16::from(cell.is(Part::Tail)),
                    None => cell.is_taken().into(),
                };
                seen = seen << 16 | u128::from(there);
            }
            seen
        };
        let seen = (round(head), tail.map_or(0, round));
        self.known.entry(seen).or_insert_with(|| {
            let options = work_out(algorithm, system, id, offsets);
            self.weight += 1 + options.actions.len();
            options
        })
    }
}
