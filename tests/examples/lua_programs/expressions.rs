//! Writes expressions. A `depth` is that of the expression within its statement.

use super::words::{BINARY, ESCAPES, FIELDS, LIBRARY, NAMES, NUMBERS, UNARY};
use super::writer::Writer;
use super::{MAX_BLOCK_DEPTH, MAX_EXPRESSION_DEPTH};

impl Writer {
    pub fn expressions(&mut self, most: usize, depth: usize) {
        self.list(most, |writer| writer.expression(depth));
    }

    pub fn expression(&mut self, depth: usize) {
        self.operand(depth);
        while self.rng.one_in(3 + depth) {
            let operator = self.word(BINARY);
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
                let operator = self.word(UNARY);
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
        let text = self.prose(5);
        let escape = self.word(ESCAPES);
        let literal = match self.rng.below(20) {
            0 => format!("[[{text}\n{text}]]"),
            1 => format!("[=[{text}]]]=]"),
            2..=4 => format!("'{text}'"),
            5..=8 => format!("\"{text}{escape}\""),
            _ => format!("\"{text}\""),
        };
        self.token(literal);
    }

    pub fn variable(&mut self, depth: usize) {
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

    pub fn call(&mut self, depth: usize) {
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
