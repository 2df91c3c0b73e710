//! Constructors, as calls and as values.

use super::Checker;
use super::declarations::Variant;
use super::inference::Bindings;
use super::scope::{Binding, VariantId};
use super::tree::{Expr, Kind};
use super::types::Type;
use crate::diagnostic::{Outcome, Problem, Span};
use crate::kinds::terms::Constructor;
use crate::syntax::ast::{self, ExprKind, Name};

/// The field that each argument or pattern is for. Those without a label fill the fields that are
/// left. Fields may be left out only if `is_partial`.
pub fn field_positions(
    constructor: &Constructor,
    labels: &[Option<&Name>],
    is_partial: bool,
    span: Span,
) -> Outcome<Vec<usize>> {
    let Constructor { name, fields, .. } = constructor;
    let mut is_taken = vec![false; fields.len()];
    let mut labelled = Vec::new();
    for label in labels.iter().flatten() {
        let fault = |message: String| Problem::typing(label.span, message);
        let position = fields.iter().position(|own| own.as_deref() == Some(&label.text));
        let position =
            position.ok_or_else(|| fault(format!("`{name}` has no field `{}`", label.text)))?;
        if std::mem::replace(&mut is_taken[position], true) {
            return Err(fault(format!("`{}` is given twice", label.text)));
        }
        labelled.push(position);
    }
    if labels.len() > fields.len() || labels.len() < fields.len() && !is_partial {
        let plural = if fields.len() == 1 { "" } else { "s" };
        let message =
            format!("`{name}` has {} field{plural}, found {}", fields.len(), labels.len());
        return Err(Problem::typing(span, message));
    }
    let mut labelled = labelled.into_iter();
    let mut free = (0..fields.len()).filter(|&position| !is_taken[position]);
    let next = |label: &Option<&Name>| if label.is_some() { labelled.next() } else { free.next() };
    Ok(labels.iter().filter_map(next).collect())
}

impl Checker<'_> {
    pub(super) fn variant(&self, id: VariantId) -> &Variant {
        &self.declared(id.ty).variants[id.index]
    }

    /// The variant of this name, if the type has one.
    pub(super) fn variant_of(&self, ty: &Type, name: &str) -> Option<VariantId> {
        let Type::Declared(nominal, _) = ty else { return None };
        let variants = &self.declared(nominal.id).variants;
        let index = variants.iter().position(|variant| *variant.constructor.name == *name)?;
        Some(VariantId { ty: nominal.id, index })
    }

    /// The constructor that a name means here, if it means one.
    pub(super) fn constructor_named(&self, name: &str) -> Option<VariantId> {
        if let Binding::Constructor(id) = self.find(name, |_| true)? { Some(id) } else { None }
    }

    /// Of two constructors with one name, the expected type's is meant.
    pub(super) fn preferring(&self, id: VariantId, hint: &Type) -> VariantId {
        self.variant_of(hint, &self.variant(id).constructor.name).unwrap_or(id)
    }

    /// Whether this starts with a constructor whose name another type has too.
    pub(super) fn has_shared_constructor(&self, expr: &ast::Expr) -> bool {
        let head = if let ExprKind::Call(callee, _) = &expr.kind { callee } else { expr };
        let Some(name) = head.as_name() else { return false };
        let Some(latest) = self.constructor_named(name) else { return false };
        self.find(name, |own| matches!(own, Binding::Constructor(id) if *id != latest)).is_some()
    }

    /// How the variant is written, for a hint.
    pub(super) fn written_variant(&self, id: VariantId) -> String {
        let Variant { constructor, fields } = self.variant(id);
        let fields = constructor.fields.iter().zip(fields).map(|(label, ty)| match label {
            Some(label) => format!("{label}: {ty}"),
            None => ty.to_string(),
        });
        match fields.collect::<Vec<_>>().join(", ") {
            fields if fields.is_empty() => format!("it is written `{}`", constructor.name),
            fields => format!("it is declared as `{}({fields})`", constructor.name),
        }
    }

    pub(super) fn construct(
        &mut self,
        id: VariantId,
        arguments: &[ast::Argument],
        hint: &Type,
        span: Span,
    ) -> Outcome<Expr> {
        let declared = self.declared(id.ty).clone();
        let Variant { constructor, fields } = &declared.variants[id.index];
        let labels: Vec<_> = arguments.iter().map(|argument| argument.label.as_ref()).collect();
        let positions = field_positions(constructor, &labels, false, span)
            .map_err(|problem| problem.hint(self.written_variant(id)))?;
        let whole = Type::Declared(declared.nominal.clone(), declared.parameters.clone());
        let mut bindings = Bindings::unknown(&declared.parameters);
        if !hint.mentions(&Type::Hole) {
            bindings.learn(&whole, hint);
        }
        // As in any call, a lambda waits for what the other arguments tell.
        let mut order = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            order.push((self.waits(&argument.value)?, index));
        }
        order.sort_unstable();
        let mut values = vec![None; arguments.len()];
        for (_, index) in order {
            let field = &fields[positions[index]];
            let value = self.expr(&arguments[index].value, &bindings.hint(field))?;
            bindings.learn(field, &value.ty);
            values[index] = Some(value);
        }
        let mut given = Vec::new();
        for (position, value) in positions.into_iter().zip(values.into_iter().flatten()) {
            let field = bindings.apply(&fields[position], &Type::Never);
            given.push((position, self.coerce(value, &field)?));
        }
        let ty = bindings.apply(&whole, &Type::Never);
        Ok(Expr::new(Kind::Term(constructor.clone(), given), ty, span))
    }

    /// A constructor's name alone: a term if it has no fields, and otherwise a function.
    pub(super) fn constructor_value(
        &mut self,
        id: VariantId,
        name: &Name,
        hint: &Type,
    ) -> Outcome<Expr> {
        let id = self.preferring(id, hint);
        self.note(name.span, Binding::Constructor(id));
        let fields = &self.variant(id).fields;
        if fields.is_empty() {
            return self.construct(id, &[], hint, name.span);
        }
        let own = Type::function(fields.clone(), Type::Hole);
        let is_generic = own.any(&mut |part| matches!(part, Type::Parameter(..)));
        let is_known = |types: &[Type]| !types.iter().any(|ty| ty.mentions(&Type::Hole));
        let arity = fields.len();
        match hint.signature() {
            // Where a function of one tuple is due, the tuple is taken apart, as for a lambda.
            Some((offered, _)) if is_known(offered) => self.calling(name, arity, hint),
            _ if is_generic => {
                let message = format!("`{}` needs its fields here", name.text);
                Err(Problem::typing(name.span, message).hint(self.written_variant(id)))
            }
            _ => self.calling(name, arity, &own),
        }
    }
}
