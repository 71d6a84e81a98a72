//! Sets of bytes, as the fast path tests them.

/// A set of bytes: its inclusive ranges, in order, with a gap between any two.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ByteSet(Vec<(u8, u8)>);

impl ByteSet {
    /// Adds `byte`, which is greater than every member.
    pub fn push(&mut self, byte: u8) {
        match self.0.last_mut() {
            Some((_, high)) if *high == byte - 1 => *high = byte,
            _ => self.0.push((byte, byte)),
        }
    }

    pub fn ranges(&self) -> &[(u8, u8)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|&(low, high)| usize::from(high - low) + 1)
            .sum()
    }

    pub fn has_non_ascii(&self) -> bool {
        self.0.last().is_some_and(|range| range.1 >= 0x80)
    }

    /// For each byte, 1 if it is a member and else 0.
    pub fn flags(&self) -> [u8; 256] {
        let mut flags = [0; 256];
        for &(low, high) in &self.0 {
            flags[low as usize..=high as usize].fill(1);
        }
        flags
    }

    pub fn complement(&self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), Some(0));
        for &(low, high) in &self.0 {
            if let (Some(start), Some(end)) = (next, low.checked_sub(1)) {
                gaps.push((start, end));
            }
            next = high.checked_add(1);
        }
        gaps.extend(next.map(|start| (start, u8::MAX)));
        Self(gaps)
    }
}
