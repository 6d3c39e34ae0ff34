//! Prints a line of tests/golden.tsv for each link given: `cargo run -p amoebot-sim --example digest -- LINK...`

use amoebot_sim::{At, Error, Link, Run};

fn main() -> Result<(), Error> {
    for text in std::env::args().skip(1) {
        let link = Link::parse(&text)?;
        let at = link.at.unwrap_or(At::End);
        let mut run = Run::new(&link.scenario)?;
        run.run_to(at.into())?;
        println!("{:016x}\t{}", run.digest(), link.scenario.link(at));
    }
    Ok(())
}
