//! Where a part of a program stands in its text, as an editor counts.

use crate::model::explanation::Place;
use amoebot_language::diagnostic::Span;
use amoebot_language::program::Program;

pub(super) fn locate(program: &Program, span: Span) -> Place {
    let (name, text) = &program.texts[usize::from(span.layer)];
    let utf16_offset = |byte_offset: u32| text[..byte_offset as usize].encode_utf16().count() as u32;
    Place {
        used: if name.is_empty() { None } else { Some(*name) },
        line: span.line(text),
        from: utf16_offset(span.from),
        to: utf16_offset(span.to),
    }
}
