//! Sorting, and sets as sorted vectors.
//!
//! Every user compiles the generator, and each type that is given to `sort` or `BTreeSet` adds
//! thousands of lines to that. Here they all share one sort.

use std::cmp::Ordering;

/// The distinct `items`, in ascending order.
pub fn set_of<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    let mut set: Vec<T> = Vec::new();
    for index in order(items.len(), &|a, b| items[a].cmp(&items[b])) {
        if set.last() != Some(&items[index]) {
            set.push(items[index].clone());
        }
    }
    set
}

/// `items` in the order of their keys, and in their own where that is a tie.
pub fn by_key<T, K: Ord>(items: Vec<T>, key: &dyn Fn(&T) -> K) -> Vec<T> {
    let order = order(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
    let mut slots = Vec::new();
    for item in items {
        slots.push(Some(item));
    }
    let mut sorted = Vec::new();
    for index in order {
        if let Some(item) = slots[index].take() {
            sorted.push(item);
        }
    }
    sorted
}

/// The numbers below `len` in the order of `compare`, and ascending where that is a tie.
pub(crate) fn order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indexes: Vec<usize> = (0..len).collect();
    indexes.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indexes
}

/// How many of `items` are in `set`.
pub(crate) fn count_in<T: Ord>(items: &[T], set: &[T]) -> usize {
    let mut count = 0;
    for item in items {
        count += usize::from(set.binary_search(item).is_ok());
    }
    count
}
