//! Markdown out: each section's own table as it ends, and the table of targets last.

use crate::failure::Failure;

/// What a figure should be.
#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    Under(f64),
    Over(f64),
}

impl Target {
    fn is_met_by(self, figure: f64) -> bool {
        match self {
            Self::AtMost(bound) => figure <= bound,
            Self::AtLeast(bound) => figure >= bound,
            Self::Under(bound) => figure < bound,
            Self::Over(bound) => figure > bound,
        }
    }

    fn with_unit(self, unit: &str) -> String {
        match self {
            Self::AtMost(bound) => format!("≤ {bound}{unit}"),
            Self::AtLeast(bound) => format!("≥ {bound}{unit}"),
            Self::Under(bound) => format!("< {bound}{unit}"),
            Self::Over(bound) => format!("> {bound}{unit}"),
        }
    }
}

/// The table of targets.
#[derive(Default)]
pub struct Report {
    rows: Vec<[String; 4]>,
}

impl Report {
    pub fn ratio(&mut self, what: &str, ratio: f64, target: Target) {
        self.judge(what, times(ratio), ratio, target, "×");
    }

    /// A whole number. `unit` is empty or starts with a space.
    pub fn amount(&mut self, what: &str, amount: f64, unit: &str, target: Target) {
        self.judge(what, format!("{amount:.0}{unit}"), amount, target, unit);
    }

    pub fn without_target(&mut self, what: &str, figure: String) {
        let row = [what.into(), figure, String::new(), String::new()];
        self.rows.push(row);
    }

    pub fn not_measured(&mut self, section: &str, failure: &Failure) {
        let outcome = match failure {
            Failure::Missing(_) => failure.to_string(),
            Failure::Broken(_) => "**failed**".to_owned(),
        };
        self.without_target(section, outcome);
    }

    fn judge(&mut self, what: &str, shown: String, figure: f64, target: Target, unit: &str) {
        let met = if target.is_met_by(figure) {
            "yes"
        } else {
            "**no**"
        };
        let row = [what.into(), shown, target.with_unit(unit), met.into()];
        self.rows.push(row);
    }

    pub fn print(&self) {
        if !self.rows.is_empty() {
            table("Targets", ["work", "measured", "target", "met"], &self.rows);
        }
    }
}

pub fn table<const N: usize>(title: &str, header: [&str; N], rows: &[[String; N]]) {
    println!("### {title}\n");
    println!("| {} |", header.join(" | "));
    println!("|{}", "---|".repeat(N));
    for row in rows {
        println!("| {} |", row.join(" | "));
    }
    println!();
}

pub fn times(ratio: f64) -> String {
    let decimals = if ratio < 0.1 { 3 } else { 2 };
    format!("{ratio:.decimals$}×")
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-4 => format!("{:.1} ns", seconds * 1e9),
        ..0.1 => format!("{:.2} ms", seconds * 1e3),
        _ => format!("{seconds:.2} s"),
    }
}
