//! The tsi type of each Rust type, and Rust types for lists, sequences and functions.
//!
//! `Value` stands for a type parameter.

use crate::algebra::{Int, Rat};
use crate::diagnostic::Outcome;
use crate::kinds::{Kind, with_kinds};
use crate::runtime::sequence::Sequence;
use crate::runtime::{self, Machine, Map, Nested, Set, Value};
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::Arc;

pub trait Typed {
    /// The type as tsi writes it.
    fn name() -> String;
}

/// A type that can be made of an argument, an item or a function's result.
pub trait Argument: Typed + Sized {
    fn from_argument(value: Value) -> Outcome<Self>;
}

macro_rules! named {
    ($($type:ty: $name:expr),*) => {$(
        impl Typed for $type {
            fn name() -> String {
                $name.into()
            }
        }
    )*};
}

macro_rules! arguments {
    ($($type:ty),*) => {$(
        impl Argument for $type {
            #[inline]
            fn from_argument(value: Value) -> Outcome<$type> {
                value.to()
            }
        }
    )*};
}

macro_rules! kinds {
    (copied { $($_small:ident($small:ty))* } shared { $($_variant:ident($type:ty))* }) => {
        named!($($small: <$small as Kind>::NAME,)* $($type: <$type as Kind>::NAME),*);
        arguments!($($small,)* $(Arc<$type>),*);
    };
}

with_kinds!(kinds);
named!(Int: "Int", i64: "Int", u32: "Int", u64: "Int", usize: "Int", Rat: Rat::NAME);
named!((): "()", Value: "_", Set: "Set<_>", Map: "Map<_, _>");
arguments!(Int, i64, Rat, Arc<Set>);

impl Argument for Value {
    #[inline]
    fn from_argument(value: Value) -> Outcome<Value> {
        Ok(value)
    }
}

impl<T: Typed> Typed for Arc<T> {
    fn name() -> String {
        T::name()
    }
}

impl<T: Typed> Typed for Option<T> {
    fn name() -> String {
        format!("Option<{}>", T::name())
    }
}

impl<T: Argument> Argument for Option<T> {
    fn from_argument(value: Value) -> Outcome<Option<T>> {
        value.to::<Option<&Value>>()?.map(|inner| T::from_argument(inner.copy())).transpose()
    }
}

impl<T: Typed> Typed for Vec<T> {
    fn name() -> String {
        format!("List<{}>", T::name())
    }
}

impl<T: Argument> Argument for Vec<T> {
    fn from_argument(value: Value) -> Outcome<Vec<T>> {
        value.to::<&[Value]>()?.iter().map(|item| T::from_argument(item.copy())).collect()
    }
}

macro_rules! tuples {
    ($(($($T:ident $index:literal),*))*) => {$(
        impl<$($T: Typed),*> Typed for ($($T),*) {
            fn name() -> String {
                format!("({})", [$($T::name()),*].join(", "))
            }
        }

        impl<$($T: Argument),*> Argument for ($($T),*) {
            fn from_argument(value: Value) -> Outcome<Self> {
                Ok(($($T::from_argument(value.field::<&Value>($index)?.copy())?),*))
            }
        }
    )*};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));

/// A list that is held as values, where a `Vec` would be a copy.
#[derive(Clone)]
pub struct List<T>(pub Arc<runtime::List>, PhantomData<T>);

impl<T> List<T> {
    pub fn shared(items: Arc<runtime::List>) -> List<T> {
        List(items, PhantomData)
    }
}

impl<T: Into<Value>> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> List<T> {
        List::shared(Arc::new(Nested(items.into_iter().map(Into::into).collect())))
    }
}

impl<T> From<List<T>> for Value {
    fn from(list: List<T>) -> Value {
        Value::List(list.0)
    }
}

impl<T: Typed> Typed for List<T> {
    fn name() -> String {
        Vec::<T>::name()
    }
}

impl<T: Typed> Argument for List<T> {
    fn from_argument(value: Value) -> Outcome<List<T>> {
        let Value::List(items) = value else { return Err(Value::wrong_type()) };
        Ok(List::shared(items))
    }
}

/// A sequence that has not been read. As a `Value` it has its items untyped.
pub struct Seq<T>(Value, PhantomData<T>);

impl<T> Seq<T> {
    /// The value is a list or a sequence of such items.
    pub fn of(value: Value) -> Seq<T> {
        Seq(value, PhantomData)
    }

    pub fn lazy(sequence: impl Sequence + 'static) -> Seq<T> {
        Seq::of(Value::lazy(sequence))
    }
}

impl<T: Argument> Seq<T> {
    pub fn for_each(
        &self,
        machine: &mut Machine,
        mut visit: impl FnMut(&mut Machine, T) -> Outcome<()>,
    ) -> Outcome<()> {
        self.0.each(machine, &mut |machine, item| visit(machine, T::from_argument(item)?))
    }

    /// What `read` makes of each item.
    pub fn map<U>(
        &self,
        machine: &mut Machine,
        mut read: impl FnMut(&mut Machine, T) -> Outcome<U>,
    ) -> Outcome<Vec<U>> {
        self.0.gather(machine, &mut |machine, item| read(machine, T::from_argument(item)?))
    }

    pub fn to_vec(&self, machine: &mut Machine) -> Outcome<Vec<T>> {
        self.map(machine, |_, item| Ok(item))
    }
}

impl<T> Deref for Seq<T> {
    type Target = Value;

    fn deref(&self) -> &Value {
        &self.0
    }
}

impl<T> From<Seq<T>> for Value {
    fn from(sequence: Seq<T>) -> Value {
        sequence.0
    }
}

impl<T: Typed> Typed for Seq<T> {
    fn name() -> String {
        format!("Seq<{}>", T::name())
    }
}

impl<T: Typed> Argument for Seq<T> {
    fn from_argument(value: Value) -> Outcome<Seq<T>> {
        Ok(Seq::of(value))
    }
}

/// A function value. `F` is its type, written as a function pointer.
pub struct Callback<F>(pub Value, PhantomData<F>);

macro_rules! callbacks {
    ($(($($argument:ident: $A:ident),*))*) => {$(
        impl<$($A: Into<Value>,)* R: Argument> Callback<fn($($A),*) -> R> {
            pub fn call(&self, machine: &mut Machine, $($argument: $A),*) -> Outcome<R> {
                R::from_argument(machine.call(&self.0, [$($argument.into()),*])?)
            }
        }

        impl<$($A: Typed,)* R: Typed> Typed for Callback<fn($($A),*) -> R> {
            fn name() -> String {
                format!("fn({}) -> {}", [$($A::name()),*].join(", "), R::name())
            }
        }

        impl<$($A: Typed,)* R: Typed> Argument for Callback<fn($($A),*) -> R> {
            fn from_argument(value: Value) -> Outcome<Self> {
                Ok(Callback(value, PhantomData))
            }
        }
    )*};
}

callbacks!((a: A) (a: A, b: B));
