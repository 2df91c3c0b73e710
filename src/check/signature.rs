//! What is known of a named function.

use super::scope::Place;
use super::tree::{Expr, FunctionId, VariableId};
use super::types::Type;
use crate::syntax::ast::{self, ExprKind};
use std::collections::BTreeSet;
use std::rc::Rc;

/// Of functions that apply, an earlier origin wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    User,
    StandardModule,
    Prelude,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: Rc<str>,
    pub ty: Type,
    pub default: Option<DefaultValue>,
}

#[derive(Clone, Debug)]
pub struct DefaultValue {
    pub written: Rc<ast::Expr>,
    /// Computes it from the earlier parameters.
    pub function: FunctionId,
}

/// A checked body, and the variables that hold its parameters.
#[derive(Debug)]
pub struct Body {
    pub parameters: Vec<VariableId>,
    pub value: Expr,
}

impl Parameter {
    pub fn literal_default(&self) -> Option<&ast::Expr> {
        let written = &*self.default.as_ref()?.written;
        matches!(written.kind, ExprKind::Integer(_) | ExprKind::Bool(_) | ExprKind::Text(_))
            .then_some(written)
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    pub declaration: Rc<ast::Function>,
    pub origin: Origin,
    /// A library value such as `lex`, which is used without brackets.
    pub constant: bool,
    /// Declared inside a block, and so able to use that block's variables.
    pub local: bool,
    pub type_parameters: Vec<Type>,
    pub parameters: Rc<[Parameter]>,
    pub result: Option<Type>,
    pub body: Option<Rc<Body>>,
    /// The outer variables that the body reads, globals aside, and the local functions it calls.
    pub free: BTreeSet<VariableId>,
    pub callees: BTreeSet<FunctionId>,
    pub(super) place: Place,
    pub(super) source: Option<Rc<ast::Expr>>,
    pub(super) started: bool,
}

impl Function {
    pub fn name(&self) -> &Rc<str> {
        &self.declaration.name.text
    }

    pub fn is_native(&self) -> bool {
        self.source.is_none()
    }

    /// In the library, a type parameter named `Term` stands only for declared types.
    pub(super) fn term_parameter(&self) -> Option<&Type> {
        let is_term = |ty: &&Type| matches!(ty, Type::Parameter(name, _) if **name == *"Term");
        self.type_parameters.iter().find(is_term).filter(|_| self.origin == Origin::Prelude)
    }

    /// The type with each type parameter named by its position, so that `f<T>` can equal `f<U>`.
    fn anonymous(&self, ty: &Type) -> Type {
        ty.replace(&|leaf| {
            let position = self.type_parameters.iter().position(|own| own == leaf)?;
            Some(Type::Parameter("".into(), position))
        })
    }

    pub fn same_signature(&self, other: &Function) -> bool {
        self.name() == other.name() && self.same_parameters(other)
    }

    pub(super) fn same_parameters(&self, other: &Function) -> bool {
        self.parameters
            .iter()
            .map(|own| self.anonymous(&own.ty))
            .eq(other.parameters.iter().map(|own| other.anonymous(&own.ty)))
    }

    pub fn same_result(&self, other: &Function) -> bool {
        self.result.as_ref().map(|ty| self.anonymous(ty))
            == other.result.as_ref().map(|ty| other.anonymous(ty))
    }
}
