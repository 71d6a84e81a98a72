//! Writes statements and blocks.

use std::mem::replace;

use super::MAX_BLOCK_DEPTH;
use super::words::{FIELDS, NAMES};
use super::writer::Writer;

impl Writer {
    /// A statement of the file itself. None declares a local, as a function may have only 200.
    pub fn definition(&mut self) {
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

    pub fn function(&mut self) {
        let was_in_loop = replace(&mut self.in_loop, false);
        let was_variadic = replace(&mut self.variadic, self.rng.one_in(6));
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
        self.in_loop = was_in_loop;
        self.variadic = was_variadic;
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
        let was_in_loop = replace(&mut self.in_loop, true);
        self.block(closer);
        self.in_loop = was_in_loop;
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
                let attribute = self.word("const close");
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
