//! Explanations of conflicts: their examples against an Earley parser, their fixes against the
//! source text, and their wording against the manual.

mod audit;
mod corpus;
mod fixes;
mod kinds;
mod limits;
mod manual;
mod patch;
mod print;
mod random;

use lr_automaton::explain::{Cause, Dialect, ExplainOptions, explain};
use lr_automaton::{Algorithm, DEFAULT_MAX_STATES, Grammar, Table};

/// `usual`, or as many as `LR_SEEDS` asks for in a longer run.
fn seeds(usual: u64) -> u64 {
    std::env::var("LR_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// A grammar with its table.
struct Parser {
    grammar: Grammar,
    table: Table,
    dialect: Dialect,
}

impl Parser {
    /// From the notation of the oracles. Messages come in BNF.
    fn of(source: &str, algorithm: Algorithm) -> Self {
        Self::new(lr_oracles::grammar(source), algorithm, Dialect::Bnf)
    }

    /// From source text, under the algorithm that it asks for unless `algorithm` names one.
    fn read(source: &str, dialect: Dialect, algorithm: Option<Algorithm>) -> Self {
        let (grammar, own) = if dialect == Dialect::Rust {
            let analysis = lr_codegen::analyze(source.parse().unwrap());
            let analysis = analysis.unwrap_or_else(|errors| panic!("{errors:?} in\n{source}"));
            (analysis.grammar, analysis.algorithm)
        } else {
            let read = if dialect == Dialect::Yacc {
                lr_cli::read::yacc
            } else {
                lr_cli::read::bnf
            };
            let file = read(source).unwrap_or_else(|errors| panic!("{errors:?} in\n{source}"));
            (file.grammar, file.algorithm)
        };
        Self::new(grammar, algorithm.unwrap_or(own), dialect)
    }

    fn new(grammar: Grammar, algorithm: Algorithm, dialect: Dialect) -> Self {
        let table = lr_oracles::table(&grammar, algorithm);
        Self {
            grammar,
            table,
            dialect,
        }
    }

    fn causes(&self) -> Vec<Cause> {
        self.first_causes(usize::MAX)
    }

    fn first_causes(&self, max_explained: usize) -> Vec<Cause> {
        let options = ExplainOptions {
            dialect: self.dialect,
            max_explained,
            max_states: DEFAULT_MAX_STATES,
        };
        explain(&self.grammar, &self.table, &options)
    }

    /// The only cause, after an audit.
    fn cause(&self) -> Cause {
        let mut causes = self.causes();
        audit::audit(self, &causes, "");
        assert_eq!(causes.len(), 1, "{causes:#?}");
        causes.remove(0)
    }
}
