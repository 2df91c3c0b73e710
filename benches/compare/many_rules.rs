//! A system of several hundred rules, written for tsi and for Maude.
//!
//! `Mix` is a random table on 24 letters. `Run` stirs three letters with it, 2^22 times.

use std::fmt::Write;

const LETTERS: usize = 24;
const DEPTH: usize = 22;

/// Each rule's parameters and sides.
fn rules() -> Vec<(&'static str, String, String)> {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut rows, mut columns): (Vec<_>, Vec<_>) = (0..LETTERS).map(|i| (i, i)).unzip();
    random.shuffle(&mut rows);
    random.shuffle(&mut columns);
    let mut rules = vec![
        ("s", "Run(Zero, s)".into(), "Stir(s)".into()),
        ("n s", "Run(Succ(n), s)".into(), "Run(n, Run(n, s))".into()),
        ("a b c", "Stir(State(a, b, c))".into(), "State(b, c, Mix(Mix(a, b), c))".into()),
    ];
    for (i, row) in rows.iter().enumerate() {
        for (j, column) in columns.iter().enumerate() {
            rules.push(("", format!("Mix(L{i}, L{j})"), format!("L{}", (row + column) % LETTERS)));
        }
    }
    rules
}

fn subject() -> String {
    format!("Run({}Zero{}, State(L0, L1, L2))", "Succ(".repeat(DEPTH), ")".repeat(DEPTH))
}

fn letters(separator: &str) -> String {
    (0..LETTERS).map(|i| format!("L{i}")).collect::<Vec<_>>().join(separator)
}

pub fn for_tsi() -> String {
    let mut text = format!(
        "type T = Zero | Succ(T) | Stir(T) | Run(T, T) | Mix(T, T) | State(T, T, T) | {}\n",
        letters(" | ")
    );
    let mut names = Vec::new();
    for (parameters, left, right) in rules() {
        let typed: Vec<_> = parameters.split_whitespace().map(|p| format!("{p}: T")).collect();
        let typed =
            if typed.is_empty() { String::new() } else { format!("({})", typed.join(", ")) };
        let name = format!("r{}", names.len());
        writeln!(text, "rule {name}{typed} = {left} -> {right}").expect("a string");
        names.push(name);
    }
    let system = format!("fold([{}], r0, (a, b) => a + b)", names[1..].join(", "));
    text + &format!("normal_form({}, {system})\n", subject())
}

pub fn for_maude() -> String {
    let mut text = format!(
        "fmod TABLE is\nsort T .\nops Zero {} : -> T .\nops Succ Stir : T -> T .\n\
         ops Run Mix : T T -> T .\nop State : T T T -> T .\nvars a b c n s : T .\n",
        letters(" ")
    );
    for (_, left, right) in rules() {
        writeln!(text, "eq {left} = {right} .").expect("a string");
    }
    text + &format!("endfm\nred {} .\nquit\n", subject())
}
