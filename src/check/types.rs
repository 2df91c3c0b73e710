//! Types, and the implicit conversions between them.

use crate::diagnostic::{Outcome, Problem, Span};
use crate::kinds::{Kind, with_kinds};
use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

macro_rules! types {
    (copied { $($small:ident($small_type:ty))* } shared { $($kind:ident($type:ty))* }) => {
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Type {
            /// Has no values: the items of `[]`, and the result of `error` or `return`.
            Never,
            /// The literal `1`, an `Int` that also converts to a `Monomial`.
            One,
            /// In an expected type: not known yet.
            Hole,
            /// A type parameter, and a number that tells it from others of its name.
            Parameter(Rc<str>, usize),
            Compound(Head, Rc<[Type]>),
            /// A type with variants, and its arguments.
            Declared(Rc<Nominal>, Rc<[Type]>),
            Int,
            Rat,
            $($small,)*
            $($kind,)*
        }

        pub const SIMPLE_TYPES: &[(&str, Type)] = &[
            ("Int", Type::Int),
            ("Rat", Type::Rat),
            $((<$small_type as Kind>::NAME, Type::$small),)*
            $((<$type as Kind>::NAME, Type::$kind),)*
        ];
    };
}

with_kinds!(types);

pub type TypeId = usize;

/// What tells one declared type from all others, also from an earlier one of its name.
#[derive(Debug, PartialEq, Eq)]
pub struct Nominal {
    pub id: TypeId,
    pub name: Rc<str>,
    /// Whether a function in it takes values of its arguments, so that it cannot convert with them.
    pub is_invariant: Cell<bool>,
}

/// A function's parts are its parameters and then its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    List,
    Seq,
    Set,
    Map,
    Option,
    Tuple,
    Function,
}

/// What a conversion does at run time. An `Int` already is a `Rat` there, and a list a `Seq`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conversion {
    Same,
    ToMonomial,
    ToPoly,
    ToHilbertPoly,
    ToPolyIdeal,
    /// Of each item of a list, set, sequence or option. A set comes out as a list.
    Items(Box<Conversion>),
    Fields(Vec<Conversion>),
}

impl Type {
    pub fn unit() -> Type {
        Type::tuple(Vec::new())
    }

    pub fn tuple(fields: Vec<Type>) -> Type {
        Type::Compound(Head::Tuple, fields.into())
    }

    pub fn of(head: Head, item: Type) -> Type {
        Type::Compound(head, Rc::new([item]))
    }

    pub fn function(mut parameters: Vec<Type>, result: Type) -> Type {
        parameters.push(result);
        Type::Compound(Head::Function, parameters.into())
    }

    pub fn parts(&self, wanted: Head) -> Option<&[Type]> {
        match self {
            Type::Compound(head, parts) if *head == wanted => Some(parts),
            _ => None,
        }
    }

    /// The parameters and the result.
    pub fn signature(&self) -> Option<(&[Type], &Type)> {
        self.parts(Head::Function)?.split_last().map(|(result, parameters)| (parameters, result))
    }

    /// Whether a value of this type can stand before the brackets of a call.
    pub fn is_callable(&self) -> bool {
        *self == Type::HilbertPoly || self.signature().is_some()
    }

    /// The item of whatever converts to a `Seq`.
    pub fn item(&self) -> Option<&Type> {
        match self {
            Type::Compound(Head::List | Head::Seq | Head::Set, parts) => parts.first(),
            Type::Never => Some(self),
            _ => None,
        }
    }

    pub fn is_unit(&self) -> bool {
        *self == Type::Never || self.parts(Head::Tuple).is_some_and(<[Type]>::is_empty)
    }

    pub fn any(&self, test: &mut impl FnMut(&Type) -> bool) -> bool {
        test(self)
            || matches!(self, Type::Compound(_, parts) | Type::Declared(_, parts) if parts.iter().any(|part| part.any(test)))
    }

    pub fn mentions(&self, wanted: &Type) -> bool {
        self.any(&mut |part| part == wanted)
    }

    /// Replaces each part that has no parts of its own.
    pub fn replace(&self, leaf: &impl Fn(&Type) -> Option<Type>) -> Type {
        match self {
            Type::Compound(head, parts) => {
                Type::Compound(*head, parts.iter().map(|part| part.replace(leaf)).collect())
            }
            Type::Declared(nominal, parts) => Type::Declared(
                nominal.clone(),
                parts.iter().map(|part| part.replace(leaf)).collect(),
            ),
            _ => leaf(self).unwrap_or_else(|| self.clone()),
        }
    }

    /// The type once the value has a name, and is no longer a literal.
    pub fn settled(&self) -> Type {
        self.replace(&|leaf| (*leaf == Type::One).then_some(Type::Int))
    }

    /// The conversion to another type, and the number of steps in it.
    pub fn conversion(&self, target: &Type) -> Option<(Conversion, u32)> {
        use Type::*;
        Some(match (self, target) {
            (Never, _) | (_, Hole) | (One, Int) => (Conversion::Same, 0),
            (One | Int, Rat) => (Conversion::Same, 1),
            (One, Monomial) => (Conversion::ToMonomial, 1),
            (One | Int, Poly) => (Conversion::ToPoly, 2),
            (Rat | Monomial, Poly) => (Conversion::ToPoly, 1),
            (One | Int, HilbertPoly) => (Conversion::ToHilbertPoly, 2),
            (Rat, HilbertPoly) => (Conversion::ToHilbertPoly, 1),
            (Ideal, PolyIdeal) => (Conversion::ToPolyIdeal, 1),
            (Compound(from, parts), Compound(to, targets)) if parts.len() == targets.len() => {
                return compound_conversion(*from, parts, *to, targets);
            }
            _ if self == target => (Conversion::Same, 0),
            (Declared(from, parts), Declared(to, targets)) if from == to => {
                return declared_conversion(from, parts, targets);
            }
            _ => return None,
        })
    }

    pub fn conversion_cost(&self, target: &Type) -> Option<u32> {
        self.conversion(target).map(|(_, steps)| steps)
    }

    /// The nearest type to which both convert.
    pub fn join(&self, other: &Type) -> Option<Type> {
        let holds_both =
            |common: &Type| self.conversion(common).is_some() && other.conversion(common).is_some();
        if let (Type::Compound(left, a), Type::Compound(right, b)) = (self, other) {
            let parts: Rc<[Type]> =
                a.iter().zip(b.iter()).map(|(a, b)| a.join(b)).collect::<Option<_>>()?;
            return [*left, *right, Head::Seq]
                .into_iter()
                .map(|head| Type::Compound(head, parts.clone()))
                .find(holds_both);
        }
        if let (Type::Declared(nominal, a), Type::Declared(_, b)) = (self, other) {
            let parts = a.iter().zip(b.iter()).map(|(a, b)| a.join(b)).collect::<Option<_>>()?;
            return Some(Type::Declared(nominal.clone(), parts)).filter(holds_both);
        }
        [self, other, &Type::Poly].into_iter().find(|common| holds_both(common)).cloned()
    }
}

/// A term is never rebuilt, so its arguments convert only where values stay as they are.
fn declared_conversion(
    nominal: &Nominal,
    parts: &[Type],
    targets: &[Type],
) -> Option<(Conversion, u32)> {
    let mut steps = 0;
    for (part, target) in parts.iter().zip(targets) {
        let (Conversion::Same, cost) = part.conversion(target)? else { return None };
        if nominal.is_invariant.get() && part != target && !target.mentions(&Type::Hole) {
            return None;
        }
        steps += cost;
    }
    Some((Conversion::Same, steps))
}

fn compound_conversion(
    from: Head,
    parts: &[Type],
    to: Head,
    targets: &[Type],
) -> Option<(Conversion, u32)> {
    let to_sequence = matches!((from, to), (Head::List | Head::Set, Head::Seq));
    if from != to && !to_sequence {
        return None;
    }
    let mut inner = Vec::new();
    let mut steps = u32::from(to_sequence);
    for (index, (part, target)) in parts.iter().zip(targets).enumerate() {
        let is_parameter = from == Head::Function && index + 1 < parts.len();
        let (conversion, cost) =
            if is_parameter { target.conversion(part) } else { part.conversion(target) }?;
        if cost > 0 && matches!(to, Head::Set | Head::Map)
            || to == Head::Function && conversion != Conversion::Same
        {
            return None;
        }
        inner.push(conversion);
        steps += cost;
    }
    let conversion = match to {
        _ if inner.iter().all(|part| *part == Conversion::Same)
            && (from, to) != (Head::Set, Head::Seq) =>
        {
            Conversion::Same
        }
        Head::Tuple => Conversion::Fields(inner),
        _ => Conversion::Items(Box::new(inner.pop()?)),
    };
    Some((conversion, steps))
}

/// Types can double with each `let` or alias, so their size needs a bound of its own.
pub fn check_size(ty: &Type, span: Span) -> Outcome<()> {
    const MAX_TYPE_SIZE: usize = 10_000;
    let mut parts = 0;
    let is_too_large = ty.any(&mut |_| {
        parts += 1;
        parts > MAX_TYPE_SIZE
    });
    if is_too_large {
        return Err(
            Problem::limit(format!("this type has more than {MAX_TYPE_SIZE} parts")).at(span)
        );
    }
    Ok(())
}

pub fn listed(types: &[Type]) -> String {
    let shown = types.iter().take(12).map(Type::to_string);
    shown.chain((types.len() > 12).then(|| "…".to_string())).collect::<Vec<_>>().join(", ")
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Never | Type::Hole => out.write_str("_"),
            Type::One => out.write_str("Int"),
            Type::Parameter(name, _) => out.write_str(name),
            Type::Declared(nominal, parts) if parts.is_empty() => out.write_str(&nominal.name),
            Type::Declared(nominal, parts) => write!(out, "{}<{}>", nominal.name, listed(parts)),
            Type::Compound(Head::Tuple, parts) => write!(out, "({})", listed(parts)),
            Type::Compound(head, parts) => match self.signature() {
                Some((parameters, result)) => write!(out, "fn({}) -> {result}", listed(parameters)),
                None => write!(out, "{head:?}<{}>", listed(parts)),
            },
            simple => {
                let named = SIMPLE_TYPES.iter().find(|(_, ty)| ty == simple);
                out.write_str(named.map_or("_", |(name, _)| name))
            }
        }
    }
}
