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
    assert!(latex.starts_with("half: \\frac{1}{2}\n") && latex.contains("C4: <a picture;"));
}

#[test]
fn a_preview_without_ans_does_not_name_it() {
    let mut options = Options::default();
    options.preview = true;
    let text = crate::support::try_run(options, "1..5000").unwrap();
    assert!(text.ends_with("…]\n(5000 items in all; `print` shows everything)\n"), "{text}");
}
