//! Expanding a lexer of 500 case-insensitive keywords and Unicode identifiers, unoptimised.

use std::process::Command;

use crate::failure::Failure;
use crate::report::Report;
use crate::report::Target::AtMost;
use crate::tools::{self, Profile};
use crate::workloads::OURS;
use crate::{cost, places};

/// Logos takes many seconds here, and the gap is far wider than any noise.
const ROUNDS: u32 = 1;

pub fn run(rounds: Option<u32>, report: &mut Report) -> Result<(), Failure> {
    let program = tools::build(&places::benches().join("expand"), Profile::Debug, &[])?;
    let expand = |generator| cost::measure(Command::new(&program).arg(generator));
    let [ours, logos] = cost::compare(
        "Expanding 500 keywords and Unicode identifiers",
        rounds.unwrap_or(ROUNDS),
        [
            (OURS, &|| expand("lr-grammar")),
            ("Logos", &|| expand("logos")),
        ],
    )?;
    report.ratio(
        "500 keywords: time to expand ÷ Logos's",
        ours.wall / logos.wall,
        AtMost(1.0),
    );
    Ok(())
}
