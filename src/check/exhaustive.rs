//! Finds a value that no arm of a `match` covers (Maranget, "Warnings for pattern matching").
//!
//! The arms are the rows of a matrix. Each shape that the first column's type can have keeps the
//! rows that allow it and opens up into its parts. A shape that no row keeps is a missing case.

use super::declarations::DeclaredType;
use super::tree::{Literal, Pattern};
use super::types::{Head, Type};
use crate::diagnostic::{Outcome, Problem, Span};
use crate::kinds::terms::Constructor;

#[derive(Clone, Copy)]
enum Shape<'a> {
    Bool(bool),
    None,
    Some,
    Tuple,
    Term(&'a Constructor),
    /// A list of this length or, if the flag is set, at least this.
    List(usize, bool),
    /// A value that only a name or `_` covers.
    Other,
}

type Row<'a> = Vec<Option<&'a Pattern>>;

pub fn check<'a>(
    patterns: impl Iterator<Item = &'a Pattern>,
    ty: &Type,
    declared: &[DeclaredType],
    span: Span,
) -> Outcome<()> {
    let rows: Vec<Row> = patterns.map(|pattern| vec![Some(pattern)]).collect();
    let mut fuel = 2_000_000;
    match missing(&rows, std::slice::from_ref(ty), declared, &mut fuel) {
        _ if fuel == 0 => Err(Problem::limit("this `match` has too many cases to check")
            .at(span)
            .hint("end it with `_ => …`")),
        Some(case) => {
            Err(Problem::typing(span, format!("this `match` does not cover `{}`", case[0]))
                .hint("add an arm for it"))
        }
        None => Ok(()),
    }
}

fn is_open(pattern: Option<&Pattern>) -> bool {
    pattern.is_none_or(|pattern| matches!(pattern, Pattern::Wildcard | Pattern::Variable(_)))
}

fn missing(
    rows: &[Row],
    types: &[Type],
    declared: &[DeclaredType],
    fuel: &mut usize,
) -> Option<Vec<String>> {
    *fuel = fuel.saturating_sub(1 + rows.len() * types.len() / 8);
    if *fuel == 0 || rows.iter().any(|row| row.iter().all(|pattern| is_open(*pattern))) {
        return None;
    }
    let Some((ty, later)) = types.split_first() else { return Some(Vec::new()) };
    shapes(ty, rows, declared).into_iter().find_map(|(shape, parts)| {
        let kept = rows.iter().filter_map(|row| {
            Some([opened(row[0], shape, parts.len())?, row[1..].to_vec()].concat())
        });
        let mut case =
            missing(&kept.collect::<Vec<_>>(), &[&parts, later].concat(), declared, fuel)?;
        let inside = case.drain(..parts.len()).collect::<Vec<_>>().join(", ");
        let shown = match shape {
            Shape::Bool(value) => value.to_string(),
            Shape::None => "None".into(),
            Shape::Some => format!("Some({inside})"),
            Shape::Term(constructor) if parts.is_empty() => constructor.name.to_string(),
            Shape::Term(constructor) => format!("{}({inside})", constructor.name),
            Shape::Tuple => format!("({inside})"),
            Shape::List(_, longer) => format!("[{inside}{}]", if longer { ", .." } else { "" }),
            Shape::Other => "_".into(),
        };
        case.insert(0, shown);
        Some(case)
    })
}

fn shapes<'a>(
    ty: &Type,
    rows: &[Row],
    declared: &'a [DeclaredType],
) -> Vec<(Shape<'a>, Vec<Type>)> {
    match ty {
        Type::Never => Vec::new(),
        _ if rows.iter().all(|row| is_open(row[0])) => vec![(Shape::Other, Vec::new())],
        Type::Bool => vec![(Shape::Bool(true), Vec::new()), (Shape::Bool(false), Vec::new())],
        Type::Declared(nominal, arguments) => {
            let own = &declared[nominal.id];
            let constructors = own.variants.iter().map(|variant| &*variant.constructor);
            constructors
                .map(|each| (Shape::Term(each), own.field_types(each.variant, arguments)))
                .collect()
        }
        Type::Compound(Head::Option, parts) => {
            vec![(Shape::None, Vec::new()), (Shape::Some, parts.to_vec())]
        }
        Type::Compound(Head::Tuple, parts) => vec![(Shape::Tuple, parts.to_vec())],
        Type::Compound(Head::List | Head::Seq, parts) => {
            // From this length on, no pattern tells one length from another.
            let mut exact = 1;
            let mut before = 0;
            let mut after = 0;
            for row in rows {
                match row[0] {
                    Some(Pattern::List(items, None)) => exact = exact.max(items.len() + 1),
                    Some(Pattern::List(items, Some(rest))) => {
                        before = before.max(*rest);
                        after = after.max(items.len() - rest - 1);
                    }
                    _ => {}
                }
            }
            let longest = exact.max(before + after);
            (0..=longest)
                .map(|length| {
                    (Shape::List(length, length == longest), vec![parts[0].clone(); length])
                })
                .collect()
        }
        _ => vec![(Shape::Other, Vec::new())],
    }
}

/// The patterns for the parts of the shape, if this pattern allows it.
fn opened<'a>(pattern: Option<&'a Pattern>, shape: Shape, parts: usize) -> Option<Row<'a>> {
    if is_open(pattern) {
        return Some(vec![None; parts]);
    }
    match (pattern?, shape) {
        (Pattern::Literal(Literal::Bool(own)), Shape::Bool(value)) if *own == value => {
            Some(Vec::new())
        }
        (Pattern::Literal(Literal::None), Shape::None) => Some(Vec::new()),
        (Pattern::Some(inner), Shape::Some) => Some(vec![Some(inner)]),
        (Pattern::Term(variant, fields), Shape::Term(own)) if own.variant == *variant => {
            Some(fields.iter().map(Some).collect())
        }
        (Pattern::Tuple(items), Shape::Tuple) => Some(items.iter().map(Some).collect()),
        (Pattern::List(items, None), Shape::List(length, _)) if items.len() == length => {
            Some(items.iter().map(Some).collect())
        }
        (Pattern::List(items, Some(rest)), Shape::List(length, _)) => {
            let middle = std::iter::repeat_n(None, (length + 1).checked_sub(items.len())?);
            Some(
                items[..*rest]
                    .iter()
                    .map(Some)
                    .chain(middle)
                    .chain(items[rest + 1..].iter().map(Some))
                    .collect(),
            )
        }
        _ => None,
    }
}
