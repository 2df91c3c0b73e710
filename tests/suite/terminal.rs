//! The REPL, through a pseudo-terminal.

use crate::support::{TSI, tsi};
use rexpect::session::{PtySession, spawn_command};
use std::path::Path;
use std::process::Command;

/// rustyline turns bracketed paste on each time that it starts to read.
const READY: &str = "\x1b[?2004h";

const HANG_MILLISECONDS: u64 = 600_000;

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path, flags: &[&str]) -> Terminal {
        let mut command = Command::new(TSI);
        command.args(flags).current_dir(home).env("HOME", home).env("TERM", "xterm");
        command.env_remove("XDG_DATA_HOME").env_remove("NO_COLOR");
        let mut session = spawn_command(command, Some(HANG_MILLISECONDS)).unwrap();
        session.exp_string(READY).unwrap();
        Terminal(session)
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// What is printed between the end of the input and the next prompt.
    fn answer(&mut self) -> String {
        let shown = self.0.exp_string(READY).unwrap();
        shown.rsplit("\x1b[?2004l").next().unwrap().trim().replace('\r', "")
    }

    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.answer()
    }
}

#[test]
fn editing() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[]);
    terminal.press("ring");
    terminal.0.exp_string("\x1b[35mring").unwrap();
    terminal.enter(" S = QQ[x1..x5]");
    terminal.press("lex_nex\t(");
    terminal.0.exp_string("fixed_max: Bool").unwrap();
    assert_eq!(terminal.enter("x1*x3, fixed_m\t true)"), "Some(x2*x3)");
    terminal.enter("use textbook.amata_c\t");
    assert!(terminal.enter(":doc lex_algorithm").contains("Theorem 3.2"));
    assert_eq!(terminal.enter("sum([1,\r2])"), "3");
    assert_eq!(
        terminal.enter("\x1b[200~fn twice(n: Int) -> Int {\n\t2*n\n}\n\ntwice(ans)\x1b[201~"),
        "6"
    );
    terminal.enter("6*7");
    terminal.press(":quit\r");
    terminal.0.exp_eof().unwrap();
    // The history outlives the session.
    assert_eq!(Terminal::open(home.path(), &[]).enter("\x1b[A\x1b[A"), "42");
}

#[test]
fn commands() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--color", "never"]);
    terminal.enter("let n = 6");
    assert!(terminal.enter("n/0").contains("error"));
    assert!(terminal.enter(":time n + 1").starts_with("7\ntime: "));
    assert_eq!(terminal.enter(":type [n/4]"), "List<Rat>");
    assert!(terminal.enter(":vars").contains("n: Int"));
    assert!(terminal.enter(":help").contains(":reset"));
    assert!(terminal.enter(":source lex_next").contains("fn lex_successor"));
    terminal.enter(":save kept.tsi");
    assert_eq!(tsi(&[home.path().join("kept.tsi").to_str().unwrap()]).out, "7\n");
    terminal.enter(":reset");
    assert!(terminal.enter("n").contains("unknown name"));
    assert_eq!(terminal.enter(":load kept.tsi"), "7");
    assert!(terminal.enter("monomials(poly_ring(100), n)").contains("1609344100 items in all"));
}

#[test]
fn ctrl_c_and_the_memory_limit_keep_every_binding() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--color", "never", "--max-memory", "300M"]);
    terminal.enter("var kept = 1");
    // The echo of the input does not hold the product, so seeing it means that the run has begun.
    terminal.press("kept = 2; print(1111*1111); while true { kept += 1 }\r");
    terminal.0.exp_string("1234321").unwrap();
    terminal.press("\x03");
    assert!(terminal.answer().contains("interrupted"));
    assert!(terminal.enter("var text = \"a\"; while true { text += text }").contains("memory"));
    assert_eq!(terminal.enter("kept"), "1");
}

#[test]
fn a_timeout_keeps_every_binding() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--color", "never", "--timeout", "0.2"]);
    // A stalled machine can time out on any input, which is then as if it had not been entered.
    let patiently = |terminal: &mut Terminal, code: &str| {
        let mut answers = std::iter::repeat_with(|| terminal.enter(code));
        answers.find(|answer| !answer.contains("time limit")).unwrap()
    };
    patiently(&mut terminal, "var kept = 1");
    assert!(terminal.enter("while true { kept += 1 }").contains("time limit"));
    assert_eq!(patiently(&mut terminal, "kept"), "1");
}

/// A terminal that states no size has 80 columns.
#[test]
fn long_values_break_between_items() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--color", "never"]);
    let ring = "ring S = QQ[x1..x4]";
    terminal.enter(ring);
    let piped = |code: &str| tsi(&["-e", &format!("{ring}; {code}")]).out.trim().to_string();
    for code in ["maximal_ideal(S)^4", "(x1 - x2 + x3)^7", "list(1..100)"] {
        let shown = terminal.enter(code);
        assert_eq!(shown.replace('\n', " "), piped(code));
        assert!(shown.lines().all(|line| line.len() <= 80), "{shown}");
        let lines: Vec<&str> = shown.lines().collect();
        for pair in lines.windows(2) {
            assert!(pair[0].ends_with(',') || pair[1].starts_with(['+', '-']), "{shown}");
        }
    }
    for code in [
        "betti(maximal_ideal(poly_ring(30)))",
        "[join(map(1..60, k => str(k)), \", \")]",
        "print(join(map(1..60, k => str(k)), \", \"))",
        "print(\"the sum is {(x1 - x2 + x3)^7}\")",
    ] {
        assert_eq!(terminal.enter(code), piped(code));
    }
}

#[test]
fn a_long_basis_shows_its_degree_and_matrix() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--color", "never"]);
    terminal.enter("let R = poly_ring(13, GF(32003))");
    terminal.enter("let J = ideal([sum([product([R[(i + j) % 13 + 1] for j in 1..d]) for i in 1..13]) for d in 1..13])");
    terminal.press("groebner_basis(J, grevlex)\r");
    terminal.0.exp_regex(r"degree \d+, a \d+ ").unwrap();
    terminal.press("\x03");
    assert!(terminal.answer().contains("interrupted"));
}
