//! The link in what a student handed in, which may be prose or HTML.

use crate::scenario::{CUT_BY_SHELL, is_cut_by_shell};
use amoebot_sim::Link;

/// Where the first link's keys begin.
pub fn link_place(text: &str) -> Option<usize> {
    const SIGNS: [&str; 8] =
        ["#v=", "%23v", "algorithm=", "algorithm%3d", "particles=", "program=", "lesson=", "start="];
    let text = text.to_ascii_lowercase();
    SIGNS.iter().filter_map(|sign| text.find(sign)).min()
}

pub fn has_link(text: &str) -> bool {
    link_place(text).is_some()
}

/// Joins the lines of a link that a mail program has broken.
fn unwrapped(text: &str) -> String {
    text.lines().fold(String::new(), |before, line| {
        let goes_on = before.split_whitespace().last().is_some_and(has_link)
            && line.split(' ').next().is_some_and(|word| word.contains(['&', '=']) && !word.contains(['#', '<']));
        before + if goes_on { "" } else { "\n" } + line
    })
}

/// The error is a sentence.
pub fn link_in(cell: &str) -> Result<Link, String> {
    // A course system shortens the text that it shows for a link, but not the address.
    let mut texts: Vec<String> =
        cell.split("href=\"").skip(1).filter_map(|rest| rest.split('"').next()).map(String::from).collect();
    texts.retain(|text| has_link(text));
    if texts.is_empty() {
        let prose = unwrapped(cell).replace("](", " ").replace("&nbsp;", " ");
        let words = prose.split(|c: char| c.is_whitespace() || "<>\"".contains(c));
        texts.extend(words.filter(|word| has_link(word)).map(String::from));
    }
    let Some(first) = texts.first() else { return Err("There is no link to a run.".into()) };
    let link = Link::parse(first).map_err(|error| error.to_string())?;
    let is_same = |text: &String| Link::parse(text).is_ok_and(|it| it.scenario == link.scenario && it.at == link.at);
    if !texts[1..].iter().all(is_same) {
        return Err("There are several different links.".into());
    }
    // Either would be marked as the default run, which is a correct hexagon.
    if is_cut_by_shell(first) {
        return Err(CUT_BY_SHELL.into());
    }
    if link.lesson.is_some() && !first.to_ascii_lowercase().contains("algorithm") {
        return Err("The link opens a lesson and holds no run. Share gives a link to the run.".into());
    }
    Ok(link)
}

/// What a line says besides its links.
pub fn without_links(line: &str) -> String {
    line.split_whitespace().filter(|word| !has_link(word)).collect::<Vec<_>>().join(" ")
}
