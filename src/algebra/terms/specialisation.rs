//! A rule such as `Reverse(Nil) -> Nil` does not show the argument of its type, and holds for any.
//! Before it is used it is copied for each sort that it could meet.

use super::{Computed, Origin, Side, Sort, Symbol, TermRule, TermRules};
use rustc_hash::FxHashSet;
use std::sync::Arc;

impl TermRule {
    fn sort(&self) -> Option<&Sort> {
        if let Side::Apply(symbol, _) = &self.left { Some(&symbol.sort) } else { None }
    }

    pub(super) fn is_open(&self) -> bool {
        self.sort().is_some_and(|sort| sort.involves(&Origin::Never))
    }
}

impl Side {
    fn of_sort(&self, sort: Sort) -> Side {
        match self {
            Side::Parameter(_) | Side::Literal(_) => self.clone(),
            Side::Computed(computed) => Side::Computed(Computed { sort, ..computed.clone() }),
            Side::Apply(Symbol { variant, .. }, fields) => {
                let symbol = Symbol { variant: *variant, sort };
                let fields =
                    fields.iter().enumerate().map(|(index, own)| own.of_sort(symbol.field(index)));
                Side::Apply(symbol.clone(), fields.collect())
            }
        }
    }
}

impl TermRules {
    /// The same system, with each open rule in the sorts of the subject and of the other rules.
    pub fn specialised(&self) -> TermRules {
        if !self.has_open_rule {
            return self.clone();
        }
        let mut seen = FxHashSet::default();
        let mut sorts = Vec::new();
        for root in self.subject.iter().chain(self.rules().iter().filter_map(|rule| rule.sort())) {
            let held = (0..root.table.len()).map(|index| root.at(index));
            sorts.extend(held.filter(|sort| seen.insert(sort.instance().key.clone())));
        }
        sorts.retain(|sort| !sort.involves(&Origin::Never) && !sort.involves(&Origin::Parameter));
        let mut rules = Vec::new();
        for rule in self.rules() {
            let open = rule.sort().filter(|_| rule.is_open());
            let before = rules.len();
            for sort in sorts.iter().filter(|sort| open.is_some_and(|own| own.widens_to(sort))) {
                let left = rule.left.of_sort(sort.clone());
                let right = rule.right.of_sort(sort.clone());
                rules.push(Arc::new(TermRule { left, right, ..TermRule::clone(rule) }));
            }
            if rules.len() == before {
                rules.push(rule.clone());
            }
        }
        let mut specialised = TermRules::new(rules);
        specialised.subject.clone_from(&self.subject);
        specialised
    }
}
