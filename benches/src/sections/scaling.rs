//! Time and memory on ten copies of an input, beside those on one copy.

use crate::contest::{self, Contestant, Role, Settings};
use crate::failure::Failure;
use crate::report::Target::AtMost;
use crate::report::{self, Report};
use crate::workloads::Workload;

const WORKLOADS: [Workload; 3] = [Workload::Citm, Workload::Arithmetic, Workload::Lua];
const COPIES: usize = 10;

pub fn run(settings: Settings, report: &mut Report) -> Result<(), Failure> {
    let (mut rows, mut worst_ratio, mut worst_growth) = (Vec::new(), 0.0_f64, 0);
    for workload in WORKLOADS {
        let small = workload.contest_on_copies(1)?.without_peers();
        let large = workload.contest_on_copies(COPIES)?.without_peers();
        large.check()?;
        for (small, large) in small.contestants.iter().zip(&large.contestants) {
            let times = contest::best_times(&[small, large], settings.rounds, |one| one.time(1));
            let ratio = times[1] / times[0];
            let memory = [small, large].map(working_memory);
            if small.role == Role::Ours {
                worst_ratio = worst_ratio.max(ratio);
                worst_growth = worst_growth.max(memory[1] - memory[0]);
            }
            rows.push([
                workload.name().to_owned(),
                small.name.to_owned(),
                format!(
                    "{} → {}",
                    report::duration(times[0]),
                    report::duration(times[1])
                ),
                report::times(ratio),
                format!("{} → {}", memory[0], memory[1]),
            ]);
        }
    }
    let header = [
        "input",
        "parser",
        "time",
        "ratio",
        "bytes beyond the result",
    ];
    report::table("Ten times the input", header, &rows);
    report.ratio(
        "ten times the input: time, worst grammar",
        worst_ratio,
        AtMost(11.0),
    );
    report.amount(
        "ten times the input: growth of the memory beyond the result",
        worst_growth as f64,
        " bytes",
        AtMost(0.0),
    );
    Ok(())
}

/// The most heap that a parse holds at once, less what its value keeps.
fn working_memory(contestant: &Contestant) -> isize {
    let usage = contestant.usage();
    usage.peak - usage.live
}
