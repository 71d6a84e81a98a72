//! Commands for cargo, `lr` and Bison.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::failure::Failure;
use crate::{cost, places};

#[derive(Clone, Copy)]
pub enum Profile {
    /// Opt-level 0, as a macro is built.
    Debug,
    Release,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Debug => "dev",
            Self::Release => "release",
        }
    }
}

/// A cargo subcommand on the package in a directory, with no compiler cache in the way.
pub fn cargo(subcommand: &str, package: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([subcommand, "--quiet", "--config", "build.rustc-wrapper=''"]);
    cargo.arg("--manifest-path").arg(package.join("Cargo.toml"));
    cargo
}

/// Builds the one program that `selection` names, and returns its path.
pub fn build(package: &Path, profile: Profile, selection: &[&str]) -> Result<PathBuf, Failure> {
    let mut cargo = cargo("rustc", package);
    cargo.args([
        "--message-format=json-render-diagnostics",
        "--profile",
        profile.name(),
    ]);
    let messages = cost::output(cargo.args(selection))?;
    let mut messages =
        serde_json::Deserializer::from_str(&messages).into_iter::<serde_json::Value>();
    let path = messages.find_map(|message| Some(message.ok()?["executable"].as_str()?.into()));
    path.ok_or_else(|| Failure::Broken(format!("{cargo:?} built no program")))
}

/// The `lr` command of this checkout.
pub struct Lr(PathBuf);

impl Lr {
    pub fn build(profile: Profile) -> Result<Self, Failure> {
        build(&places::project().join("lr-cli"), profile, &["--bin", "lr"]).map(Self)
    }

    pub fn command(&self, arguments: &[&str], file: &Path) -> Command {
        let mut lr = Command::new(&self.0);
        lr.args(arguments).arg(file);
        lr
    }

    pub fn output(&self, arguments: &[&str], file: &Path) -> Result<String, Failure> {
        cost::output(&mut self.command(arguments, file))
    }
}

/// The command that makes Bison write a grammar's parser to a file.
pub fn bison(grammar: &Path, parser: &Path) -> Result<Command, Failure> {
    cost::output(Command::new("bison").arg("--version"))
        .map_err(|_| Failure::Missing("bison is not installed".to_owned()))?;
    let mut bison = Command::new("bison");
    bison.arg("--output").arg(parser).arg(grammar);
    Ok(bison)
}
