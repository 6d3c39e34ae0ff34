//! What if one rule were different? Each variant wraps the real rules, which know nothing of it.

use super::forest::{CONTRACT, EXPAND, Forest, PUSH, push, walk};
use super::formation::{FOLLOWER, Formation, RETIRED};
use crate::model::about::{Connectivity, Role, RuleAbout};
use crate::model::algorithm::{Algorithm, Start};
use crate::model::description::Description;
use crate::model::ports::Port;
use crate::model::rule::Rule;
use crate::model::system::action::{Action, Verdict, Wait};
use crate::model::system::cell::Part;
use crate::model::system::view::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    HeadChildren,
    AnyHandover,
    IgnoreInactive,
    PrintedDirection,
}

impl Variant {
    /// The same change, as lines to add to a program that uses the forest.
    pub fn as_program(self) -> &'static str {
        match self {
            Variant::HeadChildren => {
                "# Changed: a child at the head also forbids contracting.\nreplace rule contract\n  \
                 when expanded and no(c: child(c)) and no(p: p.inactive)\n  do contract\n"
            }
            Variant::AnyHandover => {
                "# Changed: a follower may take its parent's head as well as its tail.\nreplace rule push\n  \
                 when follower and contracted and parent.expanded\n  \
                 do push parent; parent = if parent.tail then parent.heading else parent.heading + 3\n"
            }
            Variant::IgnoreInactive => {
                "# Changed: a particle contracts although a neighbour is inactive.\nreplace rule contract\n  \
                 when expanded and no(c of tail: child(c))\n  do contract\n"
            }
            Variant::PrintedDirection => {
                "# Changed: a root walks counter-clockwise.\nreplace rule expand\n  when root and contracted\n  \
                 with wall: wall.retired\n  with ahead from wall: not ahead.retired\n  when ahead.empty\n  \
                 do expand ahead\n"
            }
        }
    }

    /// The real rule, and the one that takes its place.
    fn change(self) -> (&'static Rule, &'static Rule) {
        match self {
            Variant::HeadChildren => (&CONTRACT, &CONTRACT_CHILDLESS),
            Variant::AnyHandover => (&PUSH, &PUSH_EITHER_END),
            Variant::IgnoreInactive => (&CONTRACT, &CONTRACT_REGARDLESS),
            Variant::PrintedDirection => (&EXPAND, &EXPAND_AS_PRINTED),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct WhatIf {
    pub forest: Forest,
    pub variant: Variant,
}

impl Algorithm for WhatIf {
    type Memory = Formation;

    fn describe(&self) -> Description<Formation> {
        let (old, new) = self.variant.change();
        let mut description = self.forest.describe();
        let about = &mut description.about;
        for words in about.rules.iter_mut().filter(|words| words.rule == old) {
            *words = RuleAbout { changed: true, ..new.into() };
        }
        // The lemmas are about the real rules. The checker is to show what breaks in the end.
        for probe in about.probes.iter_mut().filter(|probe| matches!(probe.role, Role::Invariant(_))) {
            probe.role = Role::Invariant(None);
        }
        // The other two make only moves that keep every child and inactive neighbour attached.
        if matches!(self.variant, Variant::AnyHandover | Variant::IgnoreInactive) {
            about.connectivity = Connectivity::Watched;
        }
        description
    }

    fn start(&self, start: &Start) -> Formation {
        self.forest.start(start)
    }

    #[inline(never)]
    fn decide(&self, view: &View<Formation>) -> Verdict<Formation> {
        let (old, new) = self.variant.change();
        let real = match self.forest.rules(view) {
            Ok(action) if action.rule != old => return Ok(action),
            Ok(action) => Ok(Action { rule: new, ..action }),
            // The real rules watch only what matters to them.
            Err(wait) => Err(Wait::because(wait.why)),
        };
        let head = view.head();
        match (self.variant, view.memory(), view.tail()) {
            (Variant::HeadChildren, _, Some(_)) if real.is_ok() && !head.pointing_here(Some(FOLLOWER)).is_empty() => {
                Err(Wait::because("a child points at its head, and the changed rule counts that child"))
            }
            (Variant::IgnoreInactive, _, Some(tail)) if tail.pointing_here(Some(FOLLOWER)).is_empty() => {
                Ok(Action::new(new).contract())
            }
            (Variant::AnyHandover, Formation::Follower { parent }, None)
                if head.with_part(Part::Head).contains(parent) =>
            {
                // The parent is left with its tail, which lies against its heading.
                match head.neighbour(parent).and_then(|neighbour| neighbour.heading()) {
                    Some(heading) => Ok(push(new, parent, heading.opposite())),
                    None => real,
                }
            }
            (Variant::PrintedDirection, Formation::Root, None) => {
                let retired = head.in_state(RETIRED);
                walk(&head, retired.gap_clockwise(retired.first().unwrap_or(Port::ZERO)), new)
            }
            _ => real,
        }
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
    Rule { id: "expand-as-printed", when: "the next node counter-clockwise around the shape is empty", ..EXPAND };
