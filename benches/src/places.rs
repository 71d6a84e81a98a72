//! Where the project and the corpus are.

use std::path::{Path, PathBuf};

use crate::failure::Failure;

pub fn benches() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn project() -> &'static Path {
    benches().parent().expect("benches is in the project")
}

/// A file of the corpus, which is read in place.
pub fn corpus(name: &str) -> Result<PathBuf, Failure> {
    let root = std::env::var_os("LR_CORPUS")
        .map_or_else(|| project().join("../shared/corpus"), PathBuf::from);
    let path = root.join(name);
    path.canonicalize().map_err(|_| {
        let path = path.display();
        Failure::Missing(format!("there is no {path}; set LR_CORPUS to the corpus"))
    })
}
