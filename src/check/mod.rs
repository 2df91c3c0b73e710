//! Names, types, overloads and conversions: from the syntax tree to a typed tree in which every
//! call is resolved.
//!
//! Types flow upwards from the leaves. An expected type flows down only to give lambdas their
//! parameters and `load` its result, so there are no unknowns to solve for.

mod annotations;
mod arguments;
mod assignment;
mod bound_names;
mod calls;
mod constructors;
mod control;
mod declarations;
mod distinct;
mod exhaustive;
mod explain;
mod exploration;
mod expressions;
mod fields;
mod foreign;
mod functions;
mod gathering;
mod imports;
mod inference;
mod lambdas;
mod loading;
mod members;
mod mismatch;
mod modules;
mod names;
mod operators;
mod overloads;
mod patterns;
mod recovery;
mod repair;
mod rings;
mod rules;
mod runs;
mod scope;
mod signature;
mod sorts;
mod special;
mod statements;
mod suggestions;
mod survey;
mod symbols;
mod templates;
mod term_rules;
pub mod tree;
pub mod types;
mod wording;

pub use declarations::DeclaredType;
pub use foreign::describe as describe_foreign;
pub use modules::Modules;
pub use operators::function_name as operator_function;
pub use signature::Function;
pub use suggestions::nearest_in_library;
pub use survey::Survey;
pub use symbols::{Symbol, SymbolKind};

use crate::diagnostic::{Outcome, Problem, Span};
use crate::syntax::ast;
use crate::syntax::correction::MAX_QUOTED;
use rustc_hash::FxHashMap;
use scope::{Binding, Place, Scopes};
use std::rc::Rc;
use tree::{Expr, FunctionId, VariableId};
use types::Type;

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Rc<str>,
    pub ty: Type,
    pub mutable: bool,
    /// Bound by a top-level statement, and so kept from one input to the next.
    pub global: bool,
    /// The named function that declares it.
    pub function: Option<FunctionId>,
    /// The function or lambda that declares it, and so may assign to it.
    frame: usize,
    /// Holds positions in a ring, which need not be subscripts.
    positional: bool,
}

/// All that has been declared so far. A session keeps it between inputs, and copies it to go back.
#[derive(Clone)]
pub struct Environment {
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    types: Vec<DeclaredType>,
    sorts: FxHashMap<String, crate::kinds::terms::Sort>,
    /// The rules of each variable whose system is known before the run.
    systems: FxHashMap<VariableId, term_rules::KnownRules>,
    scopes: Scopes,
    top: Place,
    library: FxHashMap<Rc<str>, Rc<[FunctionId]>>,
    /// The top scope of each module, or `None` while it is loading.
    modules: FxHashMap<String, Option<Place>>,
    frames: usize,
}

/// One input, checked.
#[derive(Default)]
pub struct Program {
    pub statements: Vec<Expr>,
    pub warnings: Vec<Problem>,
    /// Functions of earlier inputs that this one defines again, each with its new definition.
    pub replaced: Vec<(FunctionId, FunctionId)>,
    /// Where a function is named, and whether that is inside another one.
    pub mentions: Vec<(FunctionId, Span, bool)>,
    /// The top-level expressions whose values became `ans`, and whether `ans` was read.
    pub answers: Vec<Span>,
    pub reads_answer: bool,
    /// The type of the last top-level expression.
    pub last_type: Option<Type>,
    /// The warnings of unreachable rules that a call of `normal_form` has confirmed.
    unreachable_rules: std::collections::BTreeSet<String>,
    /// Whether it declares a type of a name that an earlier type has.
    pub redeclares_type: bool,
}

/// Where in the program the checker is.
#[derive(Clone)]
struct Context {
    place: Place,
    function: Option<FunctionId>,
    frame: usize,
    in_loop: bool,
    /// Whether a `break` that leaves the innermost loop has been checked.
    loop_breaks: bool,
    /// Whether the expression being checked applies an operator, and whether its parent does.
    is_operation: bool,
    is_operand: bool,
    /// Present inside a function or lambda.
    returns: Option<Returns>,
    /// The outermost formula around here, for hints that rewrite it.
    formula: Option<Span>,
}

#[derive(Clone, Default)]
struct Returns {
    /// The result type, if that is known.
    declared: Option<Type>,
    /// The type of each `return` so far.
    found: Vec<Type>,
}

struct Checker<'a> {
    environment: &'a mut Environment,
    modules: &'a mut dyn Modules,
    context: Context,
    program: Program,
    /// Functions that are called but whose bodies have not been checked.
    unchecked: Vec<FunctionId>,
    interactive: bool,
    /// Expressions checked so far, against a bound that stops second attempts from nesting.
    steps: usize,
    step_limit: usize,
    /// How many function bodies are being checked inside one another.
    depth: usize,
    /// Set while code for a hint is tried. Its spans point into no source.
    is_trial: bool,
    /// The text that the last correction replaces.
    repaired: Option<Span>,
    /// Present when checking for an editor, which goes on after errors.
    notes: Option<survey::Notes>,
}

impl Default for Environment {
    fn default() -> Environment {
        let mut scopes = Scopes::default();
        let top = scopes.open(None);
        Environment {
            variables: Vec::new(),
            functions: Vec::new(),
            types: Vec::new(),
            sorts: FxHashMap::default(),
            systems: FxHashMap::default(),
            scopes,
            top,
            library: FxHashMap::default(),
            modules: FxHashMap::default(),
            frames: 0,
        }
    }
}

impl Environment {
    /// Checks an input that follows the earlier ones. An interactive one also binds `ans`.
    pub fn check(
        &mut self,
        statements: &[ast::Statement],
        modules: &mut dyn Modules,
        interactive: bool,
    ) -> Outcome<Program> {
        let mut checker = Checker::new(self, modules, interactive);
        checker.top_level(statements).map_err(|problem| checker.noting_namesakes(problem))?;
        while let Some(function) = checker.unchecked.pop() {
            checker.check_body(function)?;
        }
        checker.environment.top = checker.context.place;
        Ok(checker.program)
    }

    /// The variables in reach of the next input, oldest first.
    pub fn bindings(&self) -> Vec<&Variable> {
        let current = |(name, binding): (Rc<str>, Binding)| {
            let Binding::Variable(id) = binding else { return None };
            let latest = self.scopes.find(self.top, &name, |_| true)?;
            let is_latest = matches!(latest, Binding::Variable(latest) if latest == id);
            (is_latest && *name != *scope::LAST_RING).then(|| &self.variables[id])
        };
        self.scopes.visible(self.top).into_iter().filter_map(current).collect()
    }

    /// Every name that inputs have declared.
    pub fn names(&self) -> Vec<Rc<str>> {
        self.scopes
            .visible(self.top)
            .into_iter()
            .filter(|(name, _)| **name != *scope::LAST_RING)
            .map(|(name, _)| name.trim_matches(['<', '>']).into())
            .collect()
    }

    /// The types that inputs have declared or imported, and not hidden.
    pub fn declared_types(&self) -> Vec<&DeclaredType> {
        let mut found: Vec<&DeclaredType> = Vec::new();
        for (_, binding) in self.scopes.visible(self.top) {
            if let Binding::Type(id) = binding {
                found.retain(|earlier| {
                    earlier.written.name.text != self.types[id].written.name.text
                });
                found.push(&self.types[id]);
            }
        }
        found
    }

    /// The functions that inputs have defined or imported, and not replaced.
    pub fn defined_functions(&self) -> Vec<&Function> {
        let mut found: Vec<&Function> = Vec::new();
        for (_, binding) in self.scopes.visible(self.top) {
            if let Binding::Function(id) = binding {
                found.retain(|earlier| !earlier.same_signature(&self.functions[id]));
                found.push(&self.functions[id]);
            }
        }
        found
    }
}

impl<'a> Checker<'a> {
    fn new(
        environment: &'a mut Environment,
        modules: &'a mut dyn Modules,
        interactive: bool,
    ) -> Checker<'a> {
        let context = Context {
            place: environment.top,
            function: None,
            frame: 0,
            in_loop: false,
            loop_breaks: false,
            is_operation: false,
            is_operand: false,
            returns: None,
            formula: None,
        };
        Checker {
            environment,
            modules,
            context,
            program: Program::default(),
            unchecked: Vec::new(),
            interactive,
            steps: 0,
            step_limit: 0,
            depth: 0,
            is_trial: false,
            repaired: None,
            notes: None,
        }
    }

    fn variable(&self, id: VariableId) -> &Variable {
        &self.environment.variables[id]
    }

    fn function(&self, id: FunctionId) -> &Function {
        &self.environment.functions[id]
    }

    /// Runs `check` in a new scope, whose first statement holds what `check` declares at once.
    fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outer = self.context.place;
        self.context.place = self.environment.scopes.open(Some(outer));
        let result = check(self);
        self.context.place = outer;
        result
    }

    /// Makes what has been declared at this place visible.
    fn advance(&mut self) {
        self.context.place.statement += 1;
    }

    fn declare(&mut self, name: Rc<str>, binding: Binding) {
        self.environment.scopes.declare(self.context.place, name, binding);
    }

    fn find(&self, name: &str, wanted: impl Fn(&Binding) -> bool) -> Option<Binding> {
        self.noting_failure(self.environment.scopes.find(self.context.place, name, wanted))
    }

    /// A lambda may be checked several times, but warns once.
    fn warn(&mut self, warning: Problem) {
        let is_same = |own: &Problem| own.span == warning.span && own.message == warning.message;
        if !self.program.warnings.iter().any(is_same) {
            self.program.warnings.push(warning);
        }
    }

    /// The source text of a span, if it is short enough to quote.
    fn quote(&self, span: Span) -> Option<&str> {
        if self.is_trial {
            return None;
        }
        Some(self.modules.text(span))
            .filter(|text| text.len() <= MAX_QUOTED && !text.contains('\n'))
    }
}
