//! Calls every function of the library on awkward values of its types.

use crate::signatures::{awkward, library};
use crate::{attempt, hurried_session, random};
use std::collections::BTreeSet;
use tsi::DiagnosticKind;

#[test]
fn every_function_returns_or_refuses() {
    let (mut random, scale) = random();
    let mut tried = BTreeSet::new();
    for generic in ["Int", "Monomial", "Ideal"] {
        let mut session = hurried_session(2);
        for signature in library(&session, generic) {
            for _ in 0..4 * scale {
                let arguments: Vec<_> =
                    signature.parameters.iter().map(|ty| awkward(ty, &mut random)).collect();
                let call = format!("{}({})", signature.name, arguments.join(", "));
                if tried.insert(call.clone()) {
                    let refusal = attempt(&mut session, &call).err().map(|error| error.kind);
                    assert!(
                        !matches!(refusal, Some(DiagnosticKind::Syntax | DiagnosticKind::Type)),
                        "{call}"
                    );
                    let _ = attempt(&mut session, &format!("explain {call}"));
                }
            }
        }
    }
    assert!(tried.len() > 1500);
}

const TYPES: &str = "Int; Rat; Bool; Str; Field; Ring; Monomial; Poly; Ideal; PolyIdeal; \
    FreeModule; Vector; Submodule; Quotient; HilbertPoly; HilbertSeries; Graph; Betti; Resolution; \
    Complex; Points; Order; Rules; TermOrder; Picture; (); List<Poly>; Seq<Ideal>; Set<Int>; Map<Str, Rat>; \
    Option<Option<Int>>; (Int, Graph)";

#[test]
fn every_value_loads_as_its_type_and_no_other_breaks() {
    let (mut random, scale) = random();
    let mut session = hurried_session(2);
    let types: Vec<&str> = TYPES.split("; ").collect();
    for ty in types.iter().cycle().take(8 * scale * types.len()) {
        let value = awkward(ty, &mut random);
        let loaded = |ty: &str| {
            format!(
                "{{ let text = to_json({value}); let back: {ty} = from_json(text); to_json(back) == text }}"
            )
        };
        match attempt(&mut session, &loaded(ty)) {
            Ok(shown) => assert_eq!(shown, "true\n", "{value}"),
            Err(error) => assert!(
                matches!(error.kind, DiagnosticKind::Limit | DiagnosticKind::Interrupted),
                "{value}: {error}"
            ),
        }
        let _ = attempt(&mut session, &loaded(types[random.usize(..types.len())]));
    }
}
