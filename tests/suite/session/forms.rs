//! A sink that asks for values as text, LaTeX and SVG, as a notebook does.

use std::io;
use tsi::{Form, Options, Session, Shown, Sink};

#[derive(Default)]
struct Notebook {
    printed: String,
    values: Vec<Shown>,
}

impl Sink for Notebook {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.printed.write(text)
    }

    fn forms(&self) -> &[Form] {
        &[Form::Latex, Form::Svg]
    }

    fn show(&mut self, value: &Shown) -> io::Result<()> {
        self.values.push(value.clone());
        Ok(())
    }
}

fn cell(code: &str) -> Notebook {
    let mut options = Options::default();
    options.interactive = true;
    let mut notebook = Notebook::default();
    Session::new(options).run("cell", code, &mut notebook).unwrap();
    notebook
}

#[test]
fn a_value_comes_in_each_form_that_it_has() {
    let notebook = cell("ring S = QQ[x, y]; print(1); x^2/2; draw(ideal(x, y)); (n: Int) => n");
    let [poly, picture, function] = &notebook.values[..] else { panic!("{:?}", notebook.values) };
    assert_eq!(notebook.printed, "1\n");
    assert_eq!((&*poly.text, poly.latex.as_deref()), ("1/2*x^2", Some(r"\frac{1}{2} x^{2}")));
    assert!(poly.svg.is_none() && picture.latex.is_none() && function.latex.is_none());
    assert!(picture.svg.as_ref().unwrap().contains("<svg"));
}

#[test]
fn a_lazy_sequence_runs_once_for_all_forms() {
    let notebook = cell("map(1..2, n => { print(n); map(1..n, k => k/2) })");
    assert_eq!(notebook.printed, "1\n2\n");
    assert_eq!(notebook.values[0].text, "[[1/2], [1/2, 1]]");
    assert_eq!(notebook.values[0].latex.as_deref(), Some(r"[[\frac{1}{2}], [\frac{1}{2}, 1]]"));
}

#[test]
fn a_value_that_is_cut_short_has_no_latex() {
    let notebook = cell("1..10^30");
    assert!(notebook.values[0].text.contains("…]") && notebook.values[0].latex.is_none());
}

#[test]
fn a_label_is_written_before_its_value() {
    let notebook = cell(r#"show("half", 1/2); show("a square", draw(cycle_graph(4)))"#);
    assert_eq!(notebook.printed, "half: a square:\n");
    assert_eq!(notebook.values[0].latex.as_deref(), Some(r"\frac{1}{2}"));
    assert!(notebook.values[1].svg.as_ref().unwrap().contains("<svg"));
}

#[test]
fn a_labelled_value_follows_the_format_and_a_picture_is_only_named() {
    let program = r#"show("half", 1/2); show("two", "a\nb"); show("C4", draw(cycle_graph(4)))"#;
    let text = crate::support::run(program);
    assert!(text.starts_with("half: 1/2\ntwo:\na\nb\nC4: <a picture;"), "{text}");
    let mut options = Options::default();
    options.format = tsi::Format::Latex;
    let latex = crate::support::try_run(options, program).unwrap();
    assert!(latex.starts_with("\\text{half:} \\frac{1}{2}\n") && latex.contains("a picture;"));
}

#[test]
fn a_label_keeps_json_and_macaulay2_readable() {
    let written = |format, program| {
        let mut options = Options::default();
        options.format = format;
        crate::support::try_run(options, program).unwrap()
    };
    let line = written(tsi::Format::Json, r#"show("a \"b\"", [1])"#);
    assert_eq!(line, "{\"version\":1,\"value\":[1],\"label\":\"a \\\"b\\\"\"}\n");
    let mut options = Options::default();
    options.arguments = vec![line];
    let loaded = crate::support::try_run(options, "let a: List<Int> = from_json(args()[0]); a");
    assert_eq!(loaded.unwrap(), "[1]\n");
    let program =
        written(tsi::Format::Macaulay2, r#"show("a\nb", 1); show("c", draw(path_graph(2)))"#);
    let code: Vec<&str> = program.lines().filter(|line| !line.starts_with("-- ")).collect();
    assert_eq!(code, ["result = 1;"]);
}

#[test]
fn a_preview_without_ans_does_not_name_it() {
    let mut options = Options::default();
    options.preview = true;
    let text = crate::support::try_run(options, "1..5000").unwrap();
    assert!(
        text.ends_with(
            "…]\n(5000 items in all; the rest was not computed, and `print` shows everything)\n"
        ),
        "{text}"
    );
}

#[test]
fn a_loop_can_show_values_without_labels() {
    let notebook = cell("for k in 2..3 { show(1/k) }");
    let typeset: Vec<_> = notebook.values.iter().map(|value| value.latex.as_deref()).collect();
    assert_eq!(typeset, [Some(r"\frac{1}{2}"), Some(r"\frac{1}{3}")]);
}

#[test]
fn a_typeset_complex_says_if_it_has_further_vertices() {
    let notebook = cell("complex(2, [[1, 2]]); complex(5, [[1, 2]])");
    let [whole, part] = [0, 1].map(|index| notebook.values[index].latex.clone().unwrap());
    assert_eq!(part, whole + r" \text{ on } [5]");
}
