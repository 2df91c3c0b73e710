//! The values of a running program: immutable, cheap to copy, and able to cross threads.

use super::code::Function;
use super::sequence::Seq;
use super::{Map, Nested, Set, Term};
use crate::algebra::{self, Budget, Int, Rat};
use crate::diagnostic::{Outcome, Problem};
use crate::kinds::{Kind, Schema, with_kinds};
use crate::notation::Written;
use num_bigint::BigInt;
use num_rational::Ratio;
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::sync::Arc;

pub type List = Nested<Vec<Value>>;
pub type Fields = SmallVec<[Value; 3]>;

/// A lambda with the values that it copied.
pub struct Closure {
    pub function: Arc<Function>,
    pub captured: List,
}

/// Reads a value as a Rust type. The checker has made sure that it is one.
pub trait FromValue<'a>: Sized {
    fn from_value(value: &'a Value) -> Option<Self>;
}

/// A value by its structure. Code that walks values matches on this with no wildcard arm, so the
/// compiler lists what a new container needs.
pub enum View<'a> {
    Number,
    /// One of the `kinds`.
    Object(&'a dyn Written),
    None,
    Some(&'a Value),
    /// `()` has no fields.
    Tuple(&'a [Value]),
    List(&'a [Value]),
    Term(&'a Term),
    Set(&'a Set),
    Map(&'a Map),
    Seq,
    Function,
}

/// The conversions of a variant that holds its contents behind a pointer.
macro_rules! shared {
    ($($variant:ident($type:ty))*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Value {
                Value::$variant(Arc::new(value))
            }
        }

        impl From<Arc<$type>> for Value {
            fn from(value: Arc<$type>) -> Value {
                Value::$variant(value)
            }
        }

        impl<'a> FromValue<'a> for &'a $type {
            #[inline]
            fn from_value(value: &'a Value) -> Option<&'a $type> {
                if let Value::$variant(value) = value { Some(value) } else { None }
            }
        }

        impl FromValue<'_> for Arc<$type> {
            fn from_value(value: &Value) -> Option<Arc<$type>> {
                if let Value::$variant(value) = value { Some(value.clone()) } else { None }
            }
        }
    )*};
}

/// The conversions of a variant that holds its contents itself.
macro_rules! copied {
    ($($variant:ident($type:ty))*) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from(value: $type) -> Value {
                Value::$variant(value)
            }
        }

        impl FromValue<'_> for $type {
            #[inline]
            fn from_value(value: &Value) -> Option<$type> {
                if let Value::$variant(value) = value { Some(*value) } else { None }
            }
        }
    )*};
}

macro_rules! values {
    (copied { $($small:ident($small_type:ty))* } shared { $($kind:ident($type:ty))* }) => {
        /// An `Int` also serves as a `Rat`, and a `List` as a `Seq`.
        #[derive(Clone, Default)]
        #[repr(u64)]
        pub enum Value {
            #[default]
            Unit,
            /// A global whose statement has not run yet.
            Unset,
            None,
            Int(i64),
            $($small($small_type),)*
            Big(Arc<BigInt>),
            Fraction(Arc<Ratio<Int>>),
            Some(Arc<Nested<Value>>),
            Tuple(Arc<Nested<Fields>>),
            List(Arc<List>),
            Term(Arc<Term>),
            Set(Arc<Set>),
            Map(Arc<Map>),
            Seq(Arc<Seq>),
            Function(Arc<Closure>),
            /// The hidden argument that tells a builtin which type to read.
            Schema(Arc<Schema>),
            $($kind(Arc<$type>),)*
        }

        copied!(Int(i64) $($small($small_type))*);
        shared!(Term(Term) Set(Set) Map(Map) Seq(Seq) Function(Closure) $($kind($type))*);

        impl Value {
            #[inline]
            pub fn view(&self) -> View<'_> {
                match self {
                    Value::Unit | Value::Unset | Value::Schema(_) => View::Tuple(&[]),
                    Value::Int(_) | Value::Big(_) | Value::Fraction(_) => View::Number,
                    Value::None => View::None,
                    Value::Some(inner) => View::Some(inner),
                    Value::Tuple(fields) => View::Tuple(fields),
                    Value::List(items) => View::List(items),
                    Value::Term(term) => View::Term(term),
                    Value::Set(set) => View::Set(set),
                    Value::Map(map) => View::Map(map),
                    Value::Seq(_) => View::Seq,
                    Value::Function(_) => View::Function,
                    $(Value::$small(object) => View::Object(object),)*
                    $(Value::$kind(object) => View::Object(&**object),)*
                }
            }

            /// `Kind::compare`, or `None` unless these are objects of one kind.
            #[inline]
            pub fn compare_objects(&self, other: &Value) -> Option<algebra::Result<Ordering>> {
                Some(match (self, other) {
                    $((Value::$small(a), Value::$small(b)) => Kind::compare(a, b),)*
                    $((Value::$kind(a), Value::$kind(b)) => Kind::compare(&**a, b),)*
                    _ => return None,
                })
            }

            #[inline]
            pub fn is_lazy_object(&self) -> bool {
                $((<$type as Kind>::IS_LAZY && matches!(self, Value::$kind(_))))||*
            }

            /// `Kind::prepare`, if this is an object.
            pub fn prepare_object(&self, budget: &Budget) -> algebra::Result<()> {
                $(if let Value::$kind(object) = self {
                    object.prepare(budget)?;
                })*
                Ok(())
            }
        }
    };
}

with_kinds!(values);

impl Value {
    #[inline]
    pub fn to<'a, T: FromValue<'a>>(&'a self) -> Outcome<T> {
        T::from_value(self).ok_or_else(Value::wrong_type)
    }

    #[cold]
    pub fn wrong_type() -> Box<Problem> {
        Problem::runtime("internal error: a value does not have the type that the checker gave it")
            .hint("this is a fault in tsi; please report it with the program")
    }

    /// A copy, made without a call where the value is a small integer.
    #[inline(always)]
    pub fn copy(&self) -> Value {
        if let Value::Int(n) = self { Value::Int(*n) } else { self.clone() }
    }

    /// Whether there is nothing behind the value, to free or to look into.
    #[inline(always)]
    pub fn is_immediate(&self) -> bool {
        matches!(self, Value::Unit | Value::Int(_) | Value::Bool(_))
    }

    /// Drops the value, without a call where there is nothing to free.
    #[inline(always)]
    pub fn release(self) {
        if self.is_immediate() {
            std::mem::forget(self);
        }
    }

    pub fn from_digits(digits: &str) -> Outcome<Value> {
        crate::algebra::limits::check_digits(digits)?;
        Ok(digits.parse::<Int>().map_err(|()| Value::wrong_type())?.into())
    }

    pub fn tuple(fields: impl IntoIterator<Item = Value>) -> Value {
        let fields: Fields = fields.into_iter().collect();
        if fields.is_empty() { Value::Unit } else { Value::Tuple(Arc::new(Nested(fields))) }
    }

    /// The fields of a tuple.
    pub fn fields(&self) -> &[Value] {
        match self {
            Value::Tuple(fields) => fields,
            Value::Term(term) => &term.fields,
            _ => &[],
        }
    }

    pub fn field<'a, T: FromValue<'a>>(&'a self, index: usize) -> Outcome<T> {
        self.fields().get(index).ok_or_else(Value::wrong_type)?.to()
    }

    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Value {
        Value::List(Arc::new(Nested(items.into_iter().map(Into::into).collect())))
    }
}

impl From<Int> for Value {
    #[inline]
    fn from(n: Int) -> Value {
        match n {
            Int::Small(n) => Value::Int(n),
            Int::Big(n) => Value::Big(n),
        }
    }
}

impl From<Rat> for Value {
    fn from(q: Rat) -> Value {
        match q {
            Rat::Int(n) => n.into(),
            Rat::Fraction(q) => Value::Fraction(q),
        }
    }
}

macro_rules! through {
    ($($from:ty => $via:ty),*) => {$(
        impl From<$from> for Value {
            fn from(value: $from) -> Value {
                <$via>::from(value).into()
            }
        }
    )*};
}
through!(u32 => i64, u64 => Int, usize => Int, &str => String);

impl From<()> for Value {
    fn from((): ()) -> Value {
        Value::Unit
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::list(items)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Value {
        option.map_or(Value::None, |inner| Value::Some(Arc::new(Nested(inner.into()))))
    }
}

impl<A: Into<Value>, B: Into<Value>> From<(A, B)> for Value {
    fn from((a, b): (A, B)) -> Value {
        Value::tuple([a.into(), b.into()])
    }
}

impl<A: Into<Value>, B: Into<Value>, C: Into<Value>> From<(A, B, C)> for Value {
    fn from((a, b, c): (A, B, C)) -> Value {
        Value::tuple([a.into(), b.into(), c.into()])
    }
}

impl<'a> FromValue<'a> for &'a str {
    fn from_value(value: &'a Value) -> Option<&'a str> {
        if let Value::Str(text) = value { Some(text) } else { None }
    }
}

impl FromValue<'_> for Int {
    #[inline]
    fn from_value(value: &Value) -> Option<Int> {
        match value {
            Value::Int(n) => Some(Int::Small(*n)),
            Value::Big(n) => Some(Int::Big(n.clone())),
            _ => None,
        }
    }
}

impl FromValue<'_> for Rat {
    fn from_value(value: &Value) -> Option<Rat> {
        if let Value::Fraction(q) = value {
            Some(Rat::Fraction(q.clone()))
        } else {
            Int::from_value(value).map(Rat::Int)
        }
    }
}

impl<'a> FromValue<'a> for &'a Value {
    fn from_value(value: &'a Value) -> Option<&'a Value> {
        Some(value)
    }
}

impl<'a> FromValue<'a> for &'a [Value] {
    fn from_value(value: &'a Value) -> Option<&'a [Value]> {
        if let Value::List(items) = value { Some(items) } else { None }
    }
}

impl<'a, T: FromValue<'a>> FromValue<'a> for Option<T> {
    fn from_value(value: &'a Value) -> Option<Option<T>> {
        if let Value::Some(inner) = value { T::from_value(inner).map(Some) } else { Some(None) }
    }
}
