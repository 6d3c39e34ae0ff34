//! Room for text. Each painter has a font of its own, so widths are estimates on the generous side.

pub fn text_width(text: &str, size: f64) -> f64 {
    let width = |c: char| match c {
        'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | ' ' => 0.32,
        'f' | 't' | 'r' | '(' | ')' | '!' | '-' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{2000}'.. => 1.0,
        'a'..='z' | '0'..='9' => 0.63,
        _ => 0.75,
    };
    text.chars().map(width).sum::<f64>() * size
}

/// Lines no wider than `width`. They break at spaces, and within a word only if it must be.
pub(crate) fn wrapped(text: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for c in text.chars() {
        line.push(c);
        if text_width(&line, size) > width {
            let cut = line.rfind(' ').map_or(line.len() - c.len_utf8(), |space| space + 1);
            let rest = line.split_off(cut);
            lines.push(std::mem::replace(&mut line, rest).trim_ascii_end().to_string());
        }
    }
    lines.push(line);
    lines.retain(|line| !line.is_empty());
    lines
}
