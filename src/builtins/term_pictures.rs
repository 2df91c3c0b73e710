//! Pictures and explanations of terms.

mod marking;

use super::adapter::builtins;
use crate::algebra::{Budget, Int, Result, deeper, too_large};
use crate::diagnostic::Outcome;
use crate::kinds::Picture;
use crate::notation::pictures::graph::{self, MAX_NODES};
use crate::notation::pictures::tree::Tree;
use crate::runtime::{Machine, Value};
use marking::marked;
use std::sync::Arc;

builtins![draw = draw_tree, _label = label, _term_graph = term_graph, _marked = marked];

/// A shared subterm counts each time, since it is drawn each time.
fn check_size(term: &Value) -> Result<()> {
    let mut waiting = vec![term];
    for _ in 0..MAX_NODES {
        if let Some(Value::Term(term)) = waiting.pop() {
            waiting.extend(term.fields.iter());
        }
    }
    if waiting.is_empty() {
        Ok(())
    } else {
        Err(too_large!("a term in a picture has at most {MAX_NODES} nodes"))
    }
}

/// `field` is the name under which its parent holds the value, if there is one.
fn tree(machine: &mut Machine, value: &Value, field: Option<&str>) -> Outcome<Tree> {
    let prefix = field.map_or(String::new(), |name| format!("{name}: "));
    let Value::Term(term) = value else {
        return Ok(Tree::datum(prefix + &machine.brief(value)?));
    };
    let mut children = Vec::new();
    for (child, name) in term.fields.iter().zip(&term.constructor.fields) {
        children.push(deeper(|| tree(machine, child, name.as_deref()))?);
    }
    Ok(Tree::node(prefix + &term.constructor.name, children))
}

fn draw_tree(machine: &mut Machine, term: &Value) -> Outcome<Picture> {
    check_size(term)?;
    Ok(Picture { svg: tree(machine, term, None)?.draw() })
}

/// The text of a term that joins so many others in a graph.
fn label(machine: &mut Machine, term: &Value, others: Int) -> Outcome<String> {
    if others.saturated() >= MAX_NODES as u64 {
        return Err(too_large!("a picture holds at most {MAX_NODES} terms").into());
    }
    check_size(term)?;
    machine.brief(term)
}

fn term_graph(
    budget: &Budget,
    labels: Vec<Arc<String>>,
    steps: Vec<(Int, Arc<String>, Int)>,
) -> Result<Picture> {
    let place = |index: &Int| Some(index.saturated_usize()).filter(|&i| i < labels.len());
    let steps = steps.iter();
    let steps: Vec<_> = steps
        .filter_map(|(from, rule, to)| Some((place(from)?, rule.as_str(), place(to)?)))
        .collect();
    let labels = labels.iter().map(|label| label.to_string()).collect();
    Ok(Picture { svg: graph::arrows(labels, &steps, budget)? })
}
