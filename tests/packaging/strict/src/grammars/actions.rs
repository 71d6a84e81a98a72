//! Actions, with a context, generic parameters and an error type.

use alloc::vec::Vec;
use core::num::ParseIntError;
use core::ops::Add;
use core::str::FromStr;

use crate::grammar;
use crate::runtime::Span;

/// Why an action failed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fault {
    /// A number is too large.
    Number(ParseIntError),
    /// A name has no value.
    Unknown(Span),
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

grammar! {
    #![algorithm(lalr)]
    #![precedence(highest)]
    #![max_states(100)]
    #![generics('a, T: Copy + Add<Output = T> + FromStr<Err = ParseIntError>)]
    #![context(known: &'a [(&'a str, T)], seen: &mut Vec<&'src str>, zero: T)]
    #![error(Fault)]

    skip " ";
    token NUM: T = r"[0-9]+";
    token NAME = r"[a-z]+";
    left "+";

    pub Sums: Vec<T> = Sum { Vec::new() } | mut sums:Sums ";" sum:Sum { sums.push(sum); sums };
    pub Check: () = Sum "!" {} | () {};
    pub Word: &'src str = NAME;

    pub Sum: T
        = a:Sum "+" b:Sum { a + b }
        | "(" ")" { zero }
        | "(" Sum ")" -> _
        | "?" span:@span { return Err(Fault::Unknown(span)) }
        | name:NAME span:@span {
            seen.push(name);
            known.iter().find(|entry| entry.0 == name).ok_or(Fault::Unknown(span))?.1
        }
        | NUM;
}

#[test]
fn actions_use_their_context_and_fail_with_their_own_error() {
    let mut seen = Vec::new();
    assert_eq!(
        parse_sum("x + (2) + ()", &[("x", 1_u8)], &mut seen, 0),
        Ok(3)
    );
    let error = parse_sum("y", &[], &mut seen, 0_u8).unwrap_err();
    let fault = Fault::Unknown((0..1).into());
    assert_eq!(error.into_kind(), crate::runtime::ErrorKind::User(fault));
    assert_eq!(seen, ["x", "y"]);
}
