//! Time and memory on ten copies of an input, beside those on one copy.
//!
//! Parsing one copy again and again reuses warm memory, while a tree ten times the size takes fresh
//! pages from the system. So one copy is also timed with ten values kept, which needs as many pages.

use crate::contest::{self, Contestant, Role, Settings};
use crate::failure::Failure;
use crate::report::Target::AtMost;
use crate::report::{self, Report};
use crate::workloads::Workload;

const WORKLOADS: [Workload; 3] = [Workload::Citm, Workload::Arithmetic, Workload::Lua];
const COPIES: u32 = 10;
const ROUNDS: u32 = 8;

/// How one parser fares on the large input.
struct Growth {
    role: Role,
    ratio: f64,
    ratio_at_equal_memory: f64,
    /// On the small input and the large one.
    working_memory: [isize; 2],
}

pub fn run(settings: Settings, report: &mut Report) -> Result<(), Failure> {
    let mut rows = Vec::new();
    let mut all = Vec::new();
    for workload in WORKLOADS {
        let small = workload.contest_on_copies(1)?.without_peers();
        let large = workload.contest_on_copies(COPIES as usize)?.without_peers();
        large.check()?;
        for (small, large) in small.contestants.iter().zip(&large.contestants) {
            let growth = Growth::measure(small, large, settings.rounds.unwrap_or(ROUNDS));
            rows.push([
                workload.name().to_owned(),
                small.name.to_owned(),
                report::times(growth.ratio),
                report::times(growth.ratio_at_equal_memory),
                format!(
                    "{} → {}",
                    growth.working_memory[0], growth.working_memory[1]
                ),
            ]);
            all.push(growth);
        }
    }
    let header = [
        "input",
        "parser",
        "time",
        "time at equal memory",
        "bytes beyond the result",
    ];
    report::table("Ten times the input", header, &rows);
    report_worst(&all, report);
    Ok(())
}

fn report_worst(all: &[Growth], report: &mut Report) {
    let ours = all.iter().filter(|growth| growth.role == Role::Ours);
    let worst = |figure: fn(&Growth) -> f64| ours.clone().map(figure).fold(f64::MIN, f64::max);
    report.ratio(
        "ten times the input: time, worst grammar",
        worst(|it| it.ratio),
        AtMost(11.0),
    );
    report.ratio(
        "ten times the input: time at equal memory, worst grammar",
        worst(|it| it.ratio_at_equal_memory),
        AtMost(11.0),
    );
    report.amount(
        "ten times the input: growth of the memory beyond the result",
        worst(|it| (it.working_memory[1] - it.working_memory[0]) as f64),
        " bytes",
        AtMost(0.0),
    );
}

impl Growth {
    fn measure(small: &Contestant, large: &Contestant, rounds: u32) -> Self {
        let runs = [(large, 1), (small, 1), (small, COPIES)];
        let times = contest::best_times(&runs, rounds, |(one, parses)| one.time_keeping(*parses));
        let usages = [small, large].map(Contestant::usage);
        Self {
            role: small.role,
            ratio: times[0] / times[1],
            ratio_at_equal_memory: times[0] / times[2],
            working_memory: usages.map(|usage| usage.peak - usage.live),
        }
    }
}
