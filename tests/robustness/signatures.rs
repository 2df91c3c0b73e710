//! The declared signatures of the library, and awkward values for their types.

use tsi::Session;

/// These would leave files behind.
const WRITERS: [&str; 3] = ["write_file", "append_file", "save"];
/// These need a type from their context, and have a sweep of their own.
const LOADERS: [&str; 3] = ["load", "load_lines", "from_json"];

pub struct Signature {
    pub name: String,
    pub parameters: Vec<String>,
    pub result: String,
}

/// Splits at the commas outside all brackets.
pub fn parts(text: &str) -> Vec<&str> {
    let (mut depth, mut previous) = (0, ' ');
    let is_cut = |c| {
        match (std::mem::replace(&mut previous, c), c) {
            (_, '(' | '<' | '[') => depth += 1,
            ('-' | '=', '>') => {}
            (_, ')' | '>' | ']') => depth -= 1,
            _ => {}
        }
        c == ',' && depth == 0
    };
    text.split(is_cut).map(str::trim).filter(|part| !part.is_empty()).collect()
}

pub fn inner<'a>(ty: &'a str, head: &str) -> Option<&'a str> {
    ty.strip_prefix(head)?.strip_suffix(['>', ')'])
}

/// Each signature, with every type parameter replaced by one type.
pub fn library(session: &Session, generic: &str) -> Vec<Signature> {
    let reference = session.reference();
    let names =
        reference.lines().filter_map(|line| Some(line.strip_prefix("### ")?.trim_matches('`')));
    let texts = names
        .filter(|name| !WRITERS.contains(name) && !LOADERS.contains(name))
        .flat_map(|name| session.signatures(&format!("{name}(")));
    let concrete = |ty: &str| {
        let words = ty.split_inclusive(|c: char| !c.is_alphabetic());
        let word = |word: &str| match word.split_at(1) {
            ("T" | "U" | "K" | "V" | "A", rest) if !rest.starts_with(char::is_alphabetic) => {
                format!("{generic}{rest}")
            }
            _ => word.to_string(),
        };
        words.map(word).collect::<String>()
    };
    texts
        .filter(|text| !text.starts_with("let "))
        .map(|text| {
            let (head, result) =
                text.rsplit_once(") -> ").unwrap_or_else(|| panic!("{text} has no result type"));
            let (name, parameters) = head.split_once('(').unwrap();
            let ty = |parameter: &str| {
                concrete(parameter.split_once(": ").unwrap().1.split(" = ").next().unwrap())
            };
            Signature {
                name: name.split('<').next().unwrap().into(),
                parameters: parts(parameters).into_iter().map(ty).collect(),
                result: concrete(result),
            }
        })
        .collect()
}

/// The first values of each are ordinary ones, which lets a call get past its first check.
fn plain(ty: &str) -> &'static str {
    match ty {
        "Int" => "2; 1; 0; 3; -1; 65; 2^31; 2^32; 2^63 - 1; -2^63; 10^30; -10^30",
        "Rat" => "1/2; 0/1; -7/1; 10^30/7",
        "Bool" => "true; false",
        "Str" => "\"x1*x2\"; \"\"; \"é\\n\"; \"-\"; \"12\"",
        "Field" => "QQ; GF(2); GF(2147483647)",
        "Ring" => "S; E; L; P; W; X; exterior_algebra(1)",
        "Monomial" => {
            "x1*x3; x2^2; one(S); e2*e1; e1*e1; one(E); z^4294967295; w1*w65; f64*f129; product([x1 for _ in 1..0])"
        }
        "Poly" => {
            "x1^2 - x2; x1 - x1; one(S) + 1; e1*e2 + e3; a + b + 1; z^4294967295 + 1; w65 - w1; f1 + f129"
        }
        "Ideal" => {
            "ideal(x1^2, x1*x2); ideal(S, []); ideal(one(S)); ideal(x2*x3, x3^3); ideal(e1*e2); ideal(E, []); ideal(one(E)); ideal(z^4294967295); ideal(w1*w65, w64); ideal(f1*f129)"
        }
        "PolyIdeal" => {
            "ideal(x1^2 - x2*x3); ideal(x1 - x1); ideal(x1 + 1, x1); ideal(e1*e2 + e2*e3); ideal(a*b + 1); ideal(w1 + w65); ideal(f1 + f129); ideal(z^4294967295 + z)"
        }
        "FreeModule" => "F; G; free_module(E, [0]); free_module(E, [-2^31 + 1, 2^31 - 1])",
        "Vector" => "e1*g1; 0*g1; g2; e1*e2*e3*g1 + g2; g1 + g2; f129*h1",
        "Submodule" => {
            "ideal(e1*e2)*g1; submodule([0*g1]); submodule(basis(F)); submodule([e1*e2*e3*g1 + g2]); ideal(f1*f129)*h1"
        }
        "Quotient" => {
            "S/ideal(x1^2); S/ideal(one(S)); S/ideal(S, []); S/ideal(x1 + x2); S/ideal(x1^2 - x2*x3, x1*x2); E/ideal(e1); E/ideal(one(E)); F/submodule([0*g1]); F/submodule(basis(F)); L/ideal(z^4294967295); W/ideal(w65); X/ideal(f129)"
        }
        "HilbertPoly" => {
            "hilbert(t => 2*t + 1); hilbert(t => 0*t + 3); hilbert(t => 0*t); hilbert(t => -t); hilbert(t => t/2); hilbert(t => 10^30*t); hilbert(t => t^(2^40)); hilbert(t => binomial(t + 2, 2))"
        }
        "HilbertSeries" => {
            "series(t => 1 - t^2, 3); series(t => 0*t, 0); series(t => t^0, 3); series(t => -t, 1); series(t => 1 - t^(2^40), 65)"
        }
        "Graph" => {
            "graph(0, []); graph(1, []); graph(3, []); cycle_graph(5); complete_graph(4); path_graph(70)"
        }
        "Betti" => {
            "betti(ideal(x1, x2)); betti(ideal(S, [])); betti(ideal(z^4294967295)); betti(ideal(e1), 2)"
        }
        "Resolution" => {
            "resolution(S/ideal(x1^2 - x2*x3, x1*x2)); resolution(S/ideal(S, [])); resolution(S/ideal(one(S))); resolution(P/ideal(a + b, a*b)); resolution(L/ideal(z^4294967295)); resolution(W/ideal(w1 + w65, w64))"
        }
        "Complex" => {
            "complex(0, []); complex(3, []); complex(3, [[]]); complex(4, [[1, 2], [3]]); complex(3, [[1, 2, 3]]); complex(70, [[1, 70], [2, 69, 70]])"
        }
        "Points" => {
            "points(S, [[0, 1, 1], [1/2, 0, 0]]); points(S, []); points(P, [[0, 1], [2, 1]]); points(L, [[10^30]]); set_family(W, [[], [65]])"
        }
        "Order" => {
            "lex; grevlex; deglex; weight_order([0, 0, 0]); weight_order([]); weight_order([2^64 - 1, 1, 2^64 - 1])"
        }
        "Rules" => "left; spin; grow; rules([], lex); rules([one(S)], lex)",
        "Term" => {
            "Up(Up(Nil)); Two(Two(Tag(3), Nil), Up(Dn(Nil))); Nil; Tag(-1); Tag(10^30); \
             fold(1..10000, Nil, (t, _) => Dn(t)); fold(1..8, Nil, (t, _) => Two(t, t))"
        }
        "TermRules" => {
            "twice; regroup + twice; doubling + regroup; commute; endless; guarded; idle; twice + twice; complete(idle, lpo([\"Tag\"]))"
        }
        "TermOrder" => {
            "lpo([\"Up\", \"Dn\", \"Two\", \"Tag\"]); kbo([\"Up\", \"Dn\", \"Two\", \"Tag\"]); kbo([\"Up\", \"Two\", \"Dn\", \"Tag\"], [0, 0, 2^32 - 1, 1]); lpo([]); kbo([\"\", \"é\\n\"], [0, 0])"
        }
        "Equation" => {
            "critical_pairs(twice)[0]; critical_pairs(regroup)[0]; critical_pairs(idle + idle)[0]"
        }
        "Picture" => "draw(ideal(a))",
        "()" => "()",
        _ => panic!("there are no awkward values of {ty}"),
    }
}

/// An ordinary value half of the time.
pub fn awkward(ty: &str, random: &mut fastrand::Rng) -> String {
    let mut several = |ty: &str| {
        let count = random.usize(0..5);
        (0..count).map(|_| awkward(ty, random)).collect::<Vec<_>>().join(", ")
    };
    let value = if let Some(item) = inner(ty, "List<").or(inner(ty, "Seq<")) {
        format!("[{}]", several(item))
    } else if let Some(item) = inner(ty, "Set<") {
        format!("set([{}])", several(item))
    } else if let Some(pair) = inner(ty, "Map<") {
        format!("dict([{}])", several(&format!("({pair})")))
    } else if let Some(item) = inner(ty, "Option<") {
        if random.bool() { "None".into() } else { format!("Some({})", awkward(item, random)) }
    } else if let Some((parameters, result)) =
        ty.strip_prefix("fn(").and_then(|rest| rest.rsplit_once(") -> "))
    {
        let names: Vec<_> = parts(parameters)
            .iter()
            .enumerate()
            .map(|(place, ty)| format!("_{place}: {ty}"))
            .collect();
        return format!("({}) => {}", names.join(", "), awkward(result, random));
    } else if let Some(fields) = inner(ty, "(").filter(|fields| !fields.is_empty()) {
        format!(
            "({})",
            parts(fields).iter().map(|ty| awkward(ty, random)).collect::<Vec<_>>().join(", ")
        )
    } else {
        let values: Vec<_> = plain(ty).split("; ").collect();
        let among = if random.bool() { values.len().min(3) } else { values.len() };
        return format!("({})", values[random.usize(..among)]);
    };
    format!("{{ let value: {ty} = {value}; value }}")
}
