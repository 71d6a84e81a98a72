//! Tokens from another lexer: pulled, pushed and repaired.

use crate::grammar;

/// What the other lexer gives.
#[derive(Debug)]
pub enum Token<'src> {
    /// Punctuation.
    Mark(char),
    /// A name.
    Name(&'src str),
    /// A fraction.
    Ratio(i64, i64),
}

grammar! {
    #![visitors]
    #![context(count: &mut usize)]

    extern Token<'src>, &'static str {
        "(" = Token::Mark('(');
        ")" = Token::Mark(')');
        NAME: &'src str = Token::Name(_);
        RATIO: (i64, i64) = Token::Ratio(_, _);
    }

    pub Tree = NAME | Quotient | "(" Tree* ")" -> List;
    Quotient: i64 = ratio:RATIO { *count += 1; ratio.0.checked_div(ratio.1).ok_or("no quotient")? };
}

#[test]
fn pulling_pushing_and_repairing_give_one_tree() {
    let tokens = || {
        let list = [
            Token::Mark('('),
            Token::Name("a"),
            Token::Ratio(6, 3),
            Token::Mark(')'),
        ];
        IntoIterator::into_iter(list).zip((0..4).map(|at| at..at + 1))
    };
    let tree = Tree::List(alloc::vec![Tree::Name("a"), Tree::Quotient(2)]);
    let mut count = 0;
    assert_eq!(parse_tree(tokens(), &mut count).unwrap(), tree);

    let mut parser = TreeParser::new().push(&mut count);
    tokens().for_each(|(token, range)| parser.feed(token, range).unwrap());
    assert_eq!(parser.finish().unwrap(), tree);

    let recovered = TreeParser::new().recover(tokens().take(3), &mut count);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(tree), 1));
    assert_eq!(count, 3);
}
