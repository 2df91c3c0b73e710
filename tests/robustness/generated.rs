//! Random well-typed programs: what the checker accepts meets no type error while it runs.

mod declared;

use crate::signatures::{Signature, awkward, inner, library};
use crate::{attempt, hurried_session, random};
use tsi::{DiagnosticKind, Session};

const TYPES: &[&str] = &[
    "Int",
    "Rat",
    "Bool",
    "Str",
    "Monomial",
    "Poly",
    "Ideal",
    "PolyIdeal",
    "HilbertPoly",
    "HilbertSeries",
    "Vector",
    "Submodule",
    "Quotient",
    "List<Int>",
    "List<Poly>",
    "Seq<Monomial>",
    "Seq<Rat>",
    "Set<Int>",
    "Set<Monomial>",
    "Option<Poly>",
    "(Rat, Poly)",
    "Map<Int, Poly>",
    "Seq<Seq<Poly>>",
    "List<PolyIdeal>",
];

/// The result's type, the left type, the operator and the right type.
const OPERATORS: &str = "Int Int + Int, Int Int * Int, Int Int // Int, Int Int % Int, Int Int ^ Int, Rat Int / Rat, Rat Rat - Int, \
    Rat Rat ^ Int, Poly Poly * Rat, Poly Monomial - Int, Poly Poly / Rat, Poly Poly ^ Int, Monomial Monomial * Monomial, \
    Monomial Monomial / Monomial, Monomial Monomial ^ Int, Ideal Ideal + Ideal, Ideal Ideal * Ideal, Ideal Ideal ^ Int, \
    PolyIdeal Ideal + PolyIdeal, PolyIdeal PolyIdeal ^ Int, Bool Poly in PolyIdeal, Bool Monomial in Ideal, Bool Int in Seq<Rat>, \
    Bool Monomial == Poly, Bool Int < Rat, Bool Ideal == PolyIdeal, Bool List<Int> == Seq<Rat>, Bool Poly in Set<Monomial>, \
    Bool Vector in Submodule, HilbertPoly HilbertPoly * Rat, HilbertSeries HilbertSeries - HilbertSeries, Vector Poly * Vector, \
    Vector Vector + Vector, Submodule Ideal * Vector, Submodule Submodule + Submodule, Quotient Ring / Ideal, \
    List<Poly> List<Int> + List<Poly>, Set<Int> Set<Int> - Set<Int>, Str Str + Str";

struct Generator {
    random: fastrand::Rng,
    library: Vec<Signature>,
}

impl Generator {
    /// A type that converts to this one.
    fn narrower(&mut self, ty: &str) -> String {
        let pairs = [
            ("Rat", "Int"),
            ("PolyIdeal", "Ideal"),
            ("<Poly>", "<Monomial>"),
            ("Seq<", "List<"),
            ("Seq<Monomial", "Set<Monomial"),
        ];
        let (wide, narrow) = pairs[self.random.usize(..pairs.len())];
        match ty {
            "Poly" => ["Monomial", "Rat", "Int"][self.random.usize(..3)].into(),
            _ if ty.contains("Set<") || ty.contains("Map<") => ty.into(),
            _ => ty.replacen(wide, narrow, 1),
        }
    }

    fn expression(&mut self, ty: &str, depth: u32) -> String {
        if depth == 0 || ty.starts_with("fn(") {
            return awkward(ty, &mut self.random);
        }
        let (narrow, other) = (self.narrower(ty), TYPES[self.random.usize(..TYPES.len())]);
        let (form, choice) = (self.random.u32(0..14), self.random.usize(..));
        let signatures: Vec<_> = self
            .library
            .iter()
            .filter(|signature| signature.result == ty)
            .map(|own| (own.name.clone(), own.parameters.clone()))
            .collect();
        let operators: Vec<Vec<_>> = OPERATORS
            .split(", ")
            .map(|entry| entry.split(' ').collect::<Vec<_>>())
            .filter(|entry| entry[0] == ty)
            .collect();
        let mut of = |ty: &str| self.expression(ty, depth - 1);
        match (form, inner(ty, "List<").or(inner(ty, "Seq<"))) {
            (0, _) => format!("(if {} {{ {} }} else {{ {} }})", of("Bool"), of(&narrow), of(ty)),
            (1, _) => format!(
                "{{ var v: {ty} = {}; for _ in take({}, 2) {{ v = {} }}; v }}",
                of(&narrow),
                of("Seq<Rat>"),
                of(&narrow)
            ),
            (2, _) => format!("[{}, {}][{}]", of(&narrow), of(ty), choice % 2),
            (3, _) => format!(
                "{{ fn own(v: {narrow}, u: {other}) -> {ty} {{ return v }}; own(u: {}, v: {}) }}",
                of(other),
                of(&narrow)
            ),
            (4, _) => format!(
                "(match {} {{ Some(v) => v, None => {} }})",
                of(&format!("Option<{narrow}>")),
                of(ty)
            ),
            (5, _) => format!("fold([{}], {}, (v, _) => {})", of(other), of(ty), of(&narrow)),
            (6, Some(item)) => format!("[{} for _ in take({}, 2)]", of(item), of("Seq<Monomial>")),
            (7..=9, _) if !operators.is_empty() => {
                let entry = &operators[choice % operators.len()];
                format!("({} {} {})", of(entry[1]), entry[2], of(entry[3]))
            }
            _ if !signatures.is_empty() => {
                let (name, parameters) = &signatures[choice % signatures.len()];
                format!(
                    "{name}({})",
                    parameters.iter().map(|ty| of(ty)).collect::<Vec<_>>().join(", ")
                )
            }
            _ => format!("{{ let v: {ty} = {}; v }}", of(&narrow)),
        }
    }
}

fn programs(session: &Session) -> impl Iterator<Item = String> + use<> {
    let generics = ["Int", "Poly", "Monomial"].into_iter();
    let library = generics.flat_map(|generic| library(session, generic)).collect();
    let (random, _) = random();
    let mut generator = Generator { random, library };
    (0..).zip(TYPES.iter().cycle()).map(move |(index, ty)| {
        format!("{{ let v: {ty} = {}; v }}", generator.expression(ty, 1 + index % 5 / 2))
    })
}

#[test]
fn well_typed_programs_meet_no_type_error() {
    let (_, scale) = random();
    let mut session = hurried_session(2);
    let mut accepted = 0;
    for program in programs(&session).take(1000 * scale) {
        let refusal = attempt(&mut session, &program).err().map(|error| error.kind);
        accepted +=
            usize::from(!matches!(refusal, Some(DiagnosticKind::Syntax | DiagnosticKind::Type)));
    }
    assert!(accepted > 950 * scale, "only {accepted} were accepted");
}

/// Formats a program that is one line, and holds the result to its words and to itself.
fn formatted(program: &str) -> String {
    let format =
        |text| Session::format("generated", text).unwrap_or_else(|error| panic!("{error}"));
    let words = |text: &str| text.replace([' ', '\n', ',', ';'], "");
    let once = format(program);
    assert_eq!(words(&once), words(program));
    assert_eq!(format(&once), once, "{program}");
    once
}

#[test]
fn formatted_programs_do_the_same() {
    let (_, scale) = random();
    let mut session = hurried_session(1);
    let is_cut = |error: &tsi::Diagnostic| {
        matches!(error.kind, DiagnosticKind::Interrupted | DiagnosticKind::Limit)
    };
    for program in programs(&session).take(300 * scale) {
        let outcomes = [formatted(&program), program].map(|text| attempt(&mut session, &text));
        if !outcomes.iter().any(|outcome| outcome.as_ref().is_err_and(is_cut)) {
            let [after, before] = outcomes.map(|outcome| outcome.map_err(|error| error.kind));
            assert_eq!(after, before);
        }
    }
}

#[test]
fn programs_do_the_same_on_one_thread_and_on_two() {
    let (_, scale) = random();
    let (mut alone, mut shared) = (hurried_session(1), hurried_session(2));
    let programs: Vec<String> = programs(&alone).take(300 * scale).collect();
    for group in programs.chunks(3) {
        // The first item is long enough for the others to go to workers.
        let arms: String =
            (2..).zip(group).map(|(k, own)| format!("{k} => str({own}), ")).collect();
        let mapped =
            format!("map(1..6, k => match k {{ 1 => str(sum(1..200000)), {arms}_ => \"\" }})");
        let program = format!("print({mapped})");
        // What one thread finishes in its turn, two must finish too, however long they take.
        let on_one = attempt(&mut alone, &program);
        if on_one.as_ref().is_err_and(|error| {
            matches!(error.kind, DiagnosticKind::Interrupted | DiagnosticKind::Limit)
        }) {
            continue;
        }
        let on_two = crate::run_guarded(&mut shared, &program, || {});
        let shown =
            |outcome: Result<String, tsi::Diagnostic>| outcome.map_err(|error| error.to_string());
        assert_eq!(shown(on_one), shown(on_two), "{program}");
    }
}
