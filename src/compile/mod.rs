//! From the typed tree to the executable one, with variables as slots.
//!
//! A lambda copies the variables that it uses. A function declared inside a block takes the outer
//! variables that it needs as extra arguments, so it is called like any other.

mod expressions;
mod slots;

use crate::check::tree::{FunctionId, VariableId};
use crate::check::types::Type;
use crate::check::{Environment, Function as Declared, Program};
use crate::diagnostic::{Outcome, Problem};
use crate::runtime::code::{Function, Node};
use crate::runtime::{Body, Native, Value};
use rustc_hash::FxHashMap;
use slots::Frame;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Finds the body of a `native fn` by its name and its parameters' types, with `_` for a type
/// parameter.
pub type Natives = fn(&str, &[String]) -> Option<&'static dyn Body>;

/// What has been compiled so far. A session keeps it between inputs.
#[derive(Clone, Default)]
pub struct Compiled {
    pub functions: Vec<Option<Arc<Function>>>,
    natives: FxHashMap<FunctionId, Arc<Native>>,
    globals: FxHashMap<VariableId, usize>,
    /// Where a definition has given way to a later one.
    successors: FxHashMap<FunctionId, FunctionId>,
}

struct Compiler<'a> {
    environment: &'a Environment,
    compiled: &'a mut Compiled,
    find_native: Natives,
    /// The function being compiled, and then the lambdas inside it.
    frames: Vec<Frame>,
    in_function: bool,
    queue: Vec<FunctionId>,
}

fn parameter_types(function: &Declared) -> Vec<String> {
    let erased = |leaf: &Type| matches!(leaf, Type::Parameter(..)).then_some(Type::Hole);
    function.parameters.iter().map(|parameter| parameter.ty.replace(&erased).to_string()).collect()
}

impl Compiled {
    pub fn global_count(&self) -> usize {
        self.globals.len()
    }

    /// The slots of the globals that never change, which are all that a function can read.
    pub fn constant_globals(&self, environment: &Environment) -> Vec<usize> {
        let constants = self.globals.iter().filter(|(id, _)| !environment.variables[**id].mutable);
        constants.map(|(_, slot)| *slot).collect()
    }

    /// Compiles an input and every function that it can reach, and returns its top level.
    pub fn compile(
        &mut self,
        environment: &Environment,
        program: &Program,
        find_native: Natives,
    ) -> Outcome<Function> {
        self.functions.resize(environment.functions.len(), None);
        let mut queue = Vec::new();
        for &(old, new) in &program.replaced {
            if environment.functions[old].same_result(&environment.functions[new]) {
                self.successors.insert(old, new);
                if self.functions[old].take().is_some() {
                    queue.push(old);
                }
            }
        }
        let mut compiler = Compiler {
            environment,
            compiled: self,
            find_native,
            frames: vec![Frame::default()],
            in_function: false,
            queue,
        };
        let steps = program
            .statements
            .iter()
            .map(|statement| compiler.scoped(|compiler| compiler.expr(statement)))
            .collect::<Outcome<_>>()?;
        let body = Node::Block(steps, Box::new(Node::Constant(Value::Unit)), 0..0);
        let (top, _) = compiler.finish("the program", body);
        compiler.in_function = true;
        while let Some(id) = compiler.queue.pop() {
            if compiler.compiled.functions[id].is_none() {
                let current = compiler.compiled.successors.get(&id).copied().unwrap_or(id);
                compiler.compiled.functions[id] = Some(Arc::new(compiler.function(current)?));
            }
        }
        Ok(top)
    }
}

impl Compiler<'_> {
    fn function(&mut self, id: FunctionId) -> Outcome<Function> {
        let declared = &self.environment.functions[id];
        let body = declared.body.as_deref().ok_or_else(Value::wrong_type)?;
        self.open_frame(body.parameters.iter().copied().chain(self.outer_variables(id)));
        let value = self.expr(&body.value)?;
        let (function, _) = self.finish(declared.name(), value);
        Ok(function)
    }

    /// The variables of enclosing blocks that a function needs, itself or for those it calls.
    fn outer_variables(&self, id: FunctionId) -> BTreeSet<VariableId> {
        let functions = &self.environment.functions;
        if !functions[id].local {
            return BTreeSet::new();
        }
        let mut reached = vec![id];
        let mut needs = FxHashMap::from_iter([(id, functions[id].free.clone())]);
        for next in 0.. {
            let Some(&caller) = reached.get(next) else { break };
            for &callee in &functions[caller].callees {
                needs.entry(callee).or_insert_with(|| {
                    reached.push(callee);
                    functions[callee].free.clone()
                });
            }
        }
        let mut grew = true;
        while grew {
            grew = false;
            for &caller in reached.iter().rev() {
                let inherited =
                    functions[caller].callees.iter().flat_map(|callee| &needs[callee]).copied();
                let outer: Vec<_> = inherited
                    .filter(|&variable| {
                        self.environment.variables[variable].function != Some(caller)
                    })
                    .collect();
                for variable in outer {
                    grew |= needs.entry(caller).or_default().insert(variable);
                }
            }
        }
        needs.remove(&id).unwrap_or_default()
    }

    fn native(&mut self, id: FunctionId) -> Outcome<Arc<Native>> {
        if let Some(native) = self.compiled.natives.get(&id) {
            return Ok(native.clone());
        }
        let declared = &self.environment.functions[id];
        let body = (self.find_native)(declared.name(), &parameter_types(declared));
        let body = body.ok_or_else(|| {
            Problem::runtime(format!("internal error: `{}` has no body", declared.name()))
        })?;
        let parameters =
            declared.parameters.iter().map(|parameter| parameter.name.to_string()).collect();
        Ok(self.compiled.natives.entry(id).or_insert(Arc::new(Native { body, parameters })).clone())
    }
}
