//! The three ways to store a matrix of codes. The runtime's `tables` module reads the same bytes.

use super::array::{Array, width_of};
use super::comb::Comb;
use super::rows::Matrix;
use super::templates::Templates;

/// How a matrix is stored.
#[derive(Debug, Clone)]
pub enum Layout {
    /// Every cell, at `(row << shift) + column`.
    Dense {
        /// The logarithm of a row's width.
        shift: u32,
        /// The cells.
        codes: Array,
    },
    /// For a large GOTO. Rows are slid over each other so that no two gotos collide (Tarjan and
    /// Yao, 1979). A cell is at `bases[row] + column`.
    Displaced {
        /// Where each row starts.
        bases: Array,
        /// The column of the cell at each position. A parser asks only for gotos that exist, and
        /// so goes without this.
        checks: Array,
        /// The cells.
        codes: Array,
    },
    /// For a large ACTION. A cell is at `bases[row] + column` if `checks` holds the column there,
    /// else at `fallbacks[row] + column` on the same condition, and else it is the row's default.
    Layered {
        /// Where each row's own cells start.
        bases: Array,
        /// Where the cells start that each row shares with similar rows.
        fallbacks: Array,
        /// The code of each row's other cells.
        defaults: Array,
        /// The column of the cell at each position.
        checks: Array,
        /// The cells.
        codes: Array,
    },
}

impl Layout {
    /// The code in a cell, unless it is a goto that was left out.
    pub(super) fn get(&self, row: usize, column: usize) -> Option<u32> {
        let code = match self {
            Self::Dense { shift, codes } => codes.get((row << shift) + column),
            Self::Displaced {
                bases,
                checks,
                codes,
            } => codes.get(probe(bases, checks, row, column)?),
            Self::Layered {
                bases,
                fallbacks,
                defaults,
                checks,
                codes,
            } => {
                match probe(bases, checks, row, column)
                    .or_else(|| probe(fallbacks, checks, row, column))
                {
                    Some(position) => codes.get(position),
                    None => defaults.get(row),
                }
            }
        };
        Some(code as u32)
    }

    pub(super) fn byte_count(&self) -> usize {
        let arrays: &[&Array] = match self {
            Self::Dense { codes, .. } => &[codes],
            Self::Displaced { bases, codes, .. } => &[bases, codes],
            Self::Layered {
                bases,
                fallbacks,
                defaults,
                checks,
                codes,
            } => &[bases, fallbacks, defaults, checks, codes],
        };
        arrays.iter().map(|array| array.bytes.len()).sum()
    }
}

fn probe(bases: &Array, checks: &Array, row: usize, column: usize) -> Option<usize> {
    let position = bases.get(row) + column;
    (checks.get(position) == column).then_some(position)
}

impl Matrix {
    /// The dense layout, if it fits into `spare_bytes`, from which it is then taken.
    pub fn dense(&self, spare_bytes: &mut usize) -> Option<Layout> {
        let width = self.columns.next_power_of_two();
        let cells = self.defaults.len().checked_mul(width)?;
        *spare_bytes = spare_bytes.checked_sub(cells.checked_mul(width_of(self.error))?)?;
        let mut codes = Vec::with_capacity(cells);
        for (row, &default) in self.defaults.iter().enumerate() {
            codes.extend_from_slice(&[default].repeat(width));
            let cells = &mut codes[row * width..];
            for entry in self.entries.row(row) {
                cells[entry.column as usize] = entry.code;
            }
        }
        Some(Layout::Dense {
            shift: width.trailing_zeros(),
            codes: Array::new(&codes),
        })
    }

    pub fn displaced(&self) -> Layout {
        let mut comb = Comb::new(self.columns);
        let rows: Vec<usize> = (0..self.defaults.len())
            .map(|row| comb.add(self.entries.row(row)))
            .collect();
        let placed = comb.place();
        Layout::Displaced {
            bases: placed.bases_of(&rows),
            checks: placed.checks,
            codes: placed.codes,
        }
    }

    pub fn layered(&self) -> Layout {
        let mut comb = Comb::new(self.columns);
        let mut templates = Templates::new(self.columns);
        let (mut own, mut shared) = (Vec::new(), Vec::new());
        for (row, &default) in self.defaults.iter().enumerate() {
            let (upper, lower) = templates.add(self.entries.row(row), default, &mut comb);
            own.push(upper);
            shared.push(lower);
        }
        let placed = comb.place();
        Layout::Layered {
            bases: placed.bases_of(&own),
            fallbacks: placed.bases_of(&shared),
            defaults: Array::new(&self.defaults),
            checks: placed.checks,
            codes: placed.codes,
        }
    }
}
