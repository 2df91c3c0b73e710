//! The REPL, through a pseudo-terminal.

use crate::support::{TSI, tsi};
use rexpect::session::{PtySession, spawn_command};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

/// rustyline turns bracketed paste on each time that it starts to read.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(home: &Path, flags: &[&str]) -> Terminal {
        let mut command = Command::new(TSI);
        command.args(flags).current_dir(home).env("HOME", home).env("TERM", "xterm");
        command.env_remove("XDG_DATA_HOME").env_remove("NO_COLOR");
        let mut session = spawn_command(command, Some(60_000)).unwrap();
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
fn ctrl_c_and_the_limits_keep_every_binding() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(
        home.path(),
        &["--color", "never", "--timeout", "2", "--max-memory", "300M"],
    );
    terminal.enter("var kept = 1");
    terminal.press("kept = 2; count(strongly_stable_ideals(poly_ring(4), 500))\r");
    std::thread::sleep(Duration::from_millis(400));
    let pressed = Instant::now();
    terminal.press("\x03");
    assert!(terminal.answer().contains("interrupted"));
    // Well above the promised tenth of a second, since other tests share the machine.
    assert!(pressed.elapsed() < Duration::from_secs(1));
    assert!(terminal.enter("while true { kept += 1 }").contains("time"));
    assert!(terminal.enter("var text = \"a\"; while true { text += text }").contains("memory"));
    assert_eq!(terminal.enter("kept"), "1");
}
