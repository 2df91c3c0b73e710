//! The file readers, on any bytes.

#![no_main]

use tsi::{Options, Session};

const TYPES: &str = "Rat; Str; Field; Ring; List<Monomial>; Poly; List<Ideal>; PolyIdeal; \
    FreeModule; Vector; Submodule; Quotient; HilbertPoly; HilbertSeries; Graph; Betti; Resolution; \
    Complex; Points; Order; Rules; Picture; Set<Poly>; Map<Int, Option<(Bool, Seq<Int>)>>";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let mut options = Options::default();
    options.arguments = vec![file.path().display().to_string()];
    // A short text can ask for a huge power of a sum.
    options.timeout = Some(std::time::Duration::from_secs(1));
    let mut session = Session::new(options);
    for code in [
        "ring S = QQ[x, y]; read_points(S, args()[0])",
        "read_points(poly_ring(1, GF(7)), args()[0])",
        "ring S = QQ[x, y, z]; read_ideal(S, args()[0])",
        "read_ideal(exterior_algebra(12), args()[0])",
        "read_ideal(args()[0])",
        "ring S = QQ[x, y, z]; parse_poly(S, read_file(args()[0]))",
        "ring S = GF(7)[x, y, z]; parse_poly_ideal(S, read_file(args()[0]))",
        "read_poly_ideal(exterior_algebra(12), args()[0])",
        "read_poly_ideal(args()[0])",
        "count(read_graphs(args()[0]))",
    ] {
        if let Err(error) = session.run("input", code, &mut String::new()) {
            assert!(!error.message.starts_with("internal error"));
        }
    }
    for ty in TYPES.split("; ") {
        for code in [
            format!("let value: {ty} = load(args()[0]); value"),
            format!("let values: Seq<{ty}> = load_lines(args()[0]); values"),
        ] {
            if let Err(error) = session.run("input", &code, &mut String::new()) {
                assert!(!error.message.starts_with("internal error"));
            }
        }
    }
});
