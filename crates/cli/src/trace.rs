//! The lines that `amoebot run --trace` writes.

use crate::output::OrderedObject;
use amoebot_sim::algorithm::Value;
use amoebot_sim::{Direction, Node, Run};
use serde::Serialize;
use serde_json::json;

#[derive(Serialize)]
pub struct TraceLine<'a> {
    step: u64,
    round: u64,
    by: Option<u32>,
    rule: Option<&'a str>,
    changes: Vec<Change<'a>>,
}

impl TraceLine<'_> {
    /// The first line lists every particle.
    pub fn of_start(run: &Run) -> TraceLine<'_> {
        let changes = (0..run.scenario().particles()).filter_map(|id| Change::of(run, id)).collect();
        TraceLine { step: 0, round: 0, by: None, rule: None, changes }
    }

    pub fn of_last_step(run: &Run) -> TraceLine<'_> {
        let last = run.last_step();
        TraceLine {
            step: run.steps(),
            round: run.rounds(),
            by: last.as_ref().map(|last| last.by),
            rule: last.as_ref().map(|last| run.rule_name(last.rule)),
            changes: run.changed().into_iter().filter_map(|id| Change::of(run, id)).collect(),
        }
    }
}

/// A particle as a step has left it.
#[derive(Serialize)]
struct Change<'a> {
    id: u32,
    head: Node,
    tail: Option<Node>,
    state: &'a str,
    parent: Option<Node>,
    /// Only a program's particles list their variables.
    #[serde(skip_serializing_if = "Option::is_none")]
    memory: Option<OrderedObject<String, serde_json::Value>>,
}

impl Change<'_> {
    fn of(run: &Run, id: u32) -> Option<Change<'_>> {
        let particle = run.particle(id)?;
        let state = run.state_of(id)?;
        let memory = if run.scenario().program().is_some() {
            let variables = run.memory_of(id).into_iter().map(|(name, value)| (name, as_json(value, particle.head)));
            Some(OrderedObject { fields: variables.collect() })
        } else {
            None
        };
        Some(Change { id, head: particle.head, tail: particle.tail, state, parent: particle.parent, memory })
    }
}

/// A port is written as the node that it leads to.
fn as_json(value: Value, head: Node) -> serde_json::Value {
    match value {
        Value::Bool(truth) => json!(truth),
        Value::Number(number) => json!(number),
        Value::Port(Some(port)) => json!(head.neighbour(Direction::ALL[usize::from(port.number())])),
        _ => json!(null),
    }
}
