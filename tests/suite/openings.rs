//! Every explanation opens with a paragraph. The calls are found in the library's source.

use crate::support::files;
use tsi::{DiagnosticKind, Options, Session};

const DECLARATIONS: &str = "
    ring E = QQ<e1..e3>
    module F = E<g1, g2>
    ring S = QQ[x1..x4]
    rule square = x1^2 -> x2
    type Word = End | A(Word) | B(Word)
    rule twice(w: Word) = A(A(w)) -> B(w)
";

/// Ordinary values, and those that leave nothing to do, make the answer no, or are cut short.
fn samples(ty: &str) -> &'static [&'static str] {
    match ty {
        "Int" => &["0", "2"],
        "Bool" => &["false", "true"],
        "Ring" => &["S", "E"],
        "Order" => &["lex"],
        "Monomial" => &["x2*x4", "x3", "one(S)", "x2^70", "e1*e3"],
        "Poly" => &["x1^3 + x2", "x3 + 1", "x1 - x1", "x1^200 + 1"],
        "Ideal" => &["ideal(x1^2, x1*x2)", "ideal(S, [])", "maximal_ideal(S)^3"],
        "PolyIdeal" => &["ideal(x1^2 - x2*x3, x1*x2)", "ideal(x1 - x1)", "ideal((x1 + x2)^25)"],
        "Quotient" => &["S/ideal(x1*x2)", "S/ideal(one(S))"],
        "Resolution" => &["resolution(S/ideal(x1, x2))", "resolution(S/ideal(one(S)))"],
        "FreeModule" => &["F"],
        "Submodule" => &["ideal(e1*e2)*g1", "submodule([0*g1])"],
        "HilbertPoly" => &["hilbert(t => 2*t + 1)", "hilbert(t => 0*t)", "hilbert(t => -t)"],
        "Points" => &["points(poly_ring(2), [[0, 0], [1, 1]])", "points(poly_ring(2), [])"],
        "Rules" => &["square", "rules([], lex)"],
        "Term" => &["A(A(End))", "End"],
        "TermRules" => &["twice"],
        "TermOrder" => &["lpo([\"A\", \"B\"])"],
        "Seq<Int>" => &["[1]", "[0, 1]", "[1, 9]", "[]"],
        "Seq<Monomial>" => &["[x1*x3, x2*x4]", "take([x1], 0)"],
        "Seq<(Int, Int)>" => &["[(1, 2)]", "[(1, 2), (2, 3)]", "[]"],
        _ => panic!("add samples of {ty}"),
    }
}

/// The name after `_explain_` and the types of the parameters, for each overload.
fn explainers() -> Vec<(String, Vec<String>)> {
    let mut found = Vec::new();
    for file in files("stdlib/prelude", "tsi") {
        let source = std::fs::read_to_string(file).unwrap();
        for declaration in source.split("fn _explain_").skip(1) {
            let (heading, _) = declaration.split_once(") -> ()").unwrap();
            let name = heading.split(['(', '<']).next().unwrap();
            let heading = heading.trim_end().trim_end_matches(',').to_string() + ",";
            // Each piece is a type, a comma and the name of the next parameter.
            let types = heading.split(": ").skip(1).map(|piece| piece.rsplit_once(',').unwrap().0);
            found.push((name.to_string(), types.map(String::from).collect()));
        }
    }
    found
}

fn calls(name: &str, types: &[String]) -> Vec<String> {
    let mut lists = vec![Vec::new()];
    for ty in types {
        let longer = |list: &Vec<&'static str>| -> Vec<_> {
            samples(ty).iter().map(|sample| [&list[..], &[*sample]].concat()).collect()
        };
        lists = lists.iter().flat_map(longer).collect();
    }
    let written = |arguments: String| match name.strip_prefix("count_of_") {
        Some(set) => format!("count({set}({arguments}))"),
        None => format!("{name}({arguments})"),
    };
    lists.iter().map(|list| written(list.join(", "))).collect()
}

/// Whether it starts with whole sentences in lines of 80 columns, and then an empty line.
fn has_opening(output: &str) -> bool {
    output.split_once("\n\n").is_some_and(|(opening, _)| {
        opening.starts_with(char::is_uppercase)
            && opening.ends_with('.')
            && opening.split_whitespace().count() >= 15
            && opening.lines().all(|line| line.chars().count() <= 80 && !line.starts_with(' '))
    })
}

#[test]
fn all_explanations_open_with_a_sentence() {
    let mut session = Session::new(Options::default());
    session.run("declarations", DECLARATIONS, &mut String::new()).unwrap();
    let explainers = explainers();
    assert!(explainers.len() >= 28, "found only {explainers:?}");
    for (name, types) in explainers {
        let mut answered = 0;
        for call in calls(&name, &types) {
            let mut output = String::new();
            let outcome = session.run("call", format!("explain {call}"), &mut output);
            if let Err(error) = &outcome {
                let is_miswritten =
                    matches!(error.kind, DiagnosticKind::Syntax | DiagnosticKind::Type);
                assert!(!is_miswritten, "{call}: {error}");
                let plain = session.run("call", &call, &mut String::new());
                assert!(plain.is_err(), "only the explanation of {call} fails: {error}");
            }
            // Input that the function refuses may get its error alone.
            let is_refused = outcome.is_err() && output.is_empty();
            assert!(is_refused || has_opening(&output), "{call} has no opening:\n{output}");
            answered += usize::from(outcome.is_ok());
        }
        assert!(answered > 0, "no sample suits {name}{types:?}");
    }
}
