//! Random well-typed programs that declare types and rules.

use crate::{attempt, hurried_session, random};
use tsi::DiagnosticKind;

/// What `$` stands for: a type, and values that are of it or convert to it.
const PAYLOADS: &[(&str, &[&str])] = &[
    ("Int", &["0", "-1", "10^30"]),
    ("Rat", &["1/2", "3"]),
    ("Str", &["\"\"", "\"<é\\n\""]),
    ("Poly", &["x1 + 1", "x2", "1/2", "0"]),
    ("List<Rat>", &["[]", "[1, 2]", "[1/2]"]),
    ("Seq<Int>", &["1..3", "[4]", "map(1..2, k => k)"]),
    ("Option<(Rat, Bool)>", &["None", "Some((1, true))"]),
];

const DECLARATIONS: &str = "
type Item = $
type Entry = Entry(item: Item, size: Rat)
type Tree<T> = Leaf | Node(Tree<T>, T, Tree<T>)
type Expr = Nil | Atom(Item) | Pair(Expr, Expr) | Quote(Block)
type Block = Last(head: Expr) | More(head: Expr, rest: Block)
fn root<T>(tree: Tree<T>, other: T) -> T = match tree { Node(_, v, _) => v, Leaf => other }
";

/// A type, and an expression of it in which `‹T›` is any expression of type T. The first form of
/// each type leads to no recursion. The rules shrink their terms, or are cut short.
const FORMS: &[(&str, &str)] = &[
    ("Item", "$"),
    ("Item", "(‹Entry›).item"),
    ("Item", "root(‹Tree<Item>›, ‹Item›)"),
    ("Item", "(match ‹Expr› { Atom(v) => v, Pair(Atom(v), _) => v, _ => ‹Item› })"),
    ("Item", "{ let Entry(v, _) = ‹Entry›; v }"),
    ("Entry", "Entry(‹Item›, 1)"),
    ("Entry", "Entry(size: (‹Entry›).size / 2, item: ‹Item›)"),
    ("Entry", "[Entry(v, k + 1) for Entry(v, k) in [‹Entry›, ‹Entry›]][1]"),
    ("Entry", "root(Node(Leaf, ‹Entry›, Leaf), ‹Entry›)"),
    ("Tree<Item>", "Node(Leaf, ‹Item›, Leaf)"),
    ("Tree<Item>", "Node(‹Tree<Item>›, ‹Item›, ‹Tree<Item>›)"),
    ("Tree<Item>", "(if ‹Bool› { Leaf } else { ‹Tree<Item>› })"),
    ("Tree<Item>", "normal_form(‹Tree<Item>›, ‹TermRules›)"),
    ("Expr", "Atom(‹Item›)"),
    ("Expr", "Nil"),
    ("Expr", "Pair(‹Expr›, ‹Expr›)"),
    ("Expr", "Quote(‹Block›)"),
    ("Expr", "(‹Block›).head"),
    ("Expr", "fold([‹Expr›, ‹Expr›], ‹Expr›, Pair)"),
    ("Expr", "max([‹Expr›, ‹Expr›])"),
    ("Expr", "normal_form(Pair(‹Expr›, ‹Expr›), ‹TermRules›)"),
    ("Expr", "last([Nil] + successors(‹Expr›, ‹TermRules›))"),
    ("Block", "Last(‹Expr›)"),
    ("Block", "More(rest: ‹Block›, head: ‹Expr›)"),
    ("Block", "(match ‹Block› { More(_, b) => b, Last(e) => More(e, ‹Block›) })"),
    ("Block", "normal_form(‹Block›, ‹TermRules›)"),
    ("Bool", "true"),
    ("Bool", "(‹Expr› == ‹Expr›)"),
    ("Bool", "(‹Entry› in set([‹Entry›]))"),
    ("Bool", "is_empty(derivation(‹Block›, ‹TermRules›))"),
    ("Bool", "(str(draw(‹Tree<Item>›)) == str(draw(‹Expr›, ‹TermRules›)))"),
    ("Bool", "{ explain normal_form(‹Expr›, ‹TermRules›); true }"),
    ("TermRules", "{ rule r(p: Expr, q: Expr) = Pair(p, q) -> q; r }"),
    ("TermRules", "{ rule r(p: Expr) = Pair(p, p) -> p; r }"),
    ("TermRules", "{ rule r(i: Item, p: Expr) = Pair(Atom(i), p) -> Atom(‹Item›) if ‹Bool›; r }"),
    ("TermRules", "{ rule r(p: Expr, b: Block) = More(p, b) -> Last(b.head); r }"),
    ("TermRules", "{ rule r(i: Item, t: Tree<Item>) = Node(Leaf, i, t) -> t; r }"),
    ("TermRules", "(‹TermRules› + ‹TermRules›)"),
];

fn expression(ty: &str, depth: u32, values: &[&str], random: &mut fastrand::Rng) -> String {
    let forms: Vec<&str> = FORMS.iter().filter(|form| form.0 == ty).map(|form| form.1).collect();
    let form = forms[if depth == 0 { 0 } else { random.usize(..forms.len()) }];
    if form == "$" {
        return format!("{{ let v: Item = {}; v }}", values[random.usize(..values.len())]);
    }
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.to_string(),
        _ => expression(piece, depth.saturating_sub(1), values, random),
    };
    form.split(['‹', '›']).enumerate().map(piece).collect()
}

#[test]
fn well_typed_programs_with_declared_types_meet_no_type_error() {
    let (mut random, scale) = random();
    let mut session = hurried_session(2);
    // Each round declares the same names again.
    for (payload, values) in PAYLOADS {
        let declarations = DECLARATIONS.replace('$', payload);
        crate::run_guarded(&mut session, &declarations, || {}).unwrap();
        for (ty, _) in FORMS.iter().cycle().take(80 * scale) {
            let value = expression(ty, 3, values, &mut random);
            let program = format!("{{ let v: {ty} = {value}; v }}");
            if let Err(error) = attempt(&mut session, &program) {
                let is_cut =
                    matches!(error.kind, DiagnosticKind::Interrupted | DiagnosticKind::Limit);
                assert!(is_cut, "with {payload}: {error}");
            }
        }
    }
}

#[test]
fn programs_with_declared_types_are_formatted() {
    let (mut random, scale) = random();
    for (_, values) in PAYLOADS {
        for (ty, _) in FORMS.iter().cycle().take(FORMS.len() * scale) {
            super::formatted(&expression(ty, 3, values, &mut random));
        }
    }
}
