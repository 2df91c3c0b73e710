//! Ideals with any generators, as other programs write them, and the texts that are unclear.

use super::{encodings, with_file};

const RING: &str = "ring S = QQ[x, y, z]";
const GENERATORS: &str = "[3/2*x^2*y - z^3 + 1, -x*y + 12345678901234567890123*z]";

fn assert_reads(bytes: &[u8], call: &str) {
    let shown = with_file(bytes, &format!("{RING}\ngens({call}) == {GENERATORS}"));
    assert_eq!(shown.as_deref(), Ok("true\n"), "{}", String::from_utf8_lossy(bytes));
}

fn refusal(text: &str, call: &str) -> String {
    with_file(text.as_bytes(), &format!("{RING}\n{call}")).expect_err(text)
}

/// Macaulay2 wrote the first four texts, and Singular the next four.
#[test]
fn each_format_gives_every_term() {
    for text in [
        "ideal((3/2)*x^2*y-z^3+1,-x*y+12345678901234567890123*z)",
        "ideal map(R^1,R^{{-3}, {-2}},{{(3/2)*x^2*y-z^3+1, -x*y+12345678901234567890123*z}})",
        "matrix {{(3/2)*x^2*y-z^3+1, -x*y+12345678901234567890123*z}}",
        r"$\texttt{ideal}{}\left(\frac{3}{2}x^{2}y-z^{3}+1,\,-x\,y+12\,345\,678\,901\,234\,567\,890\,123\,z\right)$",
        "I[1]=3/2x2y-z3+1\nI[2]=-xy+12345678901234567890123z\n",
        "3/2x2y-z3+1,\n-xy+12345678901234567890123z\n",
        "3/2x2y-z3+1,-xy+12345678901234567890123z\n",
        "I[1]=3/2*x^2*y-z^3+1\nI[2]=-x*y+12345678901234567890123*z\n",
        "ring r = 0,(x,y,z),dp;\npoly f = 3/2x2y\n -z3;\nideal I = f\n +1, // one\n-xy\n+12345678901234567890123z;",
        "kk = QQ\nR = kk[x,y,z]\nI = ideal((3/2*x^2*y)\n - z^3 + 1, -- one\n 12345678901234567890123*z - x*y)",
        "\\begin{align*} I = \\langle & \\frac32 x^2 y \\\\\n & - z^3 + 1, 12345678901234567890123 z - xy \\rangle \\end{align*}",
        "3x²y/2 − z³ +\n 1\n12345678901234567890123z − x·y # two",
    ] {
        assert_reads(text.as_bytes(), "read_poly_ideal(S, path)");
    }
}

#[test]
fn a_file_declares_its_ring() {
    for text in [
        "x,y,z\n0\n3/2*x^2*y\n-z^3+1,\n-x*y+12345678901234567890123*z\n",
        "#Reduced Groebner basis data\n#---\n#field characteristic: 0\n#variable order:       x, y, z\n\
         #length of basis:      2 elements\n#---\n[3/2*x^2*y^1-1*z^3+1,\n-1*x^1*y^1+12345678901234567890123*z^1]:\n",
        "R = QQ[x..z, Degrees => {3:1}, Heft => {1}]\nideal((3/2)*x^2*y-z^3+1,-x*y+12345678901234567890123*z)",
    ] {
        for bytes in encodings(text) {
            assert_reads(&bytes, "read_poly_ideal(path)");
        }
    }
    assert!(refusal("x + y", "read_poly_ideal(path)").contains("declares no ring"));
}

#[test]
fn what_is_unclear_names_its_line() {
    for (text, cause) in [
        ("x^2 + y\n- z", "line 2: a line starts with a sign"),
        ("x^2 + y\t-z", "line 1: a wide gap"),
        ("x^2 + y \\\\ -z", "line 1: a wide gap"),
        ("x + y,\nx^2 + 3*x\ny*z,\nz", "line 3 may go on"),
        ("(x + 3*y\nz, y)", "line 2: a line ends inside brackets"),
        ("x +\n", "line 1: expected a variable"),
        ("y,\nx--y", "line 2: expected a variable"),
        ("y,\n(x + y)//2", "line 2: expected a whole number"),
        ("y,\nx%y", "line 2: expected"),
        ("x + 1,000*y", "line 1: `000` starts with 0"),
        ("x + 1.5*y", "line 1: expected"),
        ("x/2y", "line 1: it is unclear where the denominator ends"),
        ("y\nx/0", "line 2"),
        ("x - y = z", "line 1: this is an equation"),
        ("       2\nideal(x  + y)", "line 1: expected a polynomial"),
        ("2 3\n1 1 0\n0 0 2", "line 1: expected a polynomial"),
        ("_[1]=x+y\n_[3]=z", "`_[2]` is missing"),
        ("ring r = 0,(x,y,z),dp;\nideal I = 2xy^2+z;", "line 2: in Singular the power"),
        ("ring r = 0,(x,y,z),dp;\nideal I = x+y, y2", "line 2: expected `,` or `;`"),
        ("\nring r = 7,(x,y,z),dp;\nideal I = x+6y;", "line 2: the text is in GF(7)"),
        ("x,y,z\n7\nx+6*y", "line 2: the text is in GF(7)"),
        ("kk = ZZ/7\nR = kk[x,y,z]\nideal(x+y)", "line 2: the text is in GF(7)"),
        ("R = QQ[x,y,z,SkewCommutative=>true]\nideal(y*x+x*z)", "line 1: the text is in QQ<"),
        ("R = QQ[x,y,z]/(x^2)\nideal(x+y)", "line 1: the ring is a quotient"),
        ("R = ZZ[x,y,z]\nideal(2*x+y)", "line 1: the field `ZZ`"),
        (
            "#field characteristic: 0\n#variable order: x, y\n#length of basis: 2 elements\n[x+y]:",
            "line 4: the basis should have 2",
        ),
    ] {
        let error = refusal(text, "read_poly_ideal(S, path)");
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn one_polynomial_may_wrap_but_is_no_list() {
    let call = "parse_poly(S, read_file(path))";
    for (text, value) in
        [("x2\n- y\n+ 1", "x^2 - y + 1\n"), ("f = (x - y)\n*z", "x*z - y*z\n"), ("12", "12\n")]
    {
        assert_eq!(with_file(text.as_bytes(), &format!("{RING}\n{call}")).as_deref(), Ok(value));
    }
    for (text, cause) in [
        ("x + y\nz", "line 2: a second polynomial"),
        ("(x, y)", "line 1: a second polynomial"),
        ("ideal(x)", "line 1: expected a polynomial"),
        (" ", "there is no polynomial"),
    ] {
        let error = refusal(text, call);
        assert!(error.contains(cause), "{text}: {error}");
    }
}

/// A text that closes its list is whole only with its end.
#[test]
fn a_file_cut_short_is_an_error() {
    for text in [
        "R = QQ[x,y,z];\nI = ideal(x^2-31*y,\n y*z+1/2)",
        "ring r = 0,(x,y,z),dp;\nideal I = x2-31y,\n yz+1/2;",
        "#field characteristic: 0\n#variable order: x, y, z\n[x^2-31*y,\n y*z+1/2]",
    ] {
        assert!(with_file(text.as_bytes(), "read_poly_ideal(path)").is_ok(), "{text}");
        for end in 0..text.len() {
            refusal(&text[..end], "read_poly_ideal(path)");
        }
    }
}

/// Singular 4.3 reads each of the programs as another ideal than the one it seems to hold.
#[test]
fn what_would_be_lost_is_an_error() {
    for (text, cause) in [
        ("x + 2_3y", "a ring's name"),
        ("x + 3_y*z", "a ring's name"),
        ("ring r=0,(x,y,z),dp; int y=3; ideal I=x+y;", "declared again"),
        ("ring r=0,(x,y,z),dp; ideal I=3 / 2*x+z;", "drops the remainder"),
        ("ring r=0,(x,y,z),dp; ideal I=(1+2)/2*x+y;", "drops the remainder"),
        ("ring r=0,(x,y,z),ds; ideal I=x+x2,y,z;", "is local"),
        ("ring r=0,(x,y,z),(dp(1),ls(2)); ideal I=y+y2;", "is local"),
    ] {
        let error = refusal(text, "read_poly_ideal(S, path)");
        assert!(error.contains(cause), "{text}: {error}");
    }
}
