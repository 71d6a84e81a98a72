//! An LR parser generator that is a macro.
