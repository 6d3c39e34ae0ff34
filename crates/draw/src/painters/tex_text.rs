//! Text that pdfLaTeX compiles with no package and no font encoding.

/// The commands for α to ω, in the order of Unicode.
const SMALL_GREEK: &str = "\\alpha \\beta \\gamma \\delta \\varepsilon \\zeta \\eta \\theta \\iota \\kappa \\lambda \\mu \
    \\nu \\xi o \\pi \\rho \\varsigma \\sigma \\tau \\upsilon \\varphi \\chi \\psi \\omega";
const SIGNS: &str = "Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega ≤\\le ≥\\ge ≠\\ne \
    ≈\\approx →\\to ←\\gets ↗\\nearrow ↘\\searrow ↙\\swarrow ↖\\nwarrow √\\surd ∞\\infty ∈\\in −- ×\\times ±\\pm ·\\cdot \
    ²{}^2 ³{}^3";

/// The characters that LaTeX builds from the letters and accents of its default encoding.
const LETTERS: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”…¡¿°§";

fn spelled(c: char) -> Option<String> {
    let maths = match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' | '\\' | '^' | '~' | '"' | '<' | '>' | '|' | '`' => {
            return Some(format!("{{\\ttfamily\\symbol{{{}}}}}", c as u32));
        }
        '\n' | '\r' => return Some(" ".into()),
        ' '..='~' => return Some(c.into()),
        _ if LETTERS.contains(c) => return Some(c.into()),
        'α'..='ω' => SMALL_GREEK.split(' ').nth(c as usize - 'α' as usize),
        _ => SIGNS.split(' ').find_map(|sign| sign.strip_prefix(c)),
    };
    maths.map(|maths| format!("${maths}$"))
}

pub(super) fn is_known(c: char) -> bool {
    spelled(c).is_some()
}

/// Any other character is left to XeLaTeX and LuaLaTeX, and is a question mark for pdfLaTeX.
pub(super) fn escaped(text: &str) -> String {
    text.chars().map(|c| spelled(c).unwrap_or_else(|| format!("\\ifdefined\\Umathchar {c}\\else?\\fi{{}}"))).collect()
}
