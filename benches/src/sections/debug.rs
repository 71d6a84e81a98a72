//! Parse speed in a debug build, which is what a user's tests run at.

use std::process::Command;

use crate::contest::Settings;
use crate::failure::Failure;
use crate::tools::{self, Profile};
use crate::workloads::Workload;
use crate::{cost, places};

use super::speed::Scores;

const WORKLOADS: [Workload; 3] = [Workload::Citm, Workload::Arithmetic, Workload::Lua];
const ROUNDS: u32 = 2;

/// Has a debug build of this program time the parsers and print their tables.
pub fn run(settings: Settings) -> Result<(), Failure> {
    let rounds = settings.rounds.unwrap_or(ROUNDS);
    if cfg!(debug_assertions) {
        let settings = Settings {
            rounds: Some(rounds),
            ..settings
        };
        return WORKLOADS
            .into_iter()
            .try_for_each(|workload| Scores::measure(workload, settings).map(drop));
    }
    places::corpus("json-bench")?;
    let selection = ["--bin", "lr-benches", "--no-default-features"];
    let mut debug = Command::new(tools::build(places::benches(), Profile::Debug, &selection)?);
    debug.args(["debug", "--rounds", &rounds.to_string()]);
    debug.args(settings.no_peers.then_some("--no-peers"));
    print!("{}", cost::output(&mut debug)?);
    Ok(())
}
