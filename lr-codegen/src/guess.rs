//! A misspelt name in; the known name that was probably meant out.

/// Longer names are not compared, since that takes quadratic time.
const MAX_LENGTH: usize = 64;

/// The first of the `known` names that are nearest to `name`, if any is near. Letter case is
/// ignored.
pub fn nearest_name<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    if name.len() > MAX_LENGTH {
        return None;
    }
    let wanted: Vec<char> = name.to_lowercase().chars().collect();
    let mut best = None;
    let mut bound = wanted.len() / 3 + 1;
    for &candidate in known {
        if candidate == name || candidate.len().abs_diff(name.len()) >= bound {
            continue;
        }
        let other: Vec<char> = candidate.to_lowercase().chars().collect();
        let distance = edit_distance(&wanted, &other);
        if distance < bound {
            (best, bound) = (Some(candidate), distance);
        }
    }
    best
}

/// A line that offers the [`nearest_name`], or nothing.
pub fn did_you_mean(name: &str, known: &[&str]) -> String {
    match nearest_name(name, known) {
        Some(nearest) => format!("\nhelp: did you mean `{nearest}`?"),
        None => String::new(),
    }
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from one to the other.
fn edit_distance(one: &[char], other: &[char]) -> usize {
    let width = other.len() + 1;
    let mut cost = vec![0; (one.len() + 1) * width];
    for row in 0..=one.len() {
        for column in 0..width {
            let at = row * width + column;
            if row == 0 || column == 0 {
                cost[at] = row + column;
                continue;
            }
            let replace = cost[at - width - 1] + usize::from(one[row - 1] != other[column - 1]);
            cost[at] = replace.min(cost[at - 1] + 1).min(cost[at - width] + 1);
            if row > 1
                && column > 1
                && one[row - 1] == other[column - 2]
                && one[row - 2] == other[column - 1]
            {
                cost[at] = cost[at].min(cost[at - 2 * width - 2] + 1);
            }
        }
    }
    cost[cost.len() - 1]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_name_is_offered() {
        assert_eq!(nearest_name("Exrp", &["Stmt", "Expr"]), Some("Expr"));
        assert_eq!(nearest_name("num", &["NUM"]), Some("NUM"));
        assert_eq!(nearest_name("Block", &["Stmt", "Expr"]), None);
        assert_eq!(nearest_name("A", &["B"]), None);
    }
}
