//! Makes a builtin of an ordinary Rust function, whose signature says how to read the arguments.
//!
//! A function may start with `&mut Machine`, if it runs tsi code or reads a sequence, or with
//! `&Budget`. Its other parameters are those of its declaration, as the types of `Parameter`. The
//! technique is that of Bevy's systems and axum's handlers: a trait, implemented for each arity.

mod parameters;
mod types;

pub use parameters::{AtLeast, Natural, Size};
pub use types::{Argument, Callback, List, Seq, Typed};

use crate::algebra::{self, Budget};
use crate::diagnostic::Outcome;
use crate::runtime::{Body, Machine, Signature, Value};
use std::marker::PhantomData;
use std::slice;

/// The arguments of a call that have not been read yet.
pub struct Arguments<'a> {
    values: slice::IterMut<'a, Value>,
    names: slice::Iter<'a, String>,
    budget: &'a Budget,
}

impl<'a> Arguments<'a> {
    /// The next argument, and the name of its parameter.
    #[inline]
    fn next(&mut self) -> Outcome<(&'a mut Value, &'a String)> {
        self.values.next().zip(self.names.next()).ok_or_else(Value::wrong_type)
    }
}

pub trait Parameter {
    /// The same type, borrowing from the arguments.
    type Read<'a>;

    /// The type in the declaration, which does not have the budget.
    fn declared() -> Option<String>;
    fn read<'a>(arguments: &mut Arguments<'a>) -> Outcome<Self::Read<'a>>;
}

/// A value, or a result with one.
pub trait Returned {
    fn declared() -> String;
    fn into_outcome(self) -> Outcome<Value>;
}

impl<T: Typed + Into<Value>> Returned for T {
    fn declared() -> String {
        T::name()
    }

    #[inline]
    fn into_outcome(self) -> Outcome<Value> {
        Ok(self.into())
    }
}

impl<T: Typed + Into<Value>> Returned for algebra::Result<T> {
    fn declared() -> String {
        T::name()
    }

    #[inline]
    fn into_outcome(self) -> Outcome<Value> {
        Ok(self?.into())
    }
}

impl<T: Typed + Into<Value>> Returned for Outcome<T> {
    fn declared() -> String {
        T::name()
    }

    #[inline]
    fn into_outcome(self) -> Outcome<Value> {
        self.map(Into::into)
    }
}

/// `Shape` is a function pointer type that names the parameters, to tell the impls apart.
pub trait Function<Shape>: Sync {
    fn signature() -> Signature;
    fn call(&self, machine: &mut Machine, arguments: Arguments) -> Outcome<Value>;
}

/// In a shape, stands for `&mut Machine`.
pub struct WithMachine;

fn signature(parameters: &[fn() -> Option<String>], result: fn() -> String) -> Signature {
    Signature {
        parameters: parameters.iter().filter_map(|name| name()).collect(),
        result: result(),
    }
}

/// Each impl asks for the function twice: with the parameters as written, so that they are
/// inferred, and as they are read, so that it can be called.
macro_rules! functions {
    ($($P:ident)*) => {
        impl<F, R: Returned, $($P: Parameter),*> Function<fn($($P),*) -> R> for F
        where
            F: Sync + Fn($($P),*) -> R + for<'a> Fn($($P::Read<'a>),*) -> R,
        {
            fn signature() -> Signature {
                signature(&[$($P::declared),*], R::declared)
            }

            #[allow(unused_mut, unused_variables, reason = "there may be no parameters")]
            fn call(&self, _: &mut Machine, mut arguments: Arguments) -> Outcome<Value> {
                fn as_read<R, $($P),*>(f: &impl Fn($($P),*) -> R) -> &impl Fn($($P),*) -> R {
                    f
                }
                as_read::<R, $($P::Read<'_>),*>(self)($($P::read(&mut arguments)?),*).into_outcome()
            }
        }

        impl<F, R: Returned, $($P: Parameter),*> Function<(WithMachine, fn($($P),*) -> R)> for F
        where
            F: Sync
                + Fn(&mut Machine, $($P),*) -> R
                + for<'a> Fn(&mut Machine, $($P::Read<'a>),*) -> R,
        {
            fn signature() -> Signature {
                signature(&[$($P::declared),*], R::declared)
            }

            #[allow(unused_mut, unused_variables, reason = "there may be no parameters")]
            fn call(&self, machine: &mut Machine, mut arguments: Arguments) -> Outcome<Value> {
                fn as_read<R, $($P),*>(
                    f: &impl Fn(&mut Machine, $($P),*) -> R,
                ) -> &impl Fn(&mut Machine, $($P),*) -> R {
                    f
                }
                let function = as_read::<R, $($P::Read<'_>),*>(self);
                function(machine, $($P::read(&mut arguments)?),*).into_outcome()
            }
        }
    };
}

functions!();
functions!(A);
functions!(A B);
functions!(A B C);
functions!(A B C D);
functions!(A B C D E);
functions!(A B C D E G);
functions!(A B C D E G H);

pub struct Adapted<F, Shape>(F, PhantomData<fn() -> Shape>);

pub const fn adapted<F: Function<Shape>, Shape>(function: F) -> Adapted<F, Shape> {
    Adapted(function, PhantomData)
}

impl<F: Function<Shape>, Shape> Body for Adapted<F, Shape> {
    fn signature(&self) -> Signature {
        F::signature()
    }

    fn call(
        &self,
        machine: &mut Machine,
        values: &mut [Value],
        names: &[String],
    ) -> Outcome<Value> {
        let budget = machine.budget;
        self.0.call(machine, Arguments { values: values.iter_mut(), names: names.iter(), budget })
    }
}

pub struct Builtin {
    pub name: &'static str,
    pub body: &'static dyn Body,
}

/// Lists a file's builtins. Each is a function of the builtin's name, or else `name = function`.
macro_rules! builtins {
    ($($name:ident $(= $function:expr)?),* $(,)?) => {
        pub const BUILTINS: &[super::adapter::Builtin] = &[$(super::adapter::Builtin {
            name: stringify!($name),
            body: &super::adapter::adapted(builtins!(@function $name $($function)?)),
        }),*];
    };
    (@function $name:ident) => { $name };
    (@function $name:ident $function:expr) => { $function };
}

pub(super) use builtins;
