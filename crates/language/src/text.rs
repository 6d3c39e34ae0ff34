//! A program's text.

/// Undoes what editors and phones do to a text, so that the same program always has the same link.
///
/// But for line ends, each character becomes one of the same length in UTF-16, so places in an editor stay true.
pub fn clean(text: &str) -> String {
    let plain = |c: char| match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' | '\n' => '\n',
        '\t' => c,
        '‘' | '’' | '‚' | '‛' => '\'',
        '“' | '”' | '„' | '‟' | '«' | '»' => '"',
        '\u{2010}'..='\u{2013}' | '−' => '-',
        // The marks that turn the direction of writing could make a comment look like a rule.
        '\0'..=' '
        | '\u{7f}'..='\u{a0}'
        | '\u{2000}'..='\u{200b}'
        | '\u{202a}'..='\u{202f}'
        | '\u{205f}'..='\u{2069}' => ' ',
        '\u{3000}' | '\u{feff}' => ' ',
        _ => c,
    };
    let mut chars = text.chars().peekable();
    std::iter::from_fn(|| chars.next().map(|c| if c == '\r' { chars.next_if_eq(&'\n').unwrap_or(c) } else { c }))
        .map(plain)
        .collect()
}

/// Without comments, and with single spaces.
pub fn on_one_line(text: &str) -> String {
    let code = text.split('\n').map(|line| line.split('#').next().unwrap_or_default());
    code.flat_map(str::split_ascii_whitespace).collect::<Vec<_>>().join(" ")
}

/// Where the lines of comment that stand straight above the line of `at` begin.
pub(crate) fn comment_start(text: &str, at: u32) -> usize {
    let line_start = |end: usize| text[..end].rfind('\n').map_or(0, |index| index + 1);
    let mut start = line_start(at as usize);
    while start > 0
        && text[line_start(start - 1)..].trim_ascii_start().starts_with('#')
        && !text[line_start(start - 1)..start].trim_ascii().is_empty()
    {
        start = line_start(start - 1);
    }
    start
}

/// The comment above the line of `at`, as one paragraph.
pub(crate) fn comment_above(text: &str, at: u32) -> String {
    let lines =
        text[comment_start(text, at)..at as usize].split('\n').filter_map(|line| line.trim_ascii().strip_prefix('#'));
    lines.flat_map(str::split_ascii_whitespace).collect::<Vec<_>>().join(" ")
}
