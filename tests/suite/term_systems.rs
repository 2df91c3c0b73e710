//! Compiled rules on random systems, against the textbook's rewriter and against Maude.
//!
//! The test against Maude is skipped if it is missing, unless `TSI_REQUIRE_PEERS` is set.

mod generator;

use crate::support::{finish, is_installed, run, seed_and_scale};
use generator::{CONSTRUCTORS, Generator, Rule, SORTS, Term, listed};
use std::collections::BTreeSet;
use std::process::Command;

/// The types of `CONSTRUCTORS`, and their translation to the textbook's terms.
const DECLARATIONS: &str = r#"
use textbook.baader_nipkow
type A = E | N(Int) | K | F(A) | G(A, A) | H(B, A)
type B = U | V | W(A) | P(B, B) | Q(A, B, A)
fn plain(term: A) -> Term = match term {
    N(n) => App("N", [App(str(n), [])]),
    F(a) => App("F", [plain(a)]),
    G(a, b) => App("G", [plain(a), plain(b)]),
    H(a, b) => App("H", [plain(a), plain(b)]),
    _ => App(str(term), []),
}
fn plain(term: B) -> Term = match term {
    W(a) => App("W", [plain(a)]),
    P(a, b) => App("P", [plain(a), plain(b)]),
    Q(a, b, c) => App("Q", [plain(a), plain(b), plain(c)]),
    _ => App(str(term), []),
}
# Rules that end can still take very long. The textbook's rewriter picks the cases that do not.
fn is_quick(term: Term, system: List<Rule>, steps: Int = 40) -> Bool = match innermost_step(term, system) {
    Some((_, next)) => steps > 0 and len(str(next)) < 4000 and is_quick(next, system, steps - 1),
    None => true,
}
"#;

fn generator() -> (Generator, usize) {
    let [seed, scale] = seed_and_scale();
    (Generator(fastrand::Rng::with_seed(seed.parse().unwrap())), scale.parse().unwrap())
}

fn subjects(generator: &mut Generator, rules: &[Rule]) -> Vec<Term> {
    (0..6).map(|index| generator.subject(SORTS[index % 2], rules, 3)).collect()
}

/// Each with its type, as `a0: A`.
fn variables(term: &Term) -> BTreeSet<String> {
    let variables = term.parts().into_iter().filter(|part| matches!(part, Term::Variable(..)));
    variables.map(|variable| format!("{variable}: {}", variable.sort())).collect()
}

fn in_textbook(term: &Term) -> String {
    match term {
        Term::Variable(..) => format!("Var(\"{term}\")"),
        Term::Literal(_) => format!("App(\"{term}\", [])"),
        Term::Node(head, fields) => {
            format!(
                "App(\"{}\", [{}])",
                CONSTRUCTORS[*head].0,
                listed(fields.iter().map(in_textbook))
            )
        }
    }
}

/// A program that binds the system as `compiled` and as `naive`, and runs `body` on each subject
/// that is quick, as `term`.
fn program(rules: &[Rule], subjects: &[Term], body: &str) -> String {
    let mut code = DECLARATIONS.to_string();
    let (mut names, mut naive) = (Vec::new(), Vec::new());
    for (k, Rule { left, right }) in rules.iter().enumerate() {
        let parameters = format!("({})", listed(variables(left))).replace("()", "");
        code += &format!("rule r{k}{parameters} = {left} -> {right}\n");
        names.push(format!("r{k}"));
        naive.push(format!("Rule(\"r{k}\", {}, {})", in_textbook(left), in_textbook(right)));
    }
    // Joined by `fold`, rules that cannot be reached get no warning.
    code += &format!("let compiled = fold(drop([{}], 1), r0, (a, b) => a + b)\n", listed(names));
    code += &format!("let naive = [{}]\n", listed(naive));
    for subject in subjects {
        code += &format!(
            "for term in [{subject}] {{ if is_quick(plain(term), naive) {{ {body} }} }}\n"
        );
    }
    code
}

#[test]
fn compiled_rules_take_the_steps_of_the_textbook() {
    let body = "
        let steps = innermost_derivation(plain(term), naive)
        assert [(name, plain(result)) for (name, result) in derivation(term, compiled)] == steps
        assert plain(normal_form(term, compiled)) == innermost_normal_form(plain(term), naive)
        print(len(steps))";
    let (mut generator, scale) = generator();
    let mut steps = 0;
    for _ in 0..40 * scale {
        let rules = generator.system();
        let code = program(&rules, &subjects(&mut generator, &rules), body);
        // Shown if the test fails.
        println!("{}", &code[DECLARATIONS.len()..]);
        steps += run(&code).lines().map(|line| line.parse::<usize>().unwrap()).sum::<usize>();
    }
    assert!(steps > 400 * scale, "only {steps} steps were compared");
}

fn maude_module(rules: &[Rule]) -> String {
    let mut code = "fmod SYSTEM is protecting INT . sorts A B .\n".to_string();
    code += "vars a0 a1 : A . vars b0 b1 : B . vars int0 int1 : Int .\n";
    for (name, sort, fields) in CONSTRUCTORS {
        code += &format!("op {name} : {} -> {sort} .\n", fields.join(" "));
    }
    for Rule { left, right } in rules {
        code += &format!("eq {left} = {right} .\n");
    }
    code + "endfm\n"
}

/// The systems are confluent, since Maude's choice of equation is its own.
#[test]
fn normal_forms_are_those_of_maude() {
    if !is_installed("maude") {
        return;
    }
    let (mut generator, scale) = generator();
    let (mut script, mut cases) = (String::new(), Vec::new());
    for _ in 0..30 * scale {
        let rules = generator.confluent_system();
        let body = r#"print("{term} = {normal_form(term, compiled)}")"#;
        let module = maude_module(&rules);
        script += &module;
        for line in run(&program(&rules, &subjects(&mut generator, &rules), body)).lines() {
            let (term, ours) = line.split_once(" = ").unwrap();
            script += &format!("reduce {term} .\n");
            cases.push((module.clone(), term.to_string(), ours.to_string()));
        }
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script + "quit\n").unwrap();
    let flags = ["-no-banner", "-no-advise", "-no-wrap", "-batch"];
    let maude = finish(Command::new("maude").args(flags).arg(file.path()), b"");
    assert_eq!((maude.status, &*maude.err), (0, ""));
    let results =
        maude.out.lines().filter_map(|line| line.strip_prefix("result ")?.split_once(": "));
    let theirs: Vec<&str> = results.map(|(_, term)| term).collect();
    assert_eq!(theirs.len(), cases.len());
    for ((module, term, ours), theirs) in cases.iter().zip(theirs) {
        assert_eq!(ours, theirs, "{term} in\n{module}");
    }
    let changed = cases.iter().filter(|(_, term, ours)| term != ours).count();
    assert!(changed > 90 * scale, "only {changed} terms were rewritten");
}
