//! The limits in a live session, where no exit of the process can stand in for them.

use crate::support::run;
use std::io;
use std::time::Duration;
use tsi::{DiagnosticKind, Interrupter, Options, Session, Sink};

/// Each takes hours, on any machine, inside one operation of the language.
const ENDLESS: &[&str] = &[
    "let f = sum([x^k for k in 1..2000]); let g = f/3^3000000; print(); g + f/5^2000000",
    "let f = sum([x^k for k in 1..2000]); let g = f*3^3000000; print(); str(g)",
    "print(); sum([1/(3^3000000 + 5^(2000000 + k)) for k in 1..1000])",
    "let p = hilbert(t => (1 + t)^500); let q = p/3^3000000; print(); q == p/5^2000000",
    "let m = shared(list(1..1000)); print(); m == m",
    "let m = shared(list(1..1000)); print(); m < m",
    "let m = shared([x]); print(); m in set([m])",
    "let m = shared(list(1..1000)); print(); len(sort([m, m]))",
    "let m = shared(list(1..1000)); print(); len(tally([Some(m)]))",
];

const SETUP: &str = "ring S = QQ[x]; let kept = 7
    fn copies<T>(item: T) -> List<T> = [item for _ in 1..1000]
    fn shared<T>(item: T) -> List<List<List<List<List<T>>>>> = copies(copies(copies(copies(copies(item)))))";

#[test]
fn a_timeout_ends_any_one_operation() {
    for code in ENDLESS {
        let mut options = Options::default();
        options.timeout = Some(Duration::from_millis(300));
        let program = format!("{SETUP}\n{code}");
        let error = Session::new(options).run("input", program, &mut String::new()).unwrap_err();
        assert_eq!(error.message, "the time limit was reached", "{code}");
        assert!(error.location.is_some(), "{code}");
    }
}

/// Interrupts the run a moment after its first output.
struct Impatient(Interrupter);

impl Sink for Impatient {
    fn write(&mut self, _: &str) -> io::Result<()> {
        let interrupter = self.0.clone();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(30));
            interrupter.interrupt();
        });
        Ok(())
    }
}

#[test]
fn an_interrupt_ends_any_one_operation_and_the_session_lives() {
    let mut session = Session::new(Options::default());
    session.run("setup", SETUP, &mut String::new()).unwrap();
    for code in ENDLESS {
        let mut sink = Impatient(session.interrupter());
        let error = session.run("input", code, &mut sink).unwrap_err();
        assert_eq!(error.kind, DiagnosticKind::Interrupted, "{code}: {error}");
        let mut output = String::new();
        session.run("input", "kept*2^70 // 2^70", &mut output).unwrap();
        assert_eq!(output, "7\n");
    }
}

#[test]
fn values_of_any_depth_compare_print_and_are_dropped() {
    for (wrapped, overhead) in [
        ("[[[[x]]]]", "[[[[]]]]"),
        ("((((x, 0), 0), 0), 0)", "((((, 0), 0), 0), 0)"),
        ("Some(Some(Some(x)))", "Some(Some(Some()))"),
        ("dict([(0, [x])])", "dict([(0, [])])"),
        ("set([x])", "set([])"),
    ] {
        let program = format!(
            "ring S = GF(7)[y]
            fn nest<T>(x: T, n: Int) -> (Bool, Int, Int) =
                if n == 0 {{ (x == x, len(unique([x, x])), len(str(x))) }} else {{ nest({wrapped}, n - 1) }}
            nest(y + 1, 90000)"
        );
        assert_eq!(run(&program), format!("(true, 1, {})\n", 5 + 90000 * overhead.len()));
    }
}

#[test]
fn a_long_value_is_cut_between_its_parts() {
    for (code, ending, note) in [
        ("maximal_ideal(poly_ring(9))^6", ", …", "3003 generators in all"),
        ("complete_symmetric(poly_ring(9), 6)", " + …", "3003 terms in all"),
        ("[maximal_ideal(poly_ring(9))^6]", ", …]", "1 items in all"),
        ("points(poly_ring(1), [[k] for k in 1..500])", ", …", "500 points in all"),
        ("tally(1..5000)", "…])", "5000 entries in all"),
    ] {
        let output = super::converse(&[code]).1;
        let (shown, said) = output.split_once('\n').unwrap();
        assert!(shown.len() < 2100 && shown.ends_with(ending) && said.contains(note), "{output}");
    }
}
