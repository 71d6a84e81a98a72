//! Slow, independent references and random inputs for tests.
//!
//! The references use the plain data types of `lr-automaton` and none of its algorithms. Inside
//! that package only integration tests can use them, since unit tests see a second copy of those types.
//!
//! ```
//! use lr_oracles::{Earley, grammar, terminals};
//!
//! let sums = grammar("E = E + E | id");
//! let earley = Earley::new(&sums, 0);
//! assert!(earley.accepts(&terminals(&sums, "id + id")));
//! assert!(!earley.has_two_trees(&terminals(&sums, "id + id")));
//! assert!(earley.has_two_trees(&terminals(&sums, "id + id + id")));
//! assert_eq!(earley.next_terminals(&terminals(&sums, "id")), terminals(&sums, "$ +"));
//! ```

mod canonical;
mod compare;
mod earley;
mod notation;
mod random;
mod rng;
mod run;
mod sentences;

use std::path::{Path, PathBuf};

pub use canonical::Canonical;
pub use compare::{acts_as, all_terminals, assert_same_cells, runtime_tables, without_targets};
pub use earley::Earley;
pub use notation::{grammar, terminals, to_yacc};
pub use random::{Shape, random_grammar, random_source};
pub use rng::Rng;
pub use run::{Outcome, Run, run};
pub use sentences::{Sentences, mutate};

/// The path of a file in the corpus, which is at `$LR_CORPUS` or else at `../shared/corpus`.
///
/// # Panics
///
/// If there is no such file.
pub fn corpus(relative: &str) -> PathBuf {
    let beside_project = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpus");
    let path = std::env::var_os("LR_CORPUS")
        .map_or_else(beside_project, PathBuf::from)
        .join(relative);
    assert!(
        path.exists(),
        "{} is missing: set LR_CORPUS to the corpus",
        path.display()
    );
    path
}
