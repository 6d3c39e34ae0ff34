//! Errors and warnings, each at a place in the text.

/// A stretch of text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// 0 for the program's own text, 1 for the one that it uses, and so on.
    pub layer: u8,
    pub from: u32,
    pub to: u32,
}

impl Span {
    pub(crate) fn until(self, last: Span) -> Span {
        Span { to: last.to.max(self.to), ..self }
    }

    pub fn of(self, text: &str) -> &str {
        text.get(self.from as usize..self.to as usize).unwrap_or_default()
    }

    /// From 1.
    pub fn line(self, text: &str) -> u32 {
        text.bytes().take(self.from as usize).filter(|&byte| byte == b'\n').count() as u32 + 1
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub is_error: bool,
    pub span: Span,
    /// What is wrong and how to mend it, in whole sentences.
    pub message: String,
    /// Text that would mend it in place of the span.
    pub mend: Option<String>,
    /// The message already says which function does not work with its arguments, so a call around that one need not.
    pub(crate) blames_a_call: bool,
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { is_error: true, span, message: message.into(), mend: None, blames_a_call: false }
    }

    pub(crate) fn mended(self, mend: &str) -> Diagnostic {
        Diagnostic { mend: Some(mend.into()), ..self }
    }

    /// Offers the candidate that `word` is most likely a slip for. Without one, it adds `otherwise`.
    pub(crate) fn suggesting(mut self, word: &str, candidates: &[&str], otherwise: &str) -> Diagnostic {
        let best = nearest(word, candidates);
        match best {
            Some(best) => self.message += &format!(" Did you mean `{best}`?"),
            None if otherwise.is_empty() => {}
            None => self.message += &format!(" {otherwise}"),
        }
        Diagnostic { mend: best.map(String::from), ..self }
    }
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let scored = candidates.iter().map(|candidate| (distance(word, candidate), *candidate));
    scored.filter(|it| it.0 <= (word.len() + 1) / 3 && it.1 != word).min_by_key(|it| it.0).map(|it| it.1)
}

/// How many letters must be added, dropped, changed or swapped with the next. Their case does not count.
fn distance(a: &str, b: &str) -> usize {
    if a.len().abs_diff(b.len()) > 4 || a.len() > 40 {
        return usize::MAX;
    }
    let (a, b, width) = (a.as_bytes(), b.as_bytes(), b.len() + 1);
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let mut table: Vec<usize> = Vec::new();
    for cell in 0..(a.len() + 1) * width {
        let (i, j) = (cell / width, cell % width);
        let mut best = i + j;
        if i > 0 && j > 0 {
            best =
                (table[cell - width].min(table[cell - 1]) + 1).min(table[cell - width - 1] + usize::from(!same(i, j)));
        }
        if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
            best = best.min(table[cell - 2 * width - 2] + 1);
        }
        table.push(best);
    }
    table[table.len() - 1]
}

/// The user's text, short enough to quote in a message.
pub(crate) fn brief(text: &str) -> String {
    let words = crate::text::on_one_line(text);
    match words.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &words[..end]),
        None => words,
    }
}
