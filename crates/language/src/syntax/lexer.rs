//! Words, numbers, signs, and the ends of lines that do not go on.

use crate::diagnostic::Span;

/// The words that begin a line.
#[rustfmt::skip]
pub(crate) const LINE_WORDS: [&str; 18] = [
    "title", "states", "var", "param", "let", "start", "seed", "use", "replace", "may", "rule", "when", "with", "do",
    "assume", "goal", "always", "measure",
];

#[rustfmt::skip]
const OTHER_RESERVED: [&str; 29] = [
    "disconnect", "in", "of", "head", "tail", "from", "backwards", "random", "expand", "contract", "retreat",
    "push", "pull", "if", "then", "else", "and", "or", "not", "points", "here", "true", "false", "none", "state", "for",
    "each", "where", "type",
];

pub(crate) fn is_reserved(word: &str) -> bool {
    LINE_WORDS.contains(&word) || OTHER_RESERVED.contains(&word)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Word,
    Number,
    Sign,
    /// A title, or a name that may have hyphens.
    Label,
    Comment,
    /// The end of a line that does not go on.
    End,
}

#[derive(Clone, Copy)]
pub(crate) struct Token<'a> {
    pub class: Class,
    pub text: &'a str,
    pub span: Span,
}

/// Every piece of the text, for an editor to colour.
pub fn classes(text: &str) -> Vec<(Class, Span)> {
    pieces(text, 0).iter().map(|token| (token.class, token.span)).collect()
}

/// With comments, and an end for every line.
fn pieces(text: &str, layer: u8) -> Vec<Token<'_>> {
    let (mut tokens, mut at) = (Vec::<Token>::new(), 0);
    loop {
        at += text[at..].bytes().take_while(|byte| b" \t".contains(byte)).count();
        let rest = &text[at..];
        let run = |from: usize, test: fn(&u8) -> bool| {
            from + rest.as_bytes()[from..].iter().take_while(|it| test(it)).count()
        };
        let before = |back: usize| tokens.len().checked_sub(back).map_or("\n", |index| tokens[index].text);
        let is_labelled = (["rule", "use"].contains(&before(1)) && ["\n", "replace"].contains(&before(2)))
            || (before(1) == "(" && before(2) == "forms" && !rest.starts_with(|c: char| c.is_ascii_digit()));
        let label = run(0, |byte| byte.is_ascii_alphanumeric() || b"_-".contains(byte));
        let (class, length) = match rest.chars().next() {
            None => return tokens,
            Some('\n') => (Class::End, 1),
            Some('#') => (Class::Comment, run(0, |&byte| byte != b'\n')),
            _ if before(1) == "title" && before(2) == "\n" => {
                (Class::Label, rest[..run(0, |byte| !b"#\n".contains(byte))].trim_ascii_end().len().max(1))
            }
            _ if is_labelled && label > 0 && (before(1) != "(" || rest[..label].contains('-')) => (Class::Label, label),
            Some('a'..='z' | 'A'..='Z') => {
                let length = run(0, |&byte| byte.is_ascii_alphanumeric() || byte == b'_');
                (if is_reserved(&rest[..length]) { Class::Keyword } else { Class::Word }, length)
            }
            Some('0'..='9') => match run(0, u8::is_ascii_digit) {
                whole if matches!(rest.as_bytes()[whole..], [b'.', b'0'..=b'9', ..]) => {
                    (Class::Number, run(whole + 1, u8::is_ascii_digit))
                }
                whole => (Class::Number, whole),
            },
            Some(c) => {
                let is_pair = ["==", "!=", "<=", ">=", "..", "&&", "||", "**", "//", "+=", "-=", "<>"]
                    .iter()
                    .any(|it| rest.starts_with(it));
                (Class::Sign, if is_pair { 2 } else { c.len_utf8() })
            }
        };
        tokens.push(Token {
            class,
            text: &rest[..length],
            span: Span { layer, from: at as u32, to: (at + length) as u32 },
        });
        at += length;
    }
}

/// Without comments and without the ends of lines that go on. The last token is an end.
pub(crate) fn tokens(text: &str, layer: u8) -> Vec<Token<'_>> {
    let (mut tokens, mut depth, mut broken) = (Vec::<Token>::new(), 0_u32, false);
    let end_after = |last: Option<&Token>| {
        let to = last.map_or(0, |last| last.span.to);
        Token { class: Class::End, text: "", span: Span { layer, from: to, to } }
    };
    for token in pieces(text, layer).into_iter().filter(|token| token.class != Class::Comment) {
        if token.class == Class::End {
            broken = !tokens.is_empty();
            continue;
        }
        let is = |token: &Token, words: &[&str]| token.class == Class::Keyword && words.contains(&token.text);
        let goes_on = depth > 0
            || tokens.last().is_some_and(|last| is(last, &["and", "or"]))
            || is(&token, &["and", "or", "then", "else"]);
        // No such word can stand within a line, so a bracket that is never closed spoils one line only.
        if std::mem::take(&mut broken) && (!goes_on || LINE_WORDS.contains(&token.text)) {
            tokens.push(end_after(tokens.last()));
            depth = 0;
        }
        match (token.class, token.text) {
            (Class::Sign, "(") => depth += 1,
            (Class::Sign, ")") => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.push(token);
    }
    tokens.push(end_after(tokens.last()));
    tokens
}
