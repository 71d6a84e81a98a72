//! Seeded Lua 5.4 programs, as lists of tokens, for tests and benchmarks.
//!
//! A generated program is valid, and passes the checks of `luac` that are not about syntax: labels
//! are unique, `break` is in a loop, `...` is in a variadic function, no constant is assigned, and
//! nesting and the number of locals stay small. The file depends on nothing but `std`.

#![allow(dead_code, reason = "each includer uses a part of this module")]

const NAMES: &str = "i k v n x y self item count index value result buffer options config node \
    parent callback line_number _private MAX_SIZE tmp2 endpoint format ending notes";
const FIELDS: &str = "name size next left right width height id kind data length on_change __index";
const LIBRARY: &str = "print pairs ipairs type assert tostring require setmetatable pcall select";
const NUMBERS: &str =
    "0 1 1 2 3 10 42 255 1024 65536 0.5 3.14159 1e-9 2.5E+3 .25 7. 0xff 0XA.8p-2 0x.1 0xe";
const WORDS: &str = "the a of value is not found when table must be empty cache and retry \
    invalid argument end function returns each entry before naïve größe";
const ESCAPES: &str = r#"\n \t \\ \" \' \065 \0 \x41 \u{20AC} \z \255 %d %s"#;
const BINARY: &str = "+ + - - * / // % ^ .. .. == == ~= < <= > >= and and or or & | ~ << >>";
const UNARY: &str = "not not - # # ~";
/// What a mutation may put in: every other kind of token, and some text that is no token.
const OTHERS: &str = r#"break do else elseif end false for function goto if in local nil repeat
    return then true until while = ( ) { } [ ] :: ; : , . ... x "s" [[s]] 1
    3x 1..2 0x 1e+ "\q" "\256" "\xg" "\u{80000000}" " [=[ [= ! $ --[["#;

/// How deep blocks nest, and expressions within a statement.
const MAX_BLOCK_DEPTH: usize = 4;
const MAX_EXPRESSION_DEPTH: usize = 3;

/// SplitMix64.
pub struct Rng(pub u64);

impl Rng {
    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        let words: Vec<_> = words.split_whitespace().collect();
        words[self.below(words.len())]
    }
}

/// A token, with the white space and comments before it.
#[derive(Debug, Clone, PartialEq)]
pub struct Token {
    pub before: String,
    pub text: String,
}

/// The tokens of a Lua file.
#[derive(Debug, Clone, PartialEq)]
pub struct Program {
    pub tokens: Vec<Token>,
}

/// The one change that `Program::mutate` made, with the index of the token.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Mutation {
    Deleted(usize),
    Inserted(usize),
    Replaced(usize),
}

impl Program {
    /// A valid program whose text has at least `bytes` bytes, and seldom a kilobyte more.
    pub fn generate(seed: u64, bytes: usize) -> Self {
        let mut writer = Writer {
            rng: Rng(seed),
            tokens: Vec::new(),
            pending: String::new(),
            bytes: 0,
            depth: 0,
            labels: 0,
            in_loop: false,
            variadic: true,
        };
        while writer.bytes < bytes.max(1) {
            writer.definition();
        }
        let tokens = writer.tokens;
        Self { tokens }
    }

    /// The source text.
    pub fn text(&self) -> String {
        let parts = self.tokens.iter().flat_map(|it| [&*it.before, &*it.text]);
        parts.chain(["\n"]).collect()
    }

    /// The offset of a token in the text, or of the final line break for one past the last.
    pub fn offset(&self, index: usize) -> usize {
        let lengths = self.tokens[..index].iter();
        let earlier: usize = lengths.map(|it| it.before.len() + it.text.len()).sum();
        earlier + self.tokens.get(index).map_or(0, |it| it.before.len())
    }

    /// A copy with one token deleted, inserted or replaced. It may still be valid.
    pub fn mutate(&self, rng: &mut Rng) -> (Self, Mutation) {
        let mut tokens = self.tokens.clone();
        let index = rng.below(tokens.len());
        let pool = [OTHERS, OTHERS, OTHERS, BINARY, UNARY][rng.below(5)];
        let text = rng.word(pool).to_owned();
        let mutation = match rng.below(3) {
            0 => {
                let before = tokens.remove(index).before;
                if let Some(next) = tokens.get_mut(index) {
                    next.before.insert_str(0, &before);
                }
                Mutation::Deleted(index)
            }
            1 => {
                let before = std::mem::take(&mut tokens[index].before);
                tokens.insert(index, Token { before, text });
                Mutation::Inserted(index)
            }
            _ => {
                tokens[index].text = text;
                Mutation::Replaced(index)
            }
        };
        // Spaces keep the changed token from merging with its neighbours.
        for token in tokens.iter_mut().skip(index).take(2) {
            if !token.before.starts_with([' ', '\n']) {
                token.before.insert(0, ' ');
            }
        }
        (Self { tokens }, mutation)
    }
}

struct Writer {
    rng: Rng,
    tokens: Vec<Token>,
    /// The layout before the next token.
    pending: String,
    bytes: usize,
    depth: usize,
    labels: usize,
    in_loop: bool,
    variadic: bool,
}

/// Layout.
impl Writer {
    fn token(&mut self, text: impl Into<String>) {
        let (before, text) = (std::mem::take(&mut self.pending), text.into());
        self.bytes += before.len() + text.len();
        self.tokens.push(Token { before, text });
    }

    /// Writes the tokens of `form`, which stand between `·` or spaces. A space is also written.
    fn put(&mut self, form: &str) {
        for (index, spaced) in form.split(' ').enumerate() {
            if index > 0 && self.pending.is_empty() {
                self.pending.push(' ');
            }
            let texts = spaced.split('·').filter(|text| !text.is_empty());
            texts.for_each(|text| self.token(text));
        }
    }

    fn pick(&mut self, words: &'static str) {
        let word = self.rng.word(words);
        self.token(word);
    }

    fn line(&mut self) {
        self.pending += &format!("\n{}", "  ".repeat(self.depth));
    }

    fn prose(&mut self, most: usize) -> String {
        let words = (0..=self.rng.below(most)).map(|_| self.rng.word(WORDS));
        words.collect::<Vec<_>>().join(" ")
    }

    fn comment(&mut self) {
        let (first, second) = (self.prose(10), self.prose(10));
        self.pending += &match self.rng.below(10) {
            0 => format!("--[[ {first}\n     {second} ]]"),
            1 => format!("--[==[ {first} t[u[1]] {second} ]==]"),
            2 => format!("--[ {first} ]"),
            _ => format!("-- {first}"),
        };
        self.line();
    }

    fn list(&mut self, most: usize, mut item: impl FnMut(&mut Self)) {
        for index in 0..=self.rng.below(most) {
            if index > 0 {
                self.put(", ");
            }
            item(self);
        }
    }
}

/// Statements.
impl Writer {
    /// A statement of the file itself. None declares a local, as a function may have only 200.
    fn definition(&mut self) {
        self.line();
        if self.rng.one_in(2) {
            self.comment();
        }
        match self.rng.below(6) {
            0 => self.assignment(),
            1 => self.compound(),
            _ => {
                self.put("function ");
                self.pick(NAMES);
                for separator in [".", ":"] {
                    if self.rng.one_in(2) {
                        self.put(separator);
                        self.pick(FIELDS);
                    }
                }
                self.function();
            }
        }
        self.pending.push('\n');
    }

    fn function(&mut self) {
        let outer = (self.in_loop, self.variadic);
        (self.in_loop, self.variadic) = (false, self.rng.one_in(6));
        self.put("(");
        let named = !self.rng.one_in(4);
        if named {
            self.list(3, |writer| writer.pick(NAMES));
        }
        if self.variadic {
            self.put(if named { ", ..." } else { "..." });
        }
        self.put(")");
        self.block("end");
        (self.in_loop, self.variadic) = outer;
    }

    fn block(&mut self, closer: &str) {
        self.depth += 1;
        for _ in 0..=self.rng.below(if self.depth == 1 { 5 } else { 2 }) {
            self.line();
            self.statement();
        }
        if self.rng.one_in(4) {
            self.line();
            self.put("return");
            if !self.rng.one_in(5) {
                self.put(" ");
                self.expressions(2, 0);
            }
            if self.rng.one_in(10) {
                self.put(";");
            }
        }
        self.depth -= 1;
        self.line();
        self.put(closer);
    }

    fn loop_body(&mut self, closer: &str) {
        let outer = std::mem::replace(&mut self.in_loop, true);
        self.block(closer);
        self.in_loop = outer;
    }

    fn statement(&mut self) {
        if self.rng.one_in(8) {
            self.comment();
        }
        match self.rng.below(40) {
            0..=9 if self.depth < MAX_BLOCK_DEPTH => self.compound(),
            10 if self.depth < MAX_BLOCK_DEPTH => {
                self.put("local function ");
                self.pick(NAMES);
                self.function();
            }
            11 | 12 if self.in_loop => self.put("break"),
            13 => {
                self.labels += 1;
                self.put(&format!("::·again{0}·:: goto again{0}", self.labels));
            }
            14 => {
                let attribute = self.rng.word("const close");
                self.put(&format!("local LIMIT <·{attribute}·> = "));
                self.expression(0);
            }
            15..=22 => {
                self.put("local ");
                self.list(2, |writer| writer.pick(NAMES));
                if !self.rng.one_in(8) {
                    self.put(" = ");
                    self.expressions(2, 0);
                }
            }
            23..=31 => self.assignment(),
            _ => self.call(0),
        }
        if self.rng.one_in(25) {
            self.put(";");
        }
    }

    fn assignment(&mut self) {
        let most = if self.rng.one_in(4) { 3 } else { 1 };
        self.list(most, |writer| writer.variable(1));
        self.put(" = ");
        self.expressions(most, 0);
    }

    fn compound(&mut self) {
        match self.rng.below(12) {
            0 => {
                self.put("do");
                self.block("end");
            }
            1 => {
                self.put("repeat");
                self.loop_body("until ");
                self.expression(1);
            }
            2..=5 => {
                self.loop_head();
                self.put(" do");
                self.loop_body("end");
            }
            _ => self.conditional(),
        }
    }

    fn loop_head(&mut self) {
        match self.rng.below(4) {
            0 => {
                self.put("while ");
                self.expression(1);
            }
            1 => {
                self.put("for i = 1·, ");
                self.expressions(2, 2);
            }
            _ => {
                self.put("for ");
                self.list(2, |writer| writer.pick(NAMES));
                self.put(" in ");
                self.call(2);
            }
        }
    }

    fn conditional(&mut self) {
        self.put("if ");
        loop {
            self.expression(1);
            self.put(" then");
            match self.rng.below(6) {
                0 => self.block("elseif "),
                1 => break self.block("else"),
                _ => return self.block("end"),
            }
        }
        self.block("end");
    }
}

/// Expressions. Each takes its depth within the statement.
impl Writer {
    fn expressions(&mut self, most: usize, depth: usize) {
        self.list(most, |writer| writer.expression(depth));
    }

    fn expression(&mut self, depth: usize) {
        self.operand(depth);
        while self.rng.one_in(3 + depth) {
            let operator = self.rng.word(BINARY);
            self.put(&format!(" {operator} "));
            self.operand(depth + 1);
        }
    }

    fn operand(&mut self, depth: usize) {
        let kinds = if depth < MAX_EXPRESSION_DEPTH { 32 } else { 20 };
        match self.rng.below(kinds) {
            0..=3 => self.pick(NUMBERS),
            4..=7 => self.string(),
            8 => self.pick("nil true false"),
            9 if self.variadic => self.put("..."),
            20..=24 => self.call(depth + 1),
            25 | 26 => self.table(depth + 1),
            27 | 28 => {
                let operator = self.rng.word(UNARY);
                self.put(if operator == "not" { "not " } else { operator });
                self.variable(depth + 1);
            }
            29 | 30 => {
                self.put("(");
                self.expression(depth + 1);
                self.put(")");
            }
            31 if self.depth < MAX_BLOCK_DEPTH => {
                self.put("function");
                self.function();
            }
            _ => self.variable(depth + 1),
        }
    }

    fn string(&mut self) {
        let (text, escape) = (self.prose(5), self.rng.word(ESCAPES));
        let literal = match self.rng.below(20) {
            0 => format!("[[{text}\n{text}]]"),
            1 => format!("[=[{text}]]]=]"),
            2..=4 => format!("'{text}'"),
            5..=8 => format!("\"{text}{escape}\""),
            _ => format!("\"{text}\""),
        };
        self.token(literal);
    }

    fn variable(&mut self, depth: usize) {
        self.pick(NAMES);
        while self.rng.one_in(3) {
            if depth < MAX_EXPRESSION_DEPTH && self.rng.one_in(3) {
                // Without the space, `[` and a long string would be read as another long string.
                self.put("[ ");
                self.expression(depth + 1);
                self.put(" ]");
            } else {
                self.put(".");
                self.pick(FIELDS);
            }
        }
    }

    fn call(&mut self, depth: usize) {
        if self.rng.one_in(3) {
            self.pick(LIBRARY);
        } else {
            self.variable(depth + 1);
        }
        loop {
            if self.rng.one_in(4) {
                self.put(":");
                self.pick(FIELDS);
            }
            self.arguments(depth + 1);
            if !self.rng.one_in(10) {
                break;
            }
        }
    }

    fn arguments(&mut self, depth: usize) {
        match self.rng.below(16) {
            0 => self.string(),
            1 => self.table(depth),
            2..=4 => self.put("(·)"),
            _ => {
                self.put("(");
                self.expressions(3, depth);
                self.put(")");
            }
        }
    }

    fn table(&mut self, depth: usize) {
        let fields = self.rng.below(5);
        self.put("{");
        self.depth += 1;
        for index in 1..=fields {
            if fields > 2 {
                self.line();
            }
            self.field(depth + 1);
            if index < fields || self.rng.one_in(3) {
                self.pick(", , , , ;");
            }
        }
        self.depth -= 1;
        if fields > 2 {
            self.line();
        }
        self.put("}");
    }

    fn field(&mut self, depth: usize) {
        match self.rng.below(8) {
            0 => {
                self.put("[");
                self.pick(NUMBERS);
                self.put("] = ");
            }
            1..=4 => {
                self.pick(FIELDS);
                self.put(" = ");
            }
            _ => {}
        }
        self.expression(depth);
    }
}
