//! `#![visitors]`.

lr_grammar::grammar! {
    #![visitors]
    skip " ";
    token NAME = r"[a-z]";
    pub node = Word | "(" first:Spanned<node> rest:("," node Word?)* ")" -> List;
    Word = NAME;
}

#[test]
fn a_visitor_sees_the_nodes_in_the_order_of_the_input() {
    struct Words<'src>(Vec<&'src str>);
    impl<'src> Visit<'src> for Words<'src> {
        fn visit_word(&mut self, word: &Word<'src>) {
            self.0.push(word.0);
        }
    }
    let mut words = Words(Vec::new());
    words.visit_node(&parse_node("(a, (b, c) d, e)").unwrap());
    assert_eq!(words.0, ["a", "b", "c", "d", "e"]);
}

#[test]
fn an_override_descends_only_where_it_walks() {
    struct Shout(usize);
    impl<'src> VisitMut<'src> for Shout {
        fn visit_node(&mut self, tree: &mut node<'src>) {
            self.0 += 1;
            if self.0 < 3 {
                self.walk_node(tree);
            }
            self.0 -= 1;
        }

        fn visit_word(&mut self, word: &mut Word<'src>) {
            word.0 = "z";
        }
    }
    let mut tree = parse_node("(a, (b, c) d)").unwrap();
    Shout(0).visit_node(&mut tree);
    assert_eq!(tree, parse_node("(z, (b, c) z)").unwrap());
}
