//! A hint, followed to the letter, gives a program that checks and means what was asked.

use crate::support::{files, try_run};
use tsi::{Diagnostic, Options, Session};

/// What the mistakes below may name. `I` is (x, y)^2 ∩ (x, z).
const SETTING: &str = "
ring S = QQ[x, y, z]
let I = ideal(x^2, x*y, y^2*z)
let J = ideal(x, y)
let f = 3*x*y^2 + z
let xs = [5, 6, 7]
";

/// A mistake, and what it must print once its one hint has been followed.
const MISTAKES: &[(&str, &str)] = &[
    // Macaulay2
    ("J_0", "x"),
    ("J == 0", "false"),
    ("J + ideal(1) == 1", "true"),
    ("J_*", "[x, y]"),
    ("len(J_*)", "2"),
    ("J_*\nlet n = 1", "[x, y]"),
    ("S_0", "x"),
    ("S_*", "[x, y, z]"),
    ("xs_1", "6"),
    ("xs_(1 + 1)", "7"),
    ("let i = 1; J_i", "y"),
    ("xs#1 + 1", "7"),
    ("print(#xs)", "3"),
    ("#xs", "3"),
    ("totals(betti res I)", "[1, 3, 2]"),
    ("totals(betti(res(I)))", "[1, 3, 2]"),
    ("res I", "S <- S^3 <- S^2 <- 0"),
    ("length res I", "2"),
    ("set(ass(I)) == set([J, ideal(x, z)])", "true"),
    ("length ass I", "2"),
    ("degree(I)", "4"),
    ("degree I", "4"),
    ("degree f", "3"),
    ("degree(S/I)", "4"),
    ("I |> degree", "4"),
    ("degree(I + J)", "1"),
    ("dim I", "1"),
    ("dim S/I", "1"),
    ("10*codim(S/I)", "20"),
    ("dual(J)", "ideal(x*y)"),
    ("numgens S", "3"),
    ("numgens J", "2"),
    ("set(gens gb J) == set([x, y])", "true"),
    ("hilbertFunction(2, I)", "4"),
    ("f % J", "z"),
    ("leadTerm f", "3*x*y^2"),
    ("isPrime I", "false"),
    ("apply(xs, n => n + 1)", "[6, 7, 8]"),
    ("map(xs, n -> n + 1)", "[6, 7, 8]"),
    ("print xs[0] + 1", "6"),
    ("print \"a\"", "a"),
    ("{{1, 2}, {3}}", "[[1, 2], [3]]"),
    ("T = QQ[a, b]; T", "QQ[a, b]"),
    ("let T = ZZ/7[a]; T", "GF(7)[a]"),
    ("ring T = ZZ/(7)[a]; T", "GF(7)[a]"),
    ("dim(S/(x*y))", "2"),
    // The ring of an ideal is not always the last, or the one named `S`.
    ("ring T = QQ[a]; dim(I)", "1"),
    ("let K = maximal_ideal(poly_ring(5)); codim(ring_of(K)/K)", "5"),
    ("fn g(K: Ideal) -> Int = degree(K); g(I)", "4"),
    ("ring E = QQ<a, b>; hilbert_sequence(ideal(a))", "[1, 1, 0]"),
    // Singular
    ("ring r = 7, (a, b), dp; r", "GF(7)[a, b]"),
    ("ideal K = x, z; K", "ideal(x, z)"),
    ("poly g = x + y; g", "x + y"),
    ("dim(std(I))", "1"),
    ("mult(std(I))", "4"),
    ("vdim(std(ideal(x^2, y^3, z)))", "6"),
    ("reduce(f, J)", "z"),
    ("quotient(I, ideal(x))", "ideal(x, y)"),
    ("x2", "x^2"),
    // Julia, Python and Sage
    ("for i in 1:3 { print(i) }", "1\n2\n3"),
    ("for i in 2:len(xs) { print(i) }", "2\n3"),
    ("sum(1:4)", "10"),
    ("fn g(n) = n + 1; g(1)", "2"),
    ("fn g(I, k: Int, n) = I^(k + n); g(ideal(x), 1, 2)", "ideal(x^3)"),
    ("fn g(s: String) = s; g(\"a\")", "a"),
    ("R.<a, b> = QQ[]; R", "QQ[a, b]"),
    ("R.<a> = PolynomialRing(GF(5)); R", "GF(5)[a]"),
    ("I.dimension()", "1"),
    ("I.radical().gens()", "[x, y*z]"),
    ("I.quotient(ideal(x))", "ideal(x, y)"),
    ("range(3)[2]", "2"),
    ("map(n => 2*n, xs)", "[10, 12, 14]"),
    ("map(xs, lambda n: n - 5)", "[0, 1, 2]"),
    ("for i, n in enumerate([4]) { print(i + n) }", "4"),
    ("let a, b = (1, 2); b", "2"),
    ("(x + y)**2", "x^2 + 2*x*y + y^2"),
    ("True", "true"),
    ("1 is not 2", "true"),
    ("if false { 1 } elif true { 2 } else { 3 }", "2"),
    ("if 1 = 2 { 1 } else { 2 }", "2"),
    ("true&&false", "false"),
    ("false || true", "true"),
    ("!true", "false"),
    ("'ab'", "ab"),
    ("f\"{1 + 1}\"", "2"),
    // Mathematics on paper
    ("1.5", "3/2"),
    ("1/0.5", "2"),
    ("1.5^2", "9/4"),
    ("2*(1 + 2)!", "12"),
    ("x²", "x^2"),
    ("ring T = QQ[a1..a3]; a₁²", "a1^2"),
    ("2x^2", "2*x^2"),
    ("x^2y", "x^2*y"),
    ("xy^2", "x*y^2"),
    ("x^2*y/xy", "x"),
    ("x y^2", "x*y^2"),
    ("x y z", "x*y*z"),
    ("(x + 1)y", "x*y + y"),
    ("J + z", "ideal(x, y, z)"),
    ("xs + 8", "[5, 6, 7, 8]"),
    ("\"n = \" + 1", "n = 1"),
    ("I <= J", "true"),
    ("I >= J", "false"),
    ("J < J", "false"),
    // Slips
    ("radicl(J)", "ideal(x, y)"),
    ("lne(xs)", "3"),
    ("let total = 1; totl", "1"),
];

/// A mistake for which no code can be proposed, and a part of the advice.
const ADVISED: &[(&str, &str)] = &[
    ("x_1", "`S[1]`"),
    ("let K: Ideal = (x^2, y)", "`ideal(x^2, y)`"),
    ("betti((x - y, z))", "`ideal(x^2, y)`"),
    ("ideal{x, y}", "`ideal(x, y)`"),
    ("?betti", "`:doc betti`"),
    ("betti?", "`:doc betti`"),
    ("help betti", "`:doc betti`"),
    ("ring T = QQ[a, b] degrees [1, 2]", "no weighted rings"),
    ("T = QQ[a, b, Degrees => {1, 2}]", "no weighted rings"),
    ("ring T = 0, (a, b), wp(1, 2)", "no weighted rings"),
    ("T = QQ[a]/ideal(a)", "on its own"),
    ("R, (a, b) = polynomial_ring(QQ, [\"a\", \"b\"])", "`ring S = QQ[x, y]`"),
    ("I : J", "`colon(I, J)`"),
    ("xs[0:2]", "`xs[a..<b]`"),
    ("for i in 1:2:9 {}", "no step"),
    ("for i in xs:\n    print(i)", "braces"),
    ("xs.append(1)", "`xs += [x]`"),
    ("n := 3", "`let`"),
    ("1e5", "`1*10^5`"),
    ("ring I", "`ring_of(I)`"),
    ("transpose(xs)", "list of rows"),
    ("ker f", "`kernel(R, images)`"),
    ("coker f", "nothing for this"),
    ("ass(xs)", "`associated_primes(I)`"),
];

fn failure(program: &str) -> Option<Diagnostic> {
    Session::new(Options::default()).check("test", program, &mut String::new()).err()
}

/// The program with the marked text replaced, if the hint proposes code.
fn corrected(diagnostic: &Diagnostic) -> Option<String> {
    let hint = diagnostic.hint.as_ref()?;
    let proposal = hint.strip_prefix("write `").or(hint.strip_prefix("did you mean `"))?;
    let location = diagnostic.location.as_ref()?;
    let mut program = location.source.to_string();
    program.replace_range(location.range.clone(), proposal.split_once('`')?.0);
    Some(program)
}

/// What the program prints once its hint has been followed.
fn followed(program: &str) -> Result<String, String> {
    let diagnostic = failure(program).ok_or("it is no mistake")?;
    let program = corrected(&diagnostic).ok_or(format!("no correction: {diagnostic}"))?;
    try_run(Options::default(), &program).map_err(|error| error.to_string())
}

fn assert_none(faults: Vec<String>) {
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_corrected_mistake_means_what_was_asked() {
    let faults = MISTAKES.iter().filter_map(|(mistake, value)| {
        let outcome = followed(&format!("{SETTING}{mistake}"));
        (outcome != Ok(format!("{value}\n"))).then(|| format!("{mistake}: {outcome:?}"))
    });
    assert_none(faults.collect());
}

#[test]
fn advice_names_the_cause() {
    let faults = ADVISED.iter().filter_map(|(mistake, advice)| {
        let hint = failure(&format!("{SETTING}{mistake}")).and_then(|error| error.hint);
        let is_right = hint.as_ref().is_some_and(|hint| hint.contains(advice));
        (!is_right).then(|| format!("{mistake}: {hint:?}"))
    });
    assert_none(faults.collect());
}

#[test]
fn a_name_that_tsi_lacks_gets_no_near_spelling() {
    for name in ["cos", "tail", "sinh", "gcdx", "cart", "mat", "rint", "dims", "ceil2", "adj"] {
        for argument in ["1", "xs", "I"] {
            let error = failure(&format!("{SETTING}{name}({argument})")).unwrap();
            assert_eq!(corrected(&error), None, "{name}({argument})");
        }
    }
}

#[test]
fn every_correction_among_the_error_snapshots_checks() {
    let mut followed = 0;
    for file in files("tests/errors", "tsi") {
        let error = failure(&std::fs::read_to_string(&file).unwrap());
        if let Some(program) = error.as_ref().and_then(corrected) {
            assert_eq!(failure(&program).map(|error| error.to_string()), None, "{program}");
            followed += 1;
        }
    }
    assert!(followed >= 15, "{followed}");
}

/// A value for each parameter that the table of foreign names uses.
const PARAMETERS: &str = "
let (K, A, P, Q) = (ideal(z), ideal(x^2, y, z^2), ideal(x^2 - y*z), S/I)
let (u, v, w, us) = (x*y^2, y, z, [x, y])
let (n, k, p, s) = (3, 2, 7, \"12\")
let (ys, xss, pairs, m) = ([1], [[1], [2]], [(1, 2)], dict([(1, 2)]))
let rows = [[x, y], [y, z]]
let G = path_graph(3)
let (h, test) = ((n: Int) => n + 1, (n: Int) => n > 5)
";

/// How a user would write a row's name with its parameters.
fn foreign_code(name: &str, parameters: Option<&str>) -> String {
    match (parameters, name.split_once('.')) {
        (None, _) => name.into(),
        (Some(list), Some((outer, inner))) => format!("{outer}({inner}({list}))"),
        (Some(list), None) if name.starts_with(char::is_alphabetic) => format!("{name}({list})"),
        (Some(list), None) => list.replace(',', &format!(" {name}")),
    }
}

#[test]
fn every_foreign_name_is_corrected_to_the_code_of_its_row() {
    let table = std::fs::read_to_string("src/check/foreign_names.txt").unwrap();
    let rows = table.lines().filter(|line| !line.starts_with('#'));
    let mut session = Session::new(Options::default());
    let mut run = |code: &str| {
        let mut output = String::new();
        session.run("test", code, &mut output).map(|()| output)
    };
    run(&format!("{SETTING}{PARAMETERS}")).unwrap();
    let mut faults = Vec::new();
    for (heading, rest) in rows.filter_map(|line| line.split_once(" -> ")) {
        let code = rest.split(" ; ").next().unwrap();
        let value = run(code).unwrap_or_else(|error| panic!("{error}"));
        let (names, parameters) = match heading.split_once(" (") {
            Some((names, list)) => (names, list.strip_suffix(')')),
            None => (heading, None),
        };
        for name in names.split(' ') {
            let mistake = foreign_code(name, parameters);
            let proposal = run(&mistake).err().as_ref().and_then(corrected);
            let outcome = proposal.and_then(|code| run(&code).ok());
            if outcome.as_ref() != Some(&value) {
                faults.push(format!("{mistake}: {outcome:?}"));
            }
        }
    }
    assert_none(faults);
}

/// The forms that advice shows, each in a program that uses it as the advice says.
#[test]
fn the_forms_that_advice_shows_check() {
    let forms = [
        ("let p = 4*t", "let p = hilbert(t => 4*t)"),
        ("var ys = []", "var ys: List<Int> = []"),
        ("var s = 0; s += 1/2", "var s: Rat = 0; s += 1/2"),
        ("let g = n => n", "let g = (n: Int) => n"),
        ("radical(ideal(x + y))", "radical(initial_ideal(ideal(x + y), grevlex))"),
        ("ring T = QQ[a] degrees [1]", "initial_ideal(J, weight_order([1, 2]))"),
        ("transpose(xs)", "rank([[1, 2], [2, 4]], QQ)"),
        ("sub(f, x)", "substitute(f, [y, x, z])"),
        ("maxideal(2)", "maximal_ideal(S)^2"),
        ("for i in 1:2:9 {}", "[2*k + 1 for k in 0..4]"),
        ("def g(n): n", "fn f(n: Int) -> Int { n }"),
        ("for i from 1 to 3 do print i", "let n = 3; for i in 1..n { print(i) }"),
    ];
    for (mistake, program) in forms {
        let hint = failure(&format!("{SETTING}{mistake}")).unwrap().hint.unwrap();
        let shows = |form: &str| {
            let start = form.split('…').next().unwrap();
            start.len() > 3 && program.contains(start.trim_end_matches("J, grevlex)"))
        };
        assert!(hint.split('`').skip(1).step_by(2).any(shows), "{mistake}: {hint}");
        assert!(failure(&format!("{SETTING}{program}")).is_none(), "{program}");
    }
}

#[test]
fn the_documentation_knows_foreign_names() {
    let text = Session::new(Options::default()).documentation("ass").unwrap();
    assert!(text.starts_with("in tsi `ass(I)` is `associated_primes(I)`"), "{text}");
}

/// Hints read broken text, so they must bear any: here each mistake without one of its characters.
#[test]
fn no_damaged_mistake_panics_or_marks_outside_its_text() {
    let mut session = Session::new(Options::default());
    session.run("setting", SETTING, &mut String::new()).unwrap();
    for (mistake, _) in MISTAKES.iter().chain(ADVISED) {
        for (position, character) in mistake.char_indices() {
            let (before, after) =
                (&mistake[..position], &mistake[position + character.len_utf8()..]);
            for text in [before.to_string(), after.to_string(), format!("{before}{after}")] {
                if let Err(error) = session.check("test", &text, &mut String::new()) {
                    assert!(text.get(error.location.unwrap().range).is_some(), "{text}");
                }
            }
        }
    }
}
