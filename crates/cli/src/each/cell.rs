//! The link in what a student handed in, which may be prose or HTML.

use crate::input::{CUT_BY_SHELL, is_cut_by_shell};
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
    let mut joined = String::new();
    for line in text.lines() {
        let follows_link = joined.split_whitespace().last().is_some_and(has_link);
        let first_word = line.split(' ').next().unwrap_or_default();
        let continues_link = follows_link && first_word.contains(['&', '=']) && !first_word.contains(['#', '<']);
        if !continues_link {
            joined.push('\n');
        }
        joined.push_str(line);
    }
    joined
}

/// The addresses in HTML that are links to runs, or else the words that are.
fn link_texts(cell: &str) -> Vec<String> {
    // A course system shortens the text that it shows for a link, but not the address.
    let addresses = cell.split("href=\"").skip(1).filter_map(|rest| rest.split('"').next());
    let links: Vec<String> = addresses.filter(|address| has_link(address)).map(String::from).collect();
    if !links.is_empty() {
        return links;
    }
    let prose = unwrapped(cell).replace("](", " ").replace("&nbsp;", " ");
    let words = prose.split(|c: char| c.is_whitespace() || "<>\"".contains(c));
    words.filter(|word| has_link(word)).map(String::from).collect()
}

/// The error is a sentence.
pub fn link_in(cell: &str) -> Result<Link, String> {
    let texts = link_texts(cell);
    let Some(first) = texts.first() else { return Err("There is no link to a run.".into()) };
    let link = Link::parse(first).map_err(|error| error.to_string())?;
    let is_same =
        |text: &String| Link::parse(text).is_ok_and(|other| other.scenario == link.scenario && other.at == link.at);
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
