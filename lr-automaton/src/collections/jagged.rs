//! A list of lists in two flat arrays.

use super::filled;

/// Rows of any length, numbered from 0. Only the row after the last can grow.
#[derive(Debug, Clone)]
pub(crate) struct Jagged<T> {
    /// Where each row starts, and then where the last one ends.
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T> Jagged<T> {
    pub fn new() -> Self {
        Self {
            starts: vec![0],
            values: Vec::new(),
        }
    }

    /// Adds a value to the row that [`Self::end_row`] will close.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.values.push(value);
    }

    pub fn end_row(&mut self) {
        self.starts.push(self.values.len() as u32);
    }

    pub fn row_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The position in [`Self::values`] of a row's first value.
    #[inline(always)]
    pub fn start(&self, row: usize) -> usize {
        self.starts.as_slice()[row] as usize
    }

    /// [`Self::start`] of every row, and of the one after the last.
    pub fn starts(&self) -> &[u32] {
        &self.starts
    }

    pub fn row(&self, row: usize) -> &[T] {
        let starts = self.starts.as_slice();
        &self.values.as_slice()[starts[row] as usize..starts[row + 1] as usize]
    }

    /// All rows, end to end.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T: Clone> Jagged<T> {
    pub fn push_row(&mut self, row: &[T]) {
        self.values.extend_from_slice(row);
        self.end_row();
    }
}

/// Values for the rows of a [`Jagged`], collected in any order of rows.
#[derive(Default)]
pub(crate) struct Pairs(Vec<(u32, u32)>);

impl Pairs {
    #[inline(always)]
    pub fn add(&mut self, row: usize, value: usize) {
        self.0.push((row as u32, value as u32));
    }

    /// Sorts the values into `rows` rows, in linear time. Each row keeps the order of adding.
    pub fn into_rows(self, rows: usize) -> Jagged<u32> {
        let pairs = self.0.as_slice();
        let mut starts = filled(0u32, rows + 1);
        let (mut at, count) = (0, pairs.len());
        while at < count {
            starts[pairs[at].0 as usize] += 1;
            at += 1;
        }
        let mut row = 0;
        while row < rows {
            starts[row + 1] += starts[row];
            row += 1;
        }
        // Each entry now marks the end of its row, and filling backwards moves it to the start.
        let mut values = filled(0u32, count);
        while at > 0 {
            at -= 1;
            let (row, value) = pairs[at];
            starts[row as usize] -= 1;
            values[starts[row as usize] as usize] = value;
        }
        Jagged {
            starts: starts.into_vec(),
            values: values.into_vec(),
        }
    }
}
