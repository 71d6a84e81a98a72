//! Running other programs: for their output, or for the time and memory that they take.
//!
//! A child inherits its parent's peak memory, and this process holds large inputs. So a measured
//! command is started by a fresh copy of this program, which reports what its one child used.

use std::ffi::OsString;
use std::process::{Command, Stdio};
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::failure::Failure;
use crate::report;

/// The unit of `ru_maxrss`, in bytes.
const RSS_UNIT: f64 = if cfg!(target_os = "macos") {
    1.0
} else {
    1024.0
};

/// What a command used, with all that it started.
#[derive(Clone, Copy)]
pub struct Cost {
    /// Seconds on the clock.
    pub wall: f64,
    /// Seconds of user and system time.
    pub cpu: f64,
    /// The peak resident size of the largest process, in bytes.
    pub memory: f64,
}

/// Runs a command that must succeed, and returns its standard output.
pub fn output(command: &mut Command) -> Result<String, Failure> {
    let output = command.output()?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(Failure::Broken(format!("{command:?} failed:\n{errors}")));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Runs a command that must succeed. Only its program and arguments are used.
pub fn measure(command: &Command) -> Result<Cost, Failure> {
    let mut observer = Command::new(std::env::current_exe()?);
    observer
        .args(["observe", "--"])
        .arg(command.get_program())
        .args(command.get_args());
    let printed = output(&mut observer)?;
    let (wall, cpu, memory) = serde_json::from_str(&printed)?;
    Ok(Cost { wall, cpu, memory })
}

/// The fresh copy's part in `measure`.
pub fn observe(program: &OsString, arguments: &[OsString]) -> Result<(), Failure> {
    let start = Instant::now();
    output(Command::new(program).args(arguments).stdout(Stdio::null()))?;
    let wall = start.elapsed().as_secs_f64();
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).map_err(std::io::Error::from)?;
    let cpu = (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6;
    println!("[{wall}, {cpu}, {}]", usage.max_rss() as f64 * RSS_UNIT);
    Ok(())
}

/// A named way to take one measurement.
pub type Job<'a> = (&'a str, &'a dyn Fn() -> Result<Cost, Failure>);

/// Runs the jobs in turns, prints their table, and returns each one's least times and most memory.
pub fn compare<const N: usize>(
    title: &str,
    rounds: u32,
    jobs: [Job; N],
) -> Result<[Cost; N], Failure> {
    let mut costs = [Cost {
        wall: f64::INFINITY,
        cpu: f64::INFINITY,
        memory: 0.0,
    }; N];
    for _ in 0..rounds {
        for ((_, job), so_far) in jobs.iter().zip(&mut costs) {
            let cost = job()?;
            so_far.wall = so_far.wall.min(cost.wall);
            so_far.cpu = so_far.cpu.min(cost.cpu);
            so_far.memory = so_far.memory.max(cost.memory);
        }
    }
    let rows = jobs.iter().zip(costs).map(|((name, _), cost)| {
        let memory = format!("{:.0} MB", cost.memory / 1e6);
        [
            name.to_string(),
            report::duration(cost.wall),
            report::duration(cost.cpu),
            memory,
        ]
    });
    report::table(
        title,
        ["tool", "time", "CPU time", "peak memory"],
        &rows.collect::<Vec<_>>(),
    );
    Ok(costs)
}
