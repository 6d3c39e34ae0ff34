//! The spanning forest, the paper's Algorithm 1. A [`Shape`] supplies the snake rule.

use super::formation::{FOLLOWER, Formation, Forming, RETIRED, ROOT};
use super::formation_layers::{VOCABULARY, add_layers};
use super::lemmas;
use super::snake::{Shape, SnakeFlags, Spot};
use crate::model::about::{Connectivity, Role, Seed};
use crate::model::algorithm::{Algorithm, Start};
use crate::model::colour::Colour;
use crate::model::description::Description;
use crate::model::observer::Observer;
use crate::model::ports::{Port, Ports, Side};
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Verdict, Wait};
use crate::model::system::cell::Part;
use crate::model::system::view::{End, View};

#[derive(Clone, Copy)]
pub(crate) struct Forest {
    pub shape: &'static Shape,
    pub width: u8,
}

impl Algorithm for Forest {
    type Memory = Formation;

    fn describe(&self) -> Description<Formation> {
        self.description(Seed::Given)
    }

    fn start(&self, start: &Start) -> Formation {
        if start.is_seed() { self.seed() } else { Formation::Inactive }
    }

    #[inline(always)]
    fn decide(&self, view: &View<Formation>) -> Verdict<Formation> {
        self.first_rule(view)
    }
}

impl Forest {
    /// The description for any memory that has a part for the forest.
    pub fn description<M: Forming>(self, seed: Seed) -> Description<M> {
        let Forest { shape, width } = self;
        // Only a given seed is known to be at the origin and to face east.
        let is_anchored = seed == Seed::Given;
        let is_goal = if is_anchored { Shape::is_goal } else { Shape::is_formed_by };
        let heads = |system: &Observer<M>| system.particles().map(|particle| particle.head).collect::<Vec<_>>();
        let mut description = Description::<M>::new("Shape formation")
            .state("retired", Colour::Black)
            .state("root", Colour::Red)
            .state("follower", Colour::Blue)
            .state("inactive", Colour::Grey)
            .reading(|memory, show| memory.formation().show(show))
            .claim(Role::Invariant(Some("lemma-1")), "Lemma 1", lemmas::LEMMA_1, |observer| {
                lemmas::lemma_1(observer.system)
            })
            .claim(Role::Invariant(Some("lemma-2")), "Lemma 2", lemmas::LEMMA_2, |observer| {
                lemmas::lemma_2(observer.system)
            })
            .goal("Every particle has retired", |system| system.count(RETIRED) as usize == system.particles().len())
            .claim(Role::Shape, "The particles form the shape", "", move |system| {
                is_goal(shape, &heads(system), width)
            });
        description.outline = Some(Box::new(move |seed, offset, count| shape.snake(seed, offset, width, count)));
        let about = &mut description.about;
        let before = [&WAKE_AS_ROOT, &WAKE_AS_FOLLOWER, &BECOME_ROOT, &PUSH];
        let after = [&EXPAND, &PULL, &CONTRACT];
        about.rules = [&before, shape.rules, &after].concat().into_iter().map(Into::into).collect();
        let retired = &mut about.states[usize::from(RETIRED)];
        retired.is_final = true;
        retired.has_parent = false;
        about.states[usize::from(FOLLOWER)].sign_has_arrow = true;
        about.seed = seed;
        about.anchored = is_anchored;
        about.connectivity = Connectivity::Proved;
        about.parent_graph = Some(lemmas::PARENT_GRAPH);
        about.vocabulary = Some(VOCABULARY);
        about.gathers_at_seed = true;
        about.ends = true;
        about.without_objects =
            Some("its roots walk around the retired particles alone, and an object could block them");
        add_layers(description)
    }

    pub fn seed(&self) -> Formation {
        Formation::Retired(self.shape.seed)
    }

    /// The forest's rules, for the algorithms that wrap it.
    #[inline(never)]
    pub fn rules<M: Forming>(&self, view: &View<M>) -> Verdict<M> {
        self.first_rule(view)
    }

    #[inline(always)]
    fn first_rule<M: Forming>(&self, view: &View<M>) -> Verdict<M> {
        if let (Some(tail), Some(heading)) = (view.tail(), view.heading()) {
            return expanded(view, &tail, heading);
        }
        let ports = view.head();
        match (view.memory().state(), view.memory().pointer()) {
            (ROOT, _) => self.root(&ports),
            (FOLLOWER, Some(parent)) => follower(&ports, parent),
            (RETIRED, _) => Err(Wait::watching("it has retired for good", Ports::NONE, Ports::NONE)),
            _ => inactive(&ports),
        }
    }

    #[inline(always)]
    fn root<M: Forming>(&self, ports: &End<M>) -> Verdict<M> {
        let retired = ports.in_state(RETIRED);
        match ports.pointing_here(Some(RETIRED)).first().and_then(|from| self.retire(*ports, from)) {
            Some((rule, flags)) => Ok(Action::new(rule).set(Formation::Retired(flags).into())),
            // The paper's RootDirection, scanning so that the root walks clockwise around the shape.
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
    if !ports.in_state(RETIRED).is_empty() {
        return Ok(Action::new(&WAKE_AS_ROOT).set(Formation::Root.into()));
    }
    match (ports.in_state(FOLLOWER) | ports.in_state(ROOT)).first() {
        Some(parent) => Ok(Action::new(&WAKE_AS_FOLLOWER).set(Formation::Follower { parent }.into())),
        None => Err(Wait::watching("no neighbour is a follower, a root or retired yet", ports.empty(), Ports::NONE)),
    }
}

#[inline(always)]
fn follower<M: Forming>(ports: &End<M>, parent: Port) -> Verdict<M> {
    if !ports.in_state(RETIRED).is_empty() {
        return Ok(Action::new(&BECOME_ROOT).set(Formation::Root.into()));
    }
    let at_tail = ports.with_part(Part::Tail).contains(parent);
    let heading = if at_tail { ports.neighbour(parent).and_then(|neighbour| neighbour.heading()) } else { None };
    match heading {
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
    Action::new(rule).push(into).set(Formation::Follower { parent }.into())
}

#[inline(always)]
pub(super) fn walk<M: Forming>(ports: &End<M>, direction: Port, rule: &'static Rule) -> Verdict<M> {
    if ports.empty().contains(direction) {
        Ok(Action::new(rule).expand(direction))
    } else {
        Err(Wait::watching("the next node around the shape is taken", Ports::only(direction), Ports::NONE))
    }
}

#[inline(always)]
fn expanded<M: Forming>(view: &View<M>, tail: &End<M>, heading: Port) -> Verdict<M> {
    let children = tail.pointing_here(Some(FOLLOWER));
    if let Some(child) = (children & tail.with_part(Part::Contracted)).first() {
        let follower = Formation::Follower { parent: heading }.into();
        return Ok(Action::new(&PULL).pull(Side::Tail, child).write(Side::Tail, child, follower));
    }
    if !children.is_empty() {
        return Err(Wait::watching("the child that points at its tail is still expanded", Ports::NONE, children));
    }
    if view.has_neighbour_in(M::NOT_JOINED) {
        return Err(Wait::watching("it has an inactive neighbour, which it could strand", Ports::NONE, Ports::NONE));
    }
    Ok(Action::new(&CONTRACT).contract())
}

fn snake_flags<M: Forming>(ports: &End<M>, port: Port) -> Option<SnakeFlags> {
    match ports.neighbour(port)?.memory().formation() {
        Formation::Retired(flags) => Some(flags),
        _ => None,
    }
}

static WAKE_AS_ROOT: Rule = Rule {
    id: "wake-as-root",
    who: "inactive",
    when: "a neighbour is retired",
    then: "become a root",
    story: "touches a retired particle, so it became a root.",
};

static WAKE_AS_FOLLOWER: Rule = Rule {
    id: "wake-as-follower",
    who: "inactive",
    when: "a neighbour is a follower or a root",
    then: "become its follower",
    story: "found a root or a follower beside it, and became its follower.",
};

static BECOME_ROOT: Rule = Rule {
    id: "become-root",
    who: "follower, contracted",
    when: "a neighbour is retired",
    then: "become a root",
    story: "now touches a retired particle, so it stopped following and became a root.",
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
    when: "the next node clockwise around the shape is empty",
    then: "expand into it",
    story: "expanded into the next node on its way around the shape.",
};

static PULL: Rule = Rule {
    id: "pull",
    who: "follower or root, expanded",
    when: "a contracted child points at my tail",
    then: "pull it into my tail",
    story: "contracted and pulled a child into its tail: a handover.",
};

pub(super) static CONTRACT: Rule = Rule {
    id: "contract",
    who: "follower or root, expanded",
    when: "no child points at my tail and no neighbour is inactive",
    then: "contract into my head",
    story: "had nobody to wait for and contracted into its head.",
};
