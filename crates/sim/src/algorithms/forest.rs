//! The spanning forest, the paper's Algorithm 1. A [`Shape`] supplies the snake rule.

use super::snake::{Shape, SnakeFlags, Spot};
use super::{Algorithm, Describe, Flag};
use crate::lattice::{Port, Ports};
use crate::system::{Action, End, Memory, Movement, Part, Verdict, View, Wait};
use crate::{Mark, Rule, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Formation {
    Inactive,
    /// `parent` is a port of the head, so it names a node: whoever is there is the parent.
    Follower {
        parent: Port,
    },
    Root,
    Retired(SnakeFlags),
    /// Inactive as far as the forest is concerned.
    Candidate,
}

/// Memory that has a part for the forest, so that an election can carry its own beside it.
pub(crate) trait Forming: Memory + From<Formation> {
    fn formation(self) -> Formation;
}

#[derive(Clone, Copy)]
pub(crate) struct Forest {
    pub shape: &'static Shape,
    pub width: u8,
}

impl Algorithm for Forest {
    type Memory = Formation;

    fn initial(&self, first: bool) -> Formation {
        if first { self.seed() } else { Formation::Inactive }
    }

    #[inline(always)]
    fn decide(&self, view: &View<Formation>) -> Verdict<Formation> {
        self.first_rule(view)
    }
}

impl Forest {
    pub fn seed(&self) -> Formation {
        Formation::Retired(self.shape.seed)
    }

    /// For the algorithms that wrap the forest. They share one copy, which keeps the wasm small.
    #[inline(never)]
    pub fn rules<M: Forming>(&self, view: &View<M>) -> Verdict<M> {
        self.first_rule(view)
    }

    #[inline(always)]
    fn first_rule<M: Forming>(&self, view: &View<M>) -> Verdict<M> {
        if let (Some(tail), Some(towards_head)) = (view.tail(), view.towards_head()) {
            return expanded(view, &tail, towards_head);
        }
        let ports = view.head();
        match (view.state(), view.pointer()) {
            (State::Root, _) => self.root(&ports),
            (State::Follower, Some(parent)) => follower(&ports, parent),
            (State::Retired, _) => Err(Wait::watching("it has retired for good", Ports::NONE, Ports::NONE)),
            _ => inactive(&ports),
        }
    }

    #[inline(always)]
    fn root<M: Forming>(&self, ports: &End<M>) -> Verdict<M> {
        let retired = ports.in_state(State::Retired);
        match ports.pointing_here(State::Retired).first().and_then(|from| self.retire(*ports, from)) {
            Some((rule, flags)) => Ok(Action::becoming(rule, Formation::Retired(flags).into())),
            // The paper's RootDirection, scanning so that the root walks clockwise round the shape.
            None => walk(ports, retired.gap_counter_clockwise(retired.first().unwrap_or(Port::ZERO)), &EXPAND),
        }
    }

    #[cold]
    fn retire<M: Forming>(&self, ports: End<M>, from: Port) -> Option<(&'static Rule, SnakeFlags)> {
        Some((self.shape.retire)(&Spot::new(from, self.width, |port| snake_flags(&ports, port))?))
    }
}

#[inline(always)]
fn inactive<M: Forming>(ports: &End<M>) -> Verdict<M> {
    if !ports.in_state(State::Retired).is_empty() {
        return Ok(Action::becoming(&WAKE_AS_ROOT, Formation::Root.into()));
    }
    match (ports.in_state(State::Follower) | ports.in_state(State::Root)).first() {
        Some(parent) => Ok(Action::becoming(&WAKE_AS_FOLLOWER, Formation::Follower { parent }.into())),
        None => Err(Wait::watching("no neighbour is a follower, a root or retired yet", ports.empty(), Ports::NONE)),
    }
}

#[inline(always)]
fn follower<M: Forming>(ports: &End<M>, parent: Port) -> Verdict<M> {
    if !ports.in_state(State::Retired).is_empty() {
        return Ok(Action::becoming(&BECOME_ROOT, Formation::Root.into()));
    }
    let at_tail = ports.with_part(Part::Tail).contains(parent);
    match at_tail.then(|| ports.neighbour(parent)?.towards_head()).flatten() {
        Some(onward) => Ok(push(&PUSH, parent, onward)),
        None => Err(Wait::watching(
            "its parent node is not the tail of an expanded particle",
            Ports::only(parent),
            Ports::NONE,
        )),
    }
}

/// Takes the node at `into`, and then has its parent node at `parent`.
#[inline(always)]
pub(super) fn push<M: Forming>(rule: &'static Rule, into: Port, parent: Port) -> Action<M> {
    Action { memory: Some(Formation::Follower { parent }.into()), ..Action::moving(rule, Movement::Push(into)) }
}

#[inline(always)]
pub(super) fn walk<M: Forming>(ports: &End<M>, direction: Port, rule: &'static Rule) -> Verdict<M> {
    if ports.empty().contains(direction) {
        Ok(Action::moving(rule, Movement::Expand(direction)))
    } else {
        Err(Wait::watching("the next node round the shape is taken", Ports::only(direction), Ports::NONE))
    }
}

#[inline(always)]
fn expanded<M: Forming>(view: &View<M>, tail: &End<M>, towards_head: Port) -> Verdict<M> {
    let children = tail.pointing_here(State::Follower);
    if let Some(child) = (children & tail.with_part(Part::Contracted)).first() {
        let write = Some((child, Formation::Follower { parent: towards_head }.into()));
        return Ok(Action { write, ..Action::moving(&PULL, Movement::Pull(child)) });
    }
    if !children.is_empty() {
        return Err(Wait::watching("its tail child is still expanded", Ports::NONE, children));
    }
    if view.has_neighbour_in([State::Inactive, State::Candidate]) {
        return Err(Wait::watching("it has an inactive neighbour, which it could strand", Ports::NONE, Ports::NONE));
    }
    Ok(Action::moving(&CONTRACT, Movement::ContractIntoHead))
}

fn snake_flags<M: Forming>(ports: &End<M>, port: Port) -> Option<SnakeFlags> {
    match ports.neighbour(port)?.flags().formation() {
        Formation::Retired(flags) => Some(flags),
        _ => None,
    }
}

/// The rules in the order in which they are tried, with the snake rule's cases in their place.
pub(crate) fn rule_list(shape: &Shape) -> Vec<&'static Rule> {
    [&[&WAKE_AS_ROOT, &WAKE_AS_FOLLOWER, &BECOME_ROOT, &PUSH], shape.rules, &[&EXPAND, &PULL, &CONTRACT]].concat()
}

static WAKE_AS_ROOT: Rule = Rule {
    id: "wake-as-root",
    who: "inactive",
    when: "a neighbour is retired",
    then: "become a root",
    story: "touches the retired structure, so it became a root.",
};

static WAKE_AS_FOLLOWER: Rule = Rule {
    id: "wake-as-follower",
    who: "inactive",
    when: "a neighbour is a follower or a root",
    then: "become its follower",
    story: "found an active neighbour and became its follower.",
};

static BECOME_ROOT: Rule = Rule {
    id: "become-root",
    who: "follower, contracted",
    when: "a neighbour is retired",
    then: "become a root",
    story: "now touches the retired structure, so it stopped following and became a root.",
};

pub(super) static PUSH: Rule = Rule {
    id: "push",
    who: "follower, contracted",
    when: "my parent node is a tail",
    then: "push into it",
    story: "pushed into its parent's tail, and the parent contracted: a handover.",
};

pub(super) static EXPAND: Rule = Rule {
    id: "expand",
    who: "root, contracted",
    when: "the next node clockwise round the shape is empty",
    then: "expand into it",
    story: "expanded into the next node on its way round the shape.",
};

static PULL: Rule = Rule {
    id: "pull",
    who: "follower or root, expanded",
    when: "a contracted child points at my tail",
    then: "pull it into my tail",
    story: "contracted and pulled a child into its tail: a handover.",
};

pub(crate) static CONTRACT: Rule = Rule {
    id: "contract",
    who: "follower or root, expanded",
    when: "no child points at my tail and no neighbour is inactive",
    then: "contract into my head",
    story: "had nobody to wait for and contracted into its head.",
};

impl Memory for Formation {
    #[inline(always)]
    fn state(&self) -> State {
        match self {
            Formation::Inactive => State::Inactive,
            Formation::Follower { .. } => State::Follower,
            Formation::Root => State::Root,
            Formation::Retired(_) => State::Retired,
            Formation::Candidate => State::Candidate,
        }
    }

    #[inline(always)]
    fn turned(self, sixths: u8) -> Formation {
        match self {
            Formation::Follower { parent } => Formation::Follower { parent: parent.clockwise(sixths) },
            Formation::Retired(flags) => Formation::Retired(flags.turned(sixths)),
            other => other,
        }
    }

    #[inline(always)]
    fn pointer(&self) -> Option<Port> {
        match *self {
            Formation::Follower { parent } => Some(parent),
            Formation::Retired(flags) => Some(flags.snakedir),
            _ => None,
        }
    }
}

impl Forming for Formation {
    #[inline(always)]
    fn formation(self) -> Formation {
        self
    }
}

impl Describe for Formation {
    fn flags(&self) -> Vec<(&'static str, Flag)> {
        match self {
            Formation::Follower { parent } => vec![("parent", Flag::Port(*parent))],
            Formation::Retired(flags) => flags.describe(),
            _ => Vec::new(),
        }
    }

    fn marks(&self) -> Vec<Mark> {
        let Formation::Retired(flags) = self else { return Vec::new() };
        let borders = flags.border.into_iter().flatten().map(|port| Mark::Border(port.stored_direction()));
        borders.chain([Mark::Snakedir(flags.snakedir.stored_direction())]).collect()
    }
}
