//! A token in; its pattern out, as an expression over numbered sets of units.
//!
//! A *unit* is what the automaton reads in one step: a character, or a byte where the input is
//! bytes. An expression that comes out is within the size limit, and matches some text but not the
//! empty one.

use lr_automaton::Interner;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::limits::{Limit, MAX_PATTERN_SIZE};
use super::regex;
use super::spec::{LexerSpec, Pattern, TokenSpec};

/// A set of units, by its number in [`Sets`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SetId(pub usize);

pub(super) enum Expr {
    /// One unit from each set in turn.
    Units(Vec<SetId>),
    /// The UTF-8 forms of a class of characters, where units are bytes.
    Encodings(Vec<Vec<SetId>>),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: u32,
        max: Option<u32>,
    },
}

impl Expr {
    /// The size with counted repetitions written out. It is never 0.
    pub fn size(&self) -> usize {
        let size = match self {
            Self::Units(sets) => sets.len(),
            // Their ends are shared, which leaves about one state for each.
            Self::Encodings(forms) => forms.len(),
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            Self::Repeat { body, min, max } => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                body.size().saturating_mul(copies).saturating_add(1)
            }
        };
        size.max(1)
    }

    /// Whether it matches the empty text, or if not `empty`, any text at all.
    fn matches(&self, empty: bool) -> bool {
        match self {
            Self::Units(sets) => !empty || sets.is_empty(),
            Self::Encodings(_) => !empty,
            Self::Sequence(parts) => parts.iter().all(|part| part.matches(empty)),
            Self::Choice(parts) => parts.iter().any(|part| part.matches(empty)),
            Self::Repeat { body, min, .. } => *min == 0 || body.matches(empty),
        }
    }
}

/// The distinct sets of units in a lexer's patterns.
pub(super) struct Sets {
    /// Each set as its bounds in order: the first unit in it, the first after that which is not,
    /// and so on.
    pub bounds: Interner,
    /// The set of each ASCII character, alone and then in either case, once it is known.
    ascii: [[Option<SetId>; 128]; 2],
    bytes: bool,
    case_insensitive: bool,
}

impl Sets {
    pub fn new(spec: &LexerSpec) -> Self {
        Self {
            bounds: Interner::default(),
            ascii: [[None; 128]; 2],
            bytes: spec.bytes,
            case_insensitive: spec.case_insensitive,
        }
    }

    /// Translates the pattern of `token`.
    pub fn expr(&mut self, token: &TokenSpec) -> Result<Expr, Vec<syn::Error>> {
        let error = |message: String| syn::Error::new(token.span, message);
        let (expr, empty_help) = match &token.pattern {
            Pattern::Literal(text) => (
                self.literal(text.as_bytes(), self.case_insensitive),
                "a literal needs at least one character; in a rule, `()` matches the empty input",
            ),
            Pattern::Regex(text) => match regex::parse(text, self.bytes) {
                Ok(hir) => (
                    self.translate(&hir),
                    "make it match at least one character, say with `+` for `*`; a rule can make \
                     a token optional with `?`",
                ),
                Err(messages) => return Err(messages.into_iter().map(error).collect()),
            },
        };
        let name = &token.name;
        Err(vec![if expr.matches(true) {
            error(format!("{name} matches the empty text\nhelp: {empty_help}"))
        } else if !expr.matches(false) {
            error(format!(
                "{name} matches no text: it needs a character from an empty class"
            ))
        } else if expr.size() > MAX_PATTERN_SIZE {
            Limit::PatternSize.error(token)
        } else {
            return Ok(expr);
        }])
    }

    fn translate(&mut self, hir: &Hir) -> Expr {
        match hir.kind() {
            // Assertions were refused when the pattern was parsed.
            HirKind::Empty | HirKind::Look(_) => Expr::Units(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0, false),
            HirKind::Class(class) if class.is_empty() => Expr::Choice(Vec::new()),
            HirKind::Class(Class::Unicode(class)) if self.bytes => self.encodings(class),
            HirKind::Class(class) => Expr::Units(vec![self.class(class)]),
            HirKind::Capture(capture) => self.translate(&capture.sub),
            HirKind::Concat(parts) => Expr::Sequence(self.translate_all(parts)),
            HirKind::Alternation(parts) => Expr::Choice(self.translate_all(parts)),
            HirKind::Repetition(repetition) => Expr::Repeat {
                body: Box::new(self.translate(&repetition.sub)),
                min: repetition.min,
                max: repetition.max,
            },
        }
    }

    fn translate_all(&mut self, parts: &[Hir]) -> Vec<Expr> {
        parts.iter().map(|part| self.translate(part)).collect()
    }

    fn literal(&mut self, text: &[u8], either_case: bool) -> Expr {
        let mut sets = Vec::with_capacity(text.len());
        if self.bytes || text.is_ascii() {
            for &byte in text {
                sets.push(self.unit(byte.into(), either_case));
            }
        } else {
            for character in String::from_utf8_lossy(text).chars() {
                sets.push(self.unit(character.into(), either_case));
            }
        }
        Expr::Units(sets)
    }

    fn unit(&mut self, unit: u32, either_case: bool) -> SetId {
        if unit >= 128 {
            return self.set(&[unit, after(unit)]);
        }
        if let Some(set) = self.ascii[either_case as usize][unit as usize] {
            return set;
        }
        let set = if either_case && (unit as u8).is_ascii_alphabetic() {
            let (upper, lower) = (unit & !0x20, unit | 0x20);
            self.set(&[upper, upper + 1, lower, lower + 1])
        } else {
            self.set(&[unit, unit + 1])
        };
        self.ascii[either_case as usize][unit as usize] = Some(set);
        set
    }

    fn class(&mut self, class: &Class) -> SetId {
        let mut bounds = Vec::new();
        match class {
            Class::Unicode(class) => {
                for range in class.ranges() {
                    bounds.push(range.start().into());
                    bounds.push(after(range.end().into()));
                }
            }
            Class::Bytes(class) => {
                for range in class.ranges() {
                    bounds.push(range.start().into());
                    bounds.push(after(range.end().into()));
                }
            }
        }
        self.set(&bounds)
    }

    fn encodings(&mut self, class: &ClassUnicode) -> Expr {
        let mut forms = Vec::new();
        for range in class.ranges() {
            for form in Utf8Sequences::new(range.start(), range.end()) {
                let mut sets = Vec::with_capacity(form.len());
                for bytes in form.as_slice() {
                    sets.push(self.set(&[bytes.start.into(), after(bytes.end.into())]));
                }
                forms.push(sets);
            }
        }
        Expr::Encodings(forms)
    }

    fn set(&mut self, bounds: &[u32]) -> SetId {
        SetId(self.bounds.intern(bounds))
    }
}

/// The unit after `unit`. Surrogates are no characters, so they must not make a class of their own.
fn after(unit: u32) -> u32 {
    if unit == 0xd7ff { 0xe000 } else { unit + 1 }
}
