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
