//! Each format of an ideal, and the texts that only look like one.

use super::with_file;

fn read(ring: &str, text: &str) -> Result<String, String> {
    let code = format!("ring S = {ring}\nread_ideal(S, path)");
    with_file(text.as_bytes(), &code).map(|shown| shown.trim_end().into())
}

/// Frobby wrote the texts up to the first LaTeX one.
#[test]
fn each_format_gives_every_generator() {
    for text in [
        "R = QQ[x, y, z];\nI = monomialIdeal(\n x^2*y,\n z^3,\n y*z\n);\n",
        "3 3\n 2 1 0\n 0 0 3\n 0 1 1\n x y z\n",
        "Use R ::= Q[x[1..3]];\nNames := [\"x\", \"y\", \"z\"];\nI := Ideal(\n x[1]^2x[2],\n x[3]^3,\n x[2]x[3]\n);\n",
        "vars x, y, z;\n[\n x^2*y,\n z^3,\n y*z\n];\n",
        "(monomial-ideal-with-order\n (lex-order x y z)\n x^2*y\n z^3\n y*z\n)\n",
        "ring R = 0, (x, y, z), lp;\nint noVars = 0;\nideal I =\n x^2*y,\n z^3,\n y*z;\n",
        "\\begin{align*} x^2y, z^3, \\\\\nyz\n\\end{align*}",
        "\\begin{array}{ll} I &= \\bigl( x^2 y, & z^{3}, \\\\[2pt]\n y \\cdot z \\bigr). \\end{array}",
        "$\\mathfrak{a} = \\langle x^2y, z^3, \\frac{1}{2} yz \\rangle$.",
        "\\[ \\mathrm{in}_{<}(I) = \\{x^2y, z^3, yz\\} \\] % the initial ideal",
        "x,y,z\n0\nx^2*y,\nz^3,\ny*z\n",
        "z, y, x\n65521\nx^2*y,\n-3*z^3,\ny*z\n",
        "3 3\n2 1\n0\n0\n0\n3\n0 1 1\n",
        "use R ::= QQ[x,y,z];\nI := ideal(x^2*y, z^3, y*z); -- CoCoA 5",
        "Use R ::= Q[x[1..3]];\nNames := [\"z\", \"x\", \"y\"];\nI := Ideal(x[2]^2x[3], x[1]^3, x[1]x[3]);",
        "LIB \"primdec.lib\";\nring r = 0,(x,y,z),dp\n/* a\nb */ poly f = x2y;\nideal I = f, z3,\nyz;\nquit;",
        "int n = 1;\nideal I = x^2*y, z^3, y*z;\npoly f = y;",
        "ring r = (0,a),(x,y,z),dp;\nI[1]=x2y\nI[2]=z3\nI[3]=yz",
        "R = ZZ/101[x..z]\nf = x^2*y\nI = ideal matrix {{f, z^3, y*z}}",
        "o3 = ideal(x^2*y,z^3,y*z)\n\no3 : Ideal of R",
        "ideal\"x2y,z3,yz\"",
        "ring S = QQ[x, y, z]\nlet I = ideal(\n  x^2*y, # first\n  z^3,\n  y*z,\n)",
        "I[0] = x^2*y\nI[1] = z^3\nI[2] = y*z",
        "x^2*y,\n(z^3),\ny*z",
        "R = QQ[x, y, z]\n3 3\n2 1 0\n0 0 3\n0 1 1",
        "f = x^2*y\nI = (f, z^3, y*z)",
        "f1 = x^2*y\nf2 = z^3\nf3 = y*z",
        "I = x^2*y,\nz^3, y*z.",
        "\"x^2*y\",\"z^3\",,\n\"y*z\",,,\n",
        "x^2*\ny; z^3\n(y*z)^1\n",
        "The ideal is:\n\n```macaulay2\nideal(x^2*y, z^3, y*z)\n```\n",
    ] {
        assert_eq!(read("QQ[x, y, z]", text).as_deref(), Ok("ideal(y*z, x^2*y, z^3)"), "{text}");
    }
}

#[test]
fn loose_writing_with_one_meaning_is_read() {
    for text in [
        "[x^2, y,]",
        "R = QQ[x,y,z]\nI = ideal(\nx^2,\ny,\n)",
        "\\langle x^2, y, \\rangle",
        "ideal I = x2, y,;",
        "x^2, {y}",
        r"$\texttt{ideal}{}\left(x^{2},\,y\right)$",
        "y\n0\nx^2",
        "_[1]=x2\n_[3]=y",
        "I[2]=x2\nI[1]=y",
        "R = QQ[x,y,z]/(z^2, x*z)\nI = ideal(x^2, y)",
        "R = QQ[x,y,z]\nI = ideal(x^2, y)\nQ = QQ[x,y,z]/I",
        "R = frac(QQ[a]/(a^2+1))[x,y,z]\nideal(x^2, y)",
        "R = QQ[x,y,z] with lex order.\nI = (x^2, y)",
        "ring r;\nideal I = x2, y;",
        "oo2 = ideal (x^2, y)\n\noo2 : Ideal of R",
        "z = (x^2, y)",
        "M1 = x^2\nM2 = y",
        "G(1) = x^2\nG(2) = y",
        "generator 1 = x^2\ngenerator 2 = y",
        "\\begin{array}[t]{@{}l@{}}\nx^2, y\n\\end{array}",
        "\\begin{figure}[h]\\label{I_{2}}\nI = (x^2, y)\n\\end{figure}",
        "#I/O test\nx^2 #TODO!\ny",
    ] {
        assert_eq!(read("QQ[x, y, z]", text).as_deref(), Ok("ideal(y, x^2)"), "{text}");
    }
    assert_eq!(read("QQ[x, y]", "x, y\nx^2, xy, y^2").as_deref(), Ok("ideal(x, y)"));
}

#[test]
fn what_could_be_data_is_never_dropped() {
    for (text, line) in [
        ("x y = z^2", 1),
        ("x = y", 1),
        ("f = x^2\nI = y", 2),
        ("n = 1\nx^2", 2),
        ("R = QQ[x,y,z], x^2\ny", 1),
        ("x^2\n2x = y", 2),
        ("x*y\n- z^2", 2),
        ("x*y -\nz^2", 1),
        ("(x*y\n- z^2)", 1),
        ("ideal I = x^2;\nideal J = y;", 2),
        ("I = x^2\nJ = y", 2),
        ("ideal(x)\nideal(y)", 2),
        ("x^2\nideal(y)", 2),
        ("ideal(x)\ny", 2),
        ("I[1]=x\nJ[1]=y", 2),
        ("_[1]=x\n_[1]=y", 2),
        ("I1 = x\nI2 = y", 2),
        ("x = (y)", 1),
        ("x^2,,y^2", 1),
        ("ideal(x^2,\n, y^2)", 2),
        ("(x^2, y^2]", 1),
        ("(x, y)^2", 1),
        ("x^2\ty^2", 1),
        ("x^2\n#REF!\ny^2", 2),
        ("x,y,z\nx^2,\ny^2", 1),
        ("x,y,z\n0", 2),
        ("x,y\n0\nx^2,\nz", 4),
        ("1,0,0\n0,1,0", 1),
        ("R = QQ[x,y,z]/(x^2), z\ny", 1),
        ("R = QQ[x,y,z]\nI = ideal(x*y // x,\nz)", 2),
        ("R = QQ[xy, z]\nI = ideal(xy)", 2),
        ("R = QQ[x1, x2]\nI = ideal(x2)", 2),
        ("R = ZZ/2[x, y]\nI = ideal(2*x, y)", 2),
        ("ring r = 0,(x,y),dp ideal I = x;\nideal J = y;", 1),
        ("vars x, y;\n[x];\n[y];", 3),
        ("\\begin{align*} x^2, \\dots, \\\\\nz^2\n\\end{align*}", 1),
        ("2 3\n1 0\n0 1 1 0", 2),
        ("1 3\n1 0 0\n0 1 1", 3),
        ("  2   3\nideal (x , y )", 1),
        ("```\nx^2\n```\ny^2", 4),
    ] {
        let error = read("QQ[x, y, z]", text).expect_err(text);
        assert!(error.contains(&format!("line {line}:")), "{text}: {error}");
    }
}

#[test]
fn a_declared_ring_serves_where_none_is_given() {
    for (text, ring) in [
        ("a,b\n7\na*b", "GF(7)[a, b]"),
        ("R = ZZ/5[a..c]\nideal(a*b)", "GF(5)[a, b, c]"),
        ("ring r = 0, (x(1..3)), dp;\nideal I = x(2);", "QQ[x1..x3]"),
        ("R = QQ[a, b, SkewCommutative => true]\nideal(b*a)", "QQ<a, b>"),
    ] {
        let shown = with_file(text.as_bytes(), "ring_of(read_ideal(path))");
        assert_eq!(shown.unwrap().trim_end(), ring);
    }
    let quotient = with_file(b"R = QQ[x,y]/(x^2)\nideal(y)", "read_ideal(path)");
    assert!(quotient.unwrap_err().contains("quotient"));
    assert!(with_file(b"x^2", "read_ideal(path)").unwrap_err().contains("declares no ring"));
}

#[test]
fn exports_read_back() {
    for ring in ["QQ[x1..x3]", "GF(7)[a, b, c]", "QQ<e1..e3>"] {
        crate::support::run(&format!(
            "ring S = {ring}\nlet v = vars(S)
            for I in [ideal(v[0]*v[1], v[2]), ideal(S, []), ideal(one(S))] {{
                for text in [to_m2(I), to_singular(I), latex(I), str(I)] {{
                    assert(parse_ideal(S, text) == I)
                }}
            }}"
        ));
    }
}

#[test]
fn deep_brackets_are_refused() {
    for text in ["(".repeat(100_000), format!("x*{}", "(".repeat(100_000))] {
        assert!(read("QQ[x]", &text).unwrap_err().contains("nested"));
    }
}
