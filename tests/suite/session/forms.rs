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
