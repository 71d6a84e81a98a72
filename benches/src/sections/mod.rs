//! The parts of a run. Each prints its own table and adds rows to the table of targets.

mod scaling;
mod speed;

use std::fmt;

use clap::ValueEnum;

use crate::contest::Settings;
use crate::failure::Failure;
use crate::report::Report;

#[derive(Clone, Copy, ValueEnum)]
pub enum Section {
    /// The three JSON files
    Json,
    /// 2 MB of arithmetic
    Arithmetic,
    /// A 20-byte expression, a million times
    Short,
    /// Time and memory on ten times the input
    Scaling,
}

impl Section {
    pub fn run(self, settings: Settings, report: &mut Report) -> Result<(), Failure> {
        match self {
            Self::Json => speed::json(settings, report),
            Self::Arithmetic => speed::arithmetic(settings, report),
            Self::Short => speed::short(settings, report),
            Self::Scaling => scaling::run(settings, report),
        }
    }
}

impl fmt::Display for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.to_possible_value().expect("no section is hidden");
        f.write_str(value.get_name())
    }
}
