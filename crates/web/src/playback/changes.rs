//! Changing some keys of a scenario, so that the others still make sense.

use super::thrown;
use amoebot_sim::Scenario;
use amoebot_sim::internal::{self, Refusal, ScenarioInternals};
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Keys, each with its new value.
#[derive(Deserialize, Tsify)]
pub struct Changes(Vec<(String, String)>);

pub fn changed(scenario: &Scenario, changes: Ts<Changes>) -> Result<Scenario, JsValue> {
    let Changes(changes) = changes.to_rust().map_err(JsError::from)?;
    with(scenario, &changes.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect::<Vec<_>>())
        .map_err(thrown)
}

fn with(old: &Scenario, changes: &[(&str, &str)]) -> Result<Scenario, Refusal> {
    let Some(&choice) = changes.iter().find(|change| ["algorithm", "program"].contains(&change.0)) else {
        return internal::changed(old, changes);
    };
    // A new algorithm may have no use for what the last one was given.
    let fresh = Scenario::default().with([choice]).unwrap_or_default();
    let mut keys: Vec<(&str, &str)> =
        [("leader", "given"), ("variant", "")].into_iter().filter(|key| !fresh.reads(key.0)).collect();
    // An edit keeps the objects, also those that the algorithm had by default.
    let objects = old.get("objects").filter(|_| choice.0 == "program");
    keys.extend(objects.as_deref().map(|objects| ("objects", objects)));
    let mut new = internal::changed(old, &[&keys, changes].concat())?;
    // It also keeps what the user has set, unless the default itself was edited.
    let default = |scenario: &Scenario, name: &str| {
        Some(scenario.about().parameters.iter().find(|it| it.name == name)?.setting.as_ref()?.default)
    };
    for (name, value) in old.parameters().into_iter().filter(|_| choice.0 == "program") {
        if default(old, name).is_some_and(|before| before != value && Some(before) == default(&new, name)) {
            new = new.with([("params", format!("{name}:{value}").as_str())]).unwrap_or(new);
        }
    }
    Ok(new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use amoebot_sim::internal::pack;

    #[test]
    fn an_edit_keeps_the_objects_and_the_parameters_that_it_does_not_touch() {
        let old = Scenario::default()
            .with([("algorithm", "energy"), ("params", "capacity:7,demand:2"), ("objects", "floor")])
            .unwrap();
        let text = old.program().unwrap().replace("demand = 5", "demand = 6");
        let new = with(&old, &[("program", &pack(&text).unwrap())]).unwrap();
        assert_eq!([new.get("params").unwrap(), new.get("objects").unwrap()], ["capacity:7,demand:6", "floor"]);
    }
}
