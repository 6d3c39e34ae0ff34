//! What a program says of itself, its observer, and its account of one activation.

use super::actions::{Statement, act};
use super::compiled::{Compiled, CompiledRule, Parts, numbered_rule};
use super::counted::add_counted;
use super::expressions::Compiler;
use super::frame::{Code, Frame};
use super::memory::{Word, is_parent};
use crate::model::about::{Colour, Connectivity, Parameter, Role, RuleAbout, Seed, Setting, StateAbout, Variable};
use crate::model::coins::Coins;
use crate::model::description::{Answer, Description};
use crate::model::explanation::{Attempt, Place, Verdict};
use crate::model::memory::Value;
use crate::model::observer::Observer;
use crate::model::particle::Mark;
use crate::model::random::Stream;
use crate::model::system::view::View;
use amoebot_language::diagnostic::Span;
use amoebot_language::program::{self, COLOURS, ClauseKind, Fact, NO_PORT, Program, Purpose, TAIL, Type};
use amoebot_language::text::on_one_line;
use std::sync::OnceLock;

pub(super) fn place_of(program: &Program, span: Span) -> Place {
    let (name, text) = &program.texts[usize::from(span.layer)];
    let units = |end: u32| text[..end as usize].chars().map(char::len_utf16).sum::<usize>() as u32;
    Place {
        used: Some(*name).filter(|name| !name.is_empty()),
        line: span.line(text),
        from: units(span.from),
        to: units(span.to),
    }
}

fn colour(name: &str) -> Colour {
    use Colour::*;
    let index = COLOURS.iter().position(|&known| known == name).unwrap_or(0);
    [Grey, Blue, Red, Black, Green, Purple, Orange, Yellow, Teal, Pink, Brown][index]
}

fn words(program: &Program, index: usize, rule: &program::Rule) -> RuleAbout {
    let joined = |spans: &mut dyn Iterator<Item = Span>, joint: &str| {
        spans.map(|span| on_one_line(program.text(span))).collect::<Vec<_>>().join(joint)
    };
    RuleAbout {
        rule: numbered_rule(index),
        id: rule.name.clone().into(),
        who: "".into(),
        when: joined(&mut rule.clauses.iter().map(|clause| clause.span), ", ").into(),
        then: joined(&mut rule.action.iter().map(|statement| statement.span), "; ").into(),
        story: format!("followed the rule {}. {}", rule.name, rule.comment).trim_ascii_end().to_string().into(),
        note: rule.comment.clone().into(),
        changed: false,
        place: Some(place_of(program, rule.span)),
    }
}

pub(super) fn describe(compiled: &Compiled) -> Description<Word> {
    let (program, reader) = (compiled.program(), compiled.clone());
    let mut description =
        Description::<Word>::new(program.title.as_deref().unwrap_or("Untitled")).reading(move |&word, show| {
            let Parts { program, places, .. } = reader.parts();
            program.variables.iter().zip(places).for_each(|(variable, place)| show(&variable.name, place.value(word)));
        });
    for (index, line) in program.observations.iter().enumerate() {
        let role = match line.purpose {
            Purpose::Assume => Role::Assumption,
            Purpose::Goal => Role::Goal,
            Purpose::Always => Role::Invariant(Some("invariant")),
            Purpose::Measure => Role::Measure,
        };
        description =
            description.probe(role, line.name.clone(), line.comment.clone(), observation(compiled.clone(), index));
    }
    let arrows: Vec<_> = program
        .variables
        .iter()
        .zip(&compiled.parts().places)
        .filter(|it| it.0.kind == Type::Port)
        .map(|it| *it.1)
        .collect();
    description.marks = Some(Box::new(move |&word| {
        let set = (0..).zip(&arrows).filter_map(|(index, place)| {
            if let Value::Port(port) = place.value(word) { Some((index, port?)) } else { None }
        });
        set.map(|(variable, port)| Mark::Arrow { variable, direction: port.stored_direction() }).collect()
    }));
    let (explainer, rules) = (compiled.clone(), OnceLock::new());
    description.explain = Some(Box::new(move |view| {
        let Parts { program, places, .. } = explainer.parts();
        explain(explainer.parts(), rules.get_or_init(|| Compiler { places, explains: true }.rules(program)), view)
    }));

    add_counted(&mut description, compiled);

    let about = &mut description.about;
    let has_parent = program.variables.iter().any(is_parent);
    let state = |(index, state): (u8, &program::State)| {
        let situations = program::situation(index, false) | program::situation(index, true);
        let is_final = program.rules.iter().all(|rule| rule.gate & situations == 0);
        StateAbout { name: state.name.clone().into(), colour: colour(state.colour), is_final, has_parent }
    };
    let variable = |it: &program::Variable| Variable {
        name: it.name.clone().into(),
        is_port: it.kind == Type::Port,
        is_bool: it.kind == Type::Bool,
        low: it.low,
        high: it.high,
        bits: it.bits(),
    };
    let parameter = |it: &program::Parameter| Parameter {
        name: it.name.clone().into(),
        value: it.value,
        setting: Some(Setting {
            note: it.comment.clone(),
            default: it.default,
            low: it.low,
            high: it.high,
            is_whole: it.is_whole,
        }),
    };
    about.uses = program.texts[1..].iter().map(|text| text.0).collect();
    about.summary = program.summary.clone().into();
    about.states = (0..).zip(&program.states).map(state).collect();
    about.rules = program.rules.iter().enumerate().map(|(index, rule)| words(program, index, rule)).collect();
    about.variables = program.variables.iter().map(variable).collect();
    about.parameters = program.parameters.iter().map(parameter).collect();
    about.seed = if program.seed.is_empty() { Seed::None } else { Seed::Given };
    about.connectivity = if program.may_disconnect { Connectivity::MayDisconnect } else { Connectivity::Watched };
    (about.memory_bits, about.cost, about.oriented) =
        (Some(program.memory_bits()), program.cost, program.observes_offsets);
    description
}

fn observation(compiled: Compiled, index: usize) -> impl Fn(&Observer<Word>) -> Answer + Send + Sync {
    let Parts { program, places, .. } = compiled.parts();
    let (line, compiler) = (&program.observations[index], Compiler { places, explains: false });
    let total = |fact: &Fact| if let Fact::Total(each, _) = fact { Some(compiler.expression(each)) } else { None };
    let (totals, value): (Vec<Option<Code>>, Code) =
        (line.facts.iter().map(total).collect(), compiler.expression(&line.value));
    move |system| {
        let Parts { program, lets, forms, .. } = compiled.parts();
        let evaluate = |code: &Code, mut frame: Frame| {
            let value = code(&mut frame);
            frame.fault.map_or(Ok(value), |fault| Err(fault.1))
        };
        let mut facts: Vec<Answer> = Vec::new();
        for (fact, each) in program.observations[index].facts.iter().zip(&totals) {
            facts.push(match (fact, each) {
                (_, Some(each)) => system.views().try_fold(0.0, |sum, view| {
                    let mut frame = Frame::of(&view, lets);
                    frame.facts = &facts;
                    Some(sum + evaluate(each, frame)?)
                        .filter(|sum: &f64| sum.is_finite())
                        .ok_or_else(|| "a number is too large".into())
                }),
                (Fact::Forms(shape), _) => {
                    let width = program
                        .parameters
                        .iter()
                        .find(|it| it.name == "width")
                        .map_or(10, |it| it.value.clamp(1.0, 255.0) as u8);
                    let nodes: Option<Vec<_>> =
                        system.particles().map(|it| it.tail.is_none().then_some(it.head)).collect();
                    Ok(nodes.is_some_and(|nodes| forms(shape, &nodes, width)).into())
                }
                (Fact::Perimeter, _) => Ok(system.perimeter() as f64),
                (Fact::Holes, _) => Ok(system.holes() as f64),
                _ => Ok(system.particles().len() as f64),
            });
        }
        let coins = Coins::new(Stream::ANY, 0);
        let mut frame = Frame::blind(Word::default(), &coins, lets);
        frame.facts = &facts;
        evaluate(&value, frame)
    }
}

fn in_words(program: &Program, kind: Type, value: f64) -> String {
    match (kind, value as u8) {
        (Type::Bool, _) => (value != 0.0).to_string(),
        (Type::State, state) => program.states[usize::from(state)].name.clone(),
        (Type::Port, NO_PORT) => "none".into(),
        (Type::Port, port @ TAIL..) => format!("tail(port({}))", port - TAIL),
        (Type::Port, port) => format!("port({port})"),
        _ => value.to_string(),
    }
}

/// The same activation as [`Compiled`] decides, told rule by rule up to the one that fits.
fn explain(parts: &Parts, rules: &[CompiledRule], view: &View<Word>) -> Vec<Attempt> {
    let (program, mut frame, mut attempts) = (&parts.program, Frame::of(view, &parts.lets), Vec::new());
    for (compiled, rule) in rules.iter().zip(&program.rules) {
        let failing = compiled.failing(&mut frame).map(|index| &rule.clauses[index]);
        if failing.is_none() {
            let _ = act(&compiled.action, compiled.handle, &mut frame);
        }
        let moves =
            compiled.action.iter().find_map(|it| if let Statement::Move(.., span) = it { Some(*span) } else { None });
        let (verdict, span) = match (frame.fault.take().map(|fault| *fault), failing) {
            (Some((span, why)), _) => (Verdict::Fault(why), span),
            (None, Some(clause)) if matches!(clause.kind, ClauseKind::With(_)) => (Verdict::NoPort, clause.span),
            (None, Some(clause)) => (Verdict::Fails, clause.span),
            (None, None) => (Verdict::Fits, moves.unwrap_or(rule.name_span)),
        };
        let mut values: Vec<(String, String)> = Vec::new();
        for &(at, kind, value) in frame.shown.iter().filter(|it| failing.is_some_and(|clause| clause.span != it.0)) {
            let shown = (
                if at == Span::default() { "state".into() } else { on_one_line(program.text(at)) },
                in_words(program, kind, value),
            );
            values.extend(Some(shown).filter(|shown| shown.0 != shown.1 && !values.contains(shown)));
        }
        let is_last = matches!(verdict, Verdict::Fits | Verdict::Fault(_));
        attempts.push(Attempt {
            verdict,
            text: on_one_line(program.text(span)),
            place: place_of(program, span),
            values,
        });
        if is_last {
            break;
        }
    }
    attempts
}
