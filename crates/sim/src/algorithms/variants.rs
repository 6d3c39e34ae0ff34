//! What if one rule were different? Each variant wraps the real rules, which know nothing of it.

use super::Algorithm;
use super::forest::{CONTRACT, EXPAND, Forest, Formation, PUSH, push, walk};
use crate::lattice::Port;
use crate::system::{Action, Movement, Part, Verdict, View, Wait};
use crate::{Rule, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    HeadChildren,
    AnyHandover,
    IgnoreInactive,
    PrintedDirection,
}

impl Variant {
    /// The real rule, and the one that takes its place.
    pub fn change(self) -> (&'static Rule, &'static Rule) {
        match self {
            Variant::HeadChildren => (&CONTRACT, &CONTRACT_CHILDLESS),
            Variant::AnyHandover => (&PUSH, &PUSH_EITHER_END),
            Variant::IgnoreInactive => (&CONTRACT, &CONTRACT_REGARDLESS),
            Variant::PrintedDirection => (&EXPAND, &EXPAND_AS_PRINTED),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WhatIf(pub Forest, pub Variant);

impl Algorithm for WhatIf {
    type Memory = Formation;

    fn initial(&self, first: bool) -> Formation {
        self.0.initial(first)
    }

    #[inline(never)]
    fn decide(&self, view: &View<Formation>) -> Verdict<Formation> {
        let (old, new) = self.1.change();
        let real = match self.0.rules(view) {
            Ok(action) if action.rule != old => return Ok(action),
            Ok(action) => Ok(Action { rule: new, ..action }),
            // The real rules watch only what matters to them.
            Err(wait) => Err(Wait::because(wait.why)),
        };
        let head = view.head();
        match (self.1, view.memory(), view.tail()) {
            (Variant::HeadChildren, _, Some(_)) if real.is_ok() && !head.pointing_here(State::Follower).is_empty() => {
                Err(Wait::because("a child points at its head, and the changed rule counts that child"))
            }
            (Variant::IgnoreInactive, _, Some(tail)) if tail.pointing_here(State::Follower).is_empty() => {
                Ok(Action::moving(new, Movement::ContractIntoHead))
            }
            (Variant::AnyHandover, Formation::Follower { parent }, None)
                if head.with_part(Part::Head).contains(parent) =>
            {
                let kept = head.neighbour(parent).and_then(|it| it.towards_head()).map(Port::opposite);
                kept.map_or(real, |kept| Ok(push(new, parent, kept)))
            }
            (Variant::PrintedDirection, Formation::Root, None) => {
                let retired = head.in_state(State::Retired);
                walk(&head, retired.gap_clockwise(retired.first().unwrap_or(Port::ZERO)), new)
            }
            _ => real,
        }
    }

    fn may_disconnect(&self) -> bool {
        // The other two make only moves that keep every child and inactive neighbour attached.
        matches!(self.1, Variant::AnyHandover | Variant::IgnoreInactive)
    }
}

static CONTRACT_CHILDLESS: Rule = Rule {
    id: "contract-childless",
    when: "no child points at my tail or my head, and no neighbour is inactive",
    ..CONTRACT
};

static CONTRACT_REGARDLESS: Rule = Rule {
    id: "contract-regardless",
    when: "no child points at my tail, inactive neighbours or not",
    story: "contracted into its head without a look at inactive neighbours.",
    ..CONTRACT
};

static PUSH_EITHER_END: Rule = Rule {
    id: "push-either-end",
    when: "my parent node is a tail or a head of an expanded particle",
    story: "pushed into one end of its parent, which contracted into the other.",
    ..PUSH
};

static EXPAND_AS_PRINTED: Rule =
    Rule { id: "expand-as-printed", when: "the next node counter-clockwise round the shape is empty", ..EXPAND };
