//! Infers the type parameters of a generic function from the arguments of a call.

use super::types::{Head, Type};

#[derive(Clone)]
struct TypeParameter {
    declared: Type,
    known: Option<Type>,
}

/// What each type parameter of a candidate stands for, as far as is known.
#[derive(Clone)]
pub struct Bindings {
    parameters: Vec<TypeParameter>,
}

impl Bindings {
    pub fn unknown(type_parameters: &[Type]) -> Bindings {
        let unknown = |ty: &Type| TypeParameter { declared: ty.clone(), known: None };
        Bindings { parameters: type_parameters.iter().map(unknown).collect() }
    }

    fn find(&self, ty: &Type) -> Option<&TypeParameter> {
        self.parameters.iter().find(|parameter| parameter.declared == *ty)
    }

    /// Whether some type parameter stands for this type.
    pub fn has(&self, ty: &Type) -> bool {
        self.parameters.iter().any(|parameter| parameter.known.as_ref() == Some(ty))
    }

    /// Makes each type parameter that stands for `old` stand for `new`.
    pub fn exchange(&mut self, old: &Type, new: &Type) {
        for parameter in &mut self.parameters {
            if parameter.known.as_ref() == Some(old) {
                parameter.known = Some(new.clone());
            }
        }
    }

    /// Widens the type parameters in `declared` so that `found` can fit it.
    pub fn learn(&mut self, declared: &Type, found: &Type) {
        if let Some(parameter) = self.parameters.iter_mut().find(|own| own.declared == *declared) {
            parameter.known = Some(match parameter.known.take() {
                Some(known) => known.join(found).unwrap_or(known),
                None => found.clone(),
            });
            return;
        }
        match (declared, found) {
            (Type::Compound(head, parts), Type::Compound(_, found)) => {
                for (index, (part, found)) in parts.iter().zip(found.iter()).enumerate() {
                    // A function may take more than it will be given, so it only fills gaps.
                    let is_parameter = *head == Head::Function && index + 1 < parts.len();
                    if !is_parameter || self.apply(part, &Type::Hole).mentions(&Type::Hole) {
                        self.learn(part, found);
                    }
                }
            }
            (Type::Declared(own, parts), Type::Declared(other, found)) if own == other => {
                parts.iter().zip(found.iter()).for_each(|(part, found)| self.learn(part, found));
            }
            (Type::Compound(_, parts) | Type::Declared(_, parts), Type::Never) => {
                for part in parts.iter() {
                    self.learn(part, found);
                }
            }
            _ => {}
        }
    }

    /// The declared type with what is known filled in, and `unknown` for the rest.
    pub fn apply(&self, declared: &Type, unknown: &Type) -> Type {
        declared.replace(&|leaf| {
            let known = self.find(leaf)?.known.as_ref();
            Some(known.map_or(unknown.clone(), Type::settled))
        })
    }

    /// The expected type of a deferred argument. A generic result is left for it to decide.
    pub fn hint(&self, declared: &Type) -> Type {
        let Some((parameters, result)) = declared.signature() else {
            return self.apply(declared, &Type::Hole);
        };
        let parameters = parameters.iter().map(|ty| self.apply(ty, &Type::Hole)).collect();
        let open_result = result.replace(&|leaf| self.find(leaf).map(|_| Type::Hole));
        Type::function(parameters, open_result)
    }
}
