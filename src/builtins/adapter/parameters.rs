//! The types that a builtin's parameters can have.

use super::{Argument, Arguments, Parameter};
use crate::algebra::{Budget, Int, brief, require};
use crate::diagnostic::Outcome;
use crate::kinds::{Kind, Schema, with_kinds};
use crate::runtime::{Map, Set, Value};
use std::sync::Arc;

impl<T: Argument> Parameter for T {
    type Read<'a> = T;

    fn declared() -> Option<String> {
        Some(T::name())
    }

    #[inline]
    fn read(arguments: &mut Arguments) -> Outcome<T> {
        let (value, _) = arguments.next()?;
        T::from_argument(std::mem::take(value))
    }
}

impl Parameter for &Budget {
    type Read<'a> = &'a Budget;

    fn declared() -> Option<String> {
        None
    }

    #[inline]
    fn read<'a>(arguments: &mut Arguments<'a>) -> Outcome<&'a Budget> {
        Ok(arguments.budget)
    }
}

/// The type of the result, which the checker adds after the declared arguments.
impl Parameter for &Arc<Schema> {
    type Read<'a> = &'a Arc<Schema>;

    fn declared() -> Option<String> {
        None
    }

    fn read<'a>(arguments: &mut Arguments<'a>) -> Outcome<&'a Arc<Schema>> {
        match arguments.values.next() {
            Some(Value::Schema(schema)) => Ok(schema),
            _ => Err(Value::wrong_type()),
        }
    }
}

macro_rules! borrowed {
    ($($type:ty: $name:expr),*) => {$(
        impl Parameter for &$type {
            type Read<'a> = &'a $type;

            fn declared() -> Option<String> {
                Some($name.into())
            }

            #[inline]
            fn read<'a>(arguments: &mut Arguments<'a>) -> Outcome<&'a $type> {
                let (value, _) = arguments.next()?;
                Value::to(value)
            }
        }
    )*};
}

macro_rules! borrowed_kinds {
    (copied { $($_small:ident($_type:ty))* } shared { $($variant:ident($type:ty))* }) => {
        borrowed!($($type: <$type as Kind>::NAME),*);
    };
}

with_kinds!(borrowed_kinds);
borrowed!(str: String::NAME, Value: "_", Set: "Set<_>", Map: "Map<_, _>");

/// An integer that is refused if it is less than `LEAST`.
pub struct AtLeast<const LEAST: i64>(pub Int);

impl<const LEAST: i64> Parameter for AtLeast<LEAST> {
    type Read<'a> = Self;

    fn declared() -> Option<String> {
        Int::declared()
    }

    fn read(arguments: &mut Arguments) -> Outcome<Self> {
        let (value, name) = arguments.next()?;
        let n: Int = value.to()?;
        require!(n >= Int::Small(LEAST), "`{name}` must be at least {LEAST}, found {}", brief(&n));
        Ok(AtLeast(n))
    }
}

/// A size or a degree, which is refused if it is negative. One too large for a machine word is
/// past every limit all the same.
#[derive(Clone, Copy)]
pub struct Natural(pub usize);

impl Natural {
    /// Leaves room for sums of a few.
    pub const MAX: usize = usize::MAX / 4 + 1;

    /// `None` if the integer is negative.
    pub fn of(n: &Int) -> Option<Natural> {
        let size = n.to().unwrap_or(usize::MAX).min(Natural::MAX);
        (!n.is_negative()).then_some(Natural(size))
    }
}

impl Parameter for Natural {
    type Read<'a> = Natural;

    fn declared() -> Option<String> {
        Int::declared()
    }

    fn read(arguments: &mut Arguments) -> Outcome<Natural> {
        let AtLeast(n) = AtLeast::<0>::read(arguments)?;
        Natural::of(&n).ok_or_else(Value::wrong_type)
    }
}
