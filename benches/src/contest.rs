//! Parsers that do the same work: checked against each other, then timed in turns.

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Duration;

use nix::time::ClockId;

use crate::allocator::{self, Usage};
use crate::failure::Failure;

/// A turn is two runs, so that one of them does not pay for what another contestant left in the
/// caches and the allocator.
pub const RUNS_PER_TURN: u32 = 2;
pub const DEFAULT_ROUNDS: u32 = 20;

#[derive(Clone, Copy, clap::Args)]
pub struct Settings {
    /// How many turns each contestant gets [default: 20, or fewer in the slow sections]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    pub rounds: Option<u32>,

    /// Time only lr-grammar and the parser that its target names
    #[arg(long)]
    pub no_peers: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The yardstick. A contest has one, and it comes first.
    Reference,
    /// A grammar of lr-grammar.
    Ours,
    /// Another generator that builds the same value.
    Peer,
    /// A parser that builds a tree of its own.
    #[cfg_attr(not(feature = "slow-peers"), allow(dead_code))]
    Bystander,
}

/// Is shown the outcome of a parse before that is dropped.
type Observer<'a> = &'a mut dyn FnMut(Result<&dyn Debug, &dyn Debug>);

pub struct Contestant {
    pub name: &'static str,
    pub role: Role,
    /// Parses the input so many times, and shows the last outcome.
    run: Box<dyn Fn(u32, Observer)>,
}

impl Contestant {
    pub fn new<T: Debug, E: Debug>(
        name: &'static str,
        role: Role,
        text: &'static str,
        parse: impl Fn(&'static str) -> Result<T, E> + 'static,
    ) -> Self {
        let run = Box::new(move |parses, observe: Observer| {
            for _ in 1..parses {
                black_box(&parse(black_box(text)));
            }
            match &parse(black_box(text)) {
                Ok(value) => observe(Ok(value)),
                Err(error) => observe(Err(error)),
            }
        });
        Self { name, role, run }
    }

    pub fn repeat(&self, parses: u32) {
        if parses > 0 {
            (self.run)(parses, &mut |_| {});
        }
    }

    /// The seconds that one parse takes, in a run of so many. Dropping the last value is not timed.
    pub fn time(&self, parses: u32) -> f64 {
        let start = cpu_time();
        let mut taken = Duration::ZERO;
        (self.run)(parses, &mut |_| taken = cpu_time() - start);
        taken.as_secs_f64() / f64::from(parses)
    }

    /// The seconds that one parse takes, in a run of so many whose values all stay in memory.
    pub fn time_keeping(&self, parses: u32) -> f64 {
        let start = cpu_time();
        (self.end_of_kept(parses) - start).as_secs_f64() / f64::from(parses)
    }

    /// Each parse runs while the one before shows its value, so that none is dropped before the end.
    fn end_of_kept(&self, parses: u32) -> Duration {
        if parses == 0 {
            return cpu_time();
        }
        let mut end = Duration::ZERO;
        (self.run)(1, &mut |_| end = self.end_of_kept(parses - 1));
        end
    }

    /// What one parse allocates. `live` is the size of its value.
    pub fn usage(&self) -> Usage {
        let mut usage = Usage::default();
        allocator::start();
        (self.run)(1, &mut |_| usage = allocator::stop());
        usage
    }

    /// The value, written out. That compares trees whose types are declared in different crates.
    fn value(&self) -> Result<String, Failure> {
        let mut written = Ok(String::new());
        (self.run)(1, &mut |outcome| {
            written = match outcome {
                Ok(_) if self.role == Role::Bystander => Ok(String::new()),
                Ok(value) => Ok(format!("{value:?}")),
                Err(error) => Err(format!("{error:?}")),
            };
        });
        written.map_err(|error| {
            Failure::Broken(format!("{} rejects the input: {error:.300}", self.name))
        })
    }
}

pub struct Contest {
    /// The input's length.
    pub bytes: usize,
    /// More than one where a parse is too short for the clock.
    pub parses_per_run: u32,
    pub contestants: Vec<Contestant>,
}

/// One contestant's result.
pub struct Score {
    pub name: &'static str,
    pub role: Role,
    /// Of one parse, in the best run.
    pub seconds: f64,
    pub usage: Usage,
}

impl Contest {
    pub fn find(&self, name: &str) -> Result<&Contestant, Failure> {
        let prefix = name.to_lowercase();
        let mut contestants = self.contestants.iter();
        let found = contestants.find(|one| one.name.to_lowercase().starts_with(&prefix));
        found.ok_or_else(|| {
            let names: Vec<_> = self.contestants.iter().map(|one| one.name).collect();
            Failure::Broken(format!("`{name}` is none of: {}", names.join(", ")))
        })
    }

    pub fn without_peers(mut self) -> Self {
        self.contestants
            .retain(|one| matches!(one.role, Role::Reference | Role::Ours));
        self
    }

    /// Checks that all give the reference's value, and then times them.
    pub fn hold(self, settings: Settings) -> Result<Vec<Score>, Failure> {
        let contest = if settings.no_peers {
            self.without_peers()
        } else {
            self
        };
        contest.check()?;
        let rounds = settings.rounds.unwrap_or(DEFAULT_ROUNDS);
        let times = best_times(&contest.contestants, rounds, |one| {
            one.time(contest.parses_per_run)
        });
        let score = |(one, seconds): (&Contestant, f64)| Score {
            name: one.name,
            role: one.role,
            seconds,
            usage: one.usage(),
        };
        Ok(contest.contestants.iter().zip(times).map(score).collect())
    }

    pub fn check(&self) -> Result<(), Failure> {
        let reference = &self.contestants[0];
        let expected = reference.value()?;
        for one in &self.contestants[1..] {
            if one.value()? != expected && one.role != Role::Bystander {
                let (name, reference) = (one.name, reference.name);
                return Err(Failure::Broken(format!(
                    "{name} and {reference} give different values"
                )));
            }
        }
        Ok(())
    }
}

/// This thread's user and system time. By the wall clock, a busy machine would favour short runs,
/// which fit between interruptions.
fn cpu_time() -> Duration {
    let now = ClockId::CLOCK_THREAD_CPUTIME_ID.now();
    now.expect("threads have a CPU clock").into()
}

/// Gives each entrant one turn in each round, and returns each one's least time.
pub fn best_times<T>(entrants: &[T], rounds: u32, time: impl Fn(&T) -> f64) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; entrants.len()];
    for _ in 0..rounds {
        for (entrant, best) in entrants.iter().zip(&mut best) {
            for _ in 0..RUNS_PER_TURN {
                *best = best.min(time(entrant));
            }
        }
    }
    best
}
