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

/// A number that may reach a result, such as a degree. It is refused if it is negative, and one
/// above `MAX` is past every limit all the same.
#[derive(Clone, Copy)]
pub struct Natural(pub u64);

impl Natural {
    /// Leaves room for sums of a few.
    pub const MAX: u64 = 1 << 62;

    /// `None` if the integer is negative.
    pub fn of(n: &Int) -> Option<Natural> {
        (!n.is_negative()).then(|| Natural(n.saturated().min(Natural::MAX)))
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

/// A `Natural` for which all values from `MAX` on mean the same, because it is only compared with
/// numbers of variables, vertices or steps.
#[derive(Clone, Copy)]
pub struct Size(pub usize);

impl Size {
    /// The same on every platform. It leaves room for sums of a few in 32 bits.
    const MAX: u64 = 1 << 30;

    /// `None` if the integer is negative.
    pub fn of(n: &Int) -> Option<Size> {
        Natural::of(n).map(Size::capped)
    }

    fn capped(Natural(n): Natural) -> Size {
        Size(n.min(Size::MAX) as usize)
    }
}

impl Parameter for Size {
    type Read<'a> = Size;

    fn declared() -> Option<String> {
        Int::declared()
    }

    fn read(arguments: &mut Arguments) -> Outcome<Size> {
        Natural::read(arguments).map(Size::capped)
    }
}
