//! The types that `examples/lua/grammar.rs` generates, declared again so that this crate does not
//! depend on lr-grammar. The harness checks that both trees print alike and fill as much memory.

use std::fmt;

#[derive(Clone, Copy)]
pub struct Text<'src>(pub &'src [u8]);

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        String::from_utf8_lossy(self.0).fmt(f)
    }
}

#[derive(Debug)]
pub struct Block<'src> {
    pub statements: Vec<Statement<'src>>,
    pub returns: Option<Return<'src>>,
}

#[derive(Debug)]
pub struct Return<'src> {
    pub values: Vec<Expr<'src>>,
}

#[derive(Debug)]
pub enum Statement<'src> {
    Empty,
    Assign {
        targets: Vec<Var<'src>>,
        values: Vec<Expr<'src>>,
    },
    Call(Call<'src>),
    Label(Text<'src>),
    Break,
    Goto(Text<'src>),
    Do(Block<'src>),
    While {
        condition: Expr<'src>,
        body: Block<'src>,
    },
    Repeat {
        body: Block<'src>,
        condition: Expr<'src>,
    },
    If {
        branches: Vec<Branch<'src>>,
        otherwise: Option<Block<'src>>,
    },
    For {
        name: Text<'src>,
        start: Expr<'src>,
        limit: Expr<'src>,
        step: Option<Expr<'src>>,
        body: Block<'src>,
    },
    ForIn {
        names: Vec<Text<'src>>,
        values: Vec<Expr<'src>>,
        body: Block<'src>,
    },
    Function {
        path: Vec<Text<'src>>,
        method: Option<Text<'src>>,
        function: Function<'src>,
    },
    LocalFunction {
        name: Text<'src>,
        function: Function<'src>,
    },
    Local {
        names: Vec<Local<'src>>,
        values: Option<Vec<Expr<'src>>>,
    },
}

#[derive(Debug)]
pub struct Branch<'src> {
    pub condition: Expr<'src>,
    pub body: Block<'src>,
}

#[derive(Debug)]
pub struct Local<'src> {
    pub name: Text<'src>,
    pub attribute: Option<Text<'src>>,
}

type Operand<'src> = Box<Expr<'src>>;

#[derive(Debug)]
pub enum Expr<'src> {
    Nil,
    False,
    True,
    Number(Text<'src>),
    Varargs,
    String(Text<'src>),
    Function(Function<'src>),
    Table(Table<'src>),
    Or(Operand<'src>, Operand<'src>),
    And(Operand<'src>, Operand<'src>),
    Less(Operand<'src>, Operand<'src>),
    Greater(Operand<'src>, Operand<'src>),
    LessOrEqual(Operand<'src>, Operand<'src>),
    GreaterOrEqual(Operand<'src>, Operand<'src>),
    NotEqual(Operand<'src>, Operand<'src>),
    Equal(Operand<'src>, Operand<'src>),
    BitOr(Operand<'src>, Operand<'src>),
    BitXor(Operand<'src>, Operand<'src>),
    BitAnd(Operand<'src>, Operand<'src>),
    ShiftLeft(Operand<'src>, Operand<'src>),
    ShiftRight(Operand<'src>, Operand<'src>),
    Concat(Operand<'src>, Operand<'src>),
    Add(Operand<'src>, Operand<'src>),
    Subtract(Operand<'src>, Operand<'src>),
    Multiply(Operand<'src>, Operand<'src>),
    Divide(Operand<'src>, Operand<'src>),
    FloorDivide(Operand<'src>, Operand<'src>),
    Modulo(Operand<'src>, Operand<'src>),
    Power(Operand<'src>, Operand<'src>),
    Not(Operand<'src>),
    Length(Operand<'src>),
    Negate(Operand<'src>),
    BitNot(Operand<'src>),
    Var(Box<Var<'src>>),
    Call(Box<Call<'src>>),
    Parenthesized(Operand<'src>),
}

#[derive(Debug)]
pub enum Var<'src> {
    Name(Text<'src>),
    Index {
        table: Operand<'src>,
        key: Operand<'src>,
    },
    Field {
        table: Operand<'src>,
        name: Text<'src>,
    },
}

#[derive(Debug)]
pub struct Call<'src> {
    pub callee: Operand<'src>,
    pub method: Option<Text<'src>>,
    pub arguments: Arguments<'src>,
}

#[derive(Debug)]
pub enum Arguments<'src> {
    List(Vec<Expr<'src>>),
    Table(Table<'src>),
    String(Text<'src>),
}

#[derive(Debug)]
pub struct Function<'src> {
    pub parameters: Parameters<'src>,
    pub body: Block<'src>,
}

#[derive(Debug)]
pub enum Parameters<'src> {
    Fixed(Vec<Text<'src>>),
    Variadic(Vec<Text<'src>>),
    OnlyVariadic,
}

#[derive(Debug)]
pub struct Table<'src>(pub Vec<Field<'src>>);

#[derive(Debug)]
pub enum Field<'src> {
    Keyed { key: Expr<'src>, value: Expr<'src> },
    Named { name: Text<'src>, value: Expr<'src> },
    Positional(Expr<'src>),
}
