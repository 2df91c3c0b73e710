//! Shows the values of the top level and of `show`, in the session's format and the sink's forms.

use super::adapter::builtins;
use super::output::{json_document, to_json, to_m2};
use crate::algebra::{Int, brief};
use crate::diagnostic::{DiagnosticKind, Outcome};
use crate::notation::{Extent, Latex, json, latex};
use crate::runtime::{Flow, Form, Format, Machine, Printer, Shown, Value, View};

/// The length from which a preview leaves out the rest of a value.
const PREVIEW: usize = 2000;
const UNDRAWN: &str = "<a picture; the browser and Jupyter draw it, and `save` writes it>";

builtins![show, show = show_unlabelled, _show = show_top_level];

fn show(machine: &mut Machine, label: &str, value: &Value) -> Outcome<()> {
    machine.allow_effect()?;
    if machine.settings.format == Format::Json {
        let document = to_json(machine, value)?;
        return machine.write(&(json::labelled(label, &document) + "\n"));
    }
    let forms = machine.wanted_forms();
    let shown = match svg_of(value) {
        // A picture in a lesson should neither flood a terminal nor end the run.
        Some(svg) => Shown {
            text: remark(UNDRAWN, machine.settings.format),
            latex: None,
            svg: forms.contains(&Form::Svg).then(|| svg.into()),
        },
        None => in_forms(machine, value, &forms, Rest::ByPrint)?,
    };
    let is_block = machine.settings.format == Format::Macaulay2
        || shown.svg.is_some()
        || shown.text.contains('\n');
    let heading = remark(&format!("{label}:"), machine.settings.format);
    machine.write(&(heading + if is_block { "\n" } else { " " }))?;
    if forms.is_empty() { machine.write(&(shown.text + "\n")) } else { machine.show(&shown) }
}

/// Words that can stand among values in a format.
fn remark(words: &str, format: Format) -> String {
    match format {
        Format::Latex => latex::text(words),
        Format::Macaulay2 => format!("-- {}", words.replace('\n', "\n-- ")),
        Format::Text | Format::Json => words.into(),
    }
}

fn show_unlabelled(machine: &mut Machine, value: &Value) -> Outcome<()> {
    machine.allow_effect()?;
    display(machine, value, Rest::ByPrint)
}

/// Shows the value of a top-level expression.
fn show_top_level(machine: &mut Machine, value: &Value) -> Outcome<()> {
    display(machine, value, if machine.settings.binds_ans { Rest::InAns } else { Rest::ByPrint })
}

fn display(machine: &mut Machine, value: &Value, rest: Rest) -> Outcome<()> {
    let forms = machine.wanted_forms();
    if !forms.is_empty() {
        let shown = in_forms(machine, value, &forms, rest)?;
        return machine.show(&shown);
    }
    let flow = if machine.settings.abbreviate { Flow::Cut(PREVIEW) } else { Flow::Stream };
    let mut printer = Printer::new(flow);
    write_top_level(machine, value, &mut printer, rest)?;
    printer.end_line(machine)
}

/// How the user gets at the whole of a value that is cut short.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rest {
    /// It is bound to `ans`.
    InAns,
    /// By writing `print` around the expression.
    ByPrint,
}

fn in_forms(machine: &mut Machine, value: &Value, forms: &[Form], rest: Rest) -> Outcome<Shown> {
    let flow = if machine.settings.abbreviate { Flow::Cut(PREVIEW) } else { Flow::Keep };
    let mut printer = if forms.is_empty() { Printer::new(flow) } else { Printer::recording(flow) };
    write_top_level(machine, value, &mut printer, rest)?;
    let mut shown = Shown::default();
    if forms.contains(&Form::Latex) && !printer.was_cut && machine.settings.format == Format::Text {
        let mut typesetter = printer.again();
        match typesetter.value(value, &mut Latex, machine) {
            Ok(()) => shown.latex = Some(typesetter.out.text),
            // A function or a picture has no LaTeX.
            Err(problem) if problem.kind == DiagnosticKind::Runtime => {}
            Err(problem) => return Err(problem),
        }
    }
    if forms.contains(&Form::Svg) {
        shown.svg = svg_of(value).map(String::from);
    }
    shown.text = printer.out.text;
    Ok(shown)
}

pub fn svg_of(value: &Value) -> Option<&str> {
    if let View::Object(object) = value.view() { object.svg() } else { None }
}

fn write_top_level(
    machine: &mut Machine,
    value: &Value,
    printer: &mut Printer,
    rest: Rest,
) -> Outcome<()> {
    match machine.settings.format {
        Format::Latex => printer.value(value, &mut Latex, machine)?,
        Format::Macaulay2 => printer.out.text = to_m2(machine, value)?,
        Format::Json => json_document(machine, value, printer)?,
        Format::Text if machine.settings.abbreviate && svg_of(value).is_some() => {
            printer.out.push(match rest {
                Rest::InAns => "<a picture; `save(ans, \"picture.svg\")` writes it>",
                Rest::ByPrint => "<a picture; `save` writes it>",
            })?
        }
        Format::Text => printer.bare(value, machine)?,
    }
    if printer.was_cut {
        printer.out.push(&way_to_the_rest(machine, value, rest))?;
    }
    Ok(())
}

/// What is said under a value that has been cut.
fn way_to_the_rest(machine: &mut Machine, value: &Value, rest: Rest) -> String {
    let counted = |count: Int, noun| Some(format!("{} {noun} in all", brief(count)));
    let (size, parts) = match value.view() {
        View::List(_) | View::Seq => {
            let size = value.size(machine).ok().flatten();
            (size.and_then(|size| counted(size, "items")), Some("ans".to_string()))
        }
        View::Set(set) => (counted(set.len().into(), "items"), Some("ans".into())),
        View::Map(map) => (counted(map.len().into(), "entries"), Some("list(ans)".into())),
        View::Object(object) if let Extent::Listed { count, noun, function } = object.extent() => {
            (counted(count.into(), noun), Some(format!("{function}(ans)")))
        }
        View::Object(_)
        | View::Number
        | View::None
        | View::Some(_)
        | View::Tuple(_)
        | View::Term(_)
        | View::Function => (None, None),
    };
    let size = size.unwrap_or("only the beginning is shown".into());
    if rest == Rest::ByPrint {
        let is_lazy = matches!(value.view(), View::Seq);
        let unread = if is_lazy { "the rest was not computed, and " } else { "" };
        return format!("\n({size}; {unread}`print` shows everything)");
    }
    let further = parts.map(|parts| format!(", and `drop({parts}, n)` what follows the first n"));
    format!("\n({size}; `print(ans)` shows everything{})", further.unwrap_or_default())
}
