//! How tightly operators bind in most languages. A fix has to choose some order, and the one that
//! its reader expects is the most likely to be right.

use crate::{Associativity, Terminal};

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// Constructs such as `if … then …`, which reach as far to the right as they can.
    Keyword,
    Sequence,
    Assignment,
    Conditional,
    Or,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    Unknown,
    Shift,
    Sum,
    Product,
    Prefix,
    Power,
    Application,
    Postfix,
}

/// Spellings and usual token names, in lower case.
const INFIX: &[(Rank, &str)] = &[
    (Rank::Sequence, "; , comma semicolon semi"),
    (
        Rank::Assignment,
        "= := += -= *= /= %= <- -> => assign arrow",
    ),
    (Rank::Conditional, "? ?? question"),
    (Rank::Or, "|| or oror xor"),
    (Rank::And, "&& and andand"),
    (Rank::BitOr, "| pipe bar bitor"),
    (Rank::BitAnd, "& amp bitand"),
    (Rank::Equality, "== != <> ~= === !== eq ne neq"),
    (Rank::Comparison, "< > <= >= lt gt le ge leq geq in is"),
    (Rank::Shift, "<< >> >>> shl shr lsh rsh lshift rshift"),
    (Rank::Sum, "+ - plus minus add sub"),
    (
        Rank::Product,
        "* / % // × ÷ star times mul mult slash div divide mod percent",
    ),
    (Rank::Power, "** ^ ↑ pow power caret"),
];

impl Rank {
    /// Of a token between two operands, if it is a well-known one. `^` is a power unless the
    /// grammar `has_bit_operators`.
    pub fn of_infix(token: &Terminal, has_bit_operators: bool) -> Option<Self> {
        let text = spelling(token);
        if text == "^" && has_bit_operators {
            return Some(Self::BitXor);
        }
        // Token names come as `T_PLUS`, `AND_OP` or `ADD_ASSIGN`.
        text.rsplit('_').find_map(|word| {
            let lists = |entry: &&(Self, &str)| entry.1.split(' ').any(|known| known == word);
            INFIX.iter().find(lists).map(|entry| entry.0)
        })
    }

    /// Of a construct that starts with `token` and ends with an operand. `is_bare` says that
    /// nothing stands between them.
    pub fn of_prefix(token: &Terminal, is_bare: bool) -> Self {
        let text = spelling(token);
        let is_sign = Self::of_infix(token, false).is_some() || !text.contains(char::is_alphabetic);
        match &*text {
            "not" => Self::Not,
            "(" => Self::Prefix,
            _ if is_bare && is_sign => Self::Prefix,
            _ => Self::Keyword,
        }
    }

    /// Never `nonassoc`, which would take sentences from the language.
    pub fn associativity(self) -> Associativity {
        match self {
            Self::Keyword
            | Self::Assignment
            | Self::Conditional
            | Self::Not
            | Self::Prefix
            | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }
}

fn spelling(token: &Terminal) -> String {
    token.text.as_ref().unwrap_or(&token.name).to_lowercase()
}
