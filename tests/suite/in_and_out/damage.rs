//! Deleting or corrupting one cell or generator is an error, and never a smaller answer.

use crate::support::seed_and_scale;
use fastrand::Rng;
use tsi::{Options, Session};

/// What one cell is replaced with. The first deletes it.
const DAMAGE: &[&str] =
    &["", "#N/A", "#REF!", "#DIV/0!", "NA", "NaN", "?", "-", "...", "1..2", "w", "3q", "\"", "x=y"];

/// How a table is written.
struct Shape {
    start: &'static str,
    between_cells: &'static str,
    between_rows: &'static str,
    end: &'static str,
}

const fn shape([start, between_cells, between_rows, end]: [&'static str; 4]) -> Shape {
    Shape { start, between_cells, between_rows, end }
}

impl Shape {
    fn text(&self, rows: &[Vec<String>]) -> String {
        let rows: Vec<String> = rows.iter().map(|row| row.join(self.between_cells)).collect();
        format!("{}{}{}", self.start, rows.join(self.between_rows), self.end)
    }
}

/// Four rows, which `count` must find in each shape, and refuse with each damage to a cell.
fn check(count: &str, shapes: &[Shape], rows: fn(&mut Rng) -> Vec<Vec<String>>) {
    let [seed, scale] = seed_and_scale().map(|number| number.parse::<u64>().unwrap());
    let mut random = Rng::with_seed(seed);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("data");
    let mut options = Options::default();
    options.arguments = vec![path.display().to_string()];
    let mut session = Session::new(options);
    session.run("ring", "ring S = QQ[x, y, z]", &mut String::new()).unwrap();
    let mut read = |text: &str| {
        std::fs::write(&path, text).unwrap();
        let mut shown = String::new();
        session.run("test", count, &mut shown).map(|()| shown).map_err(|error| error.message)
    };
    for shape in shapes {
        for _ in 0..4 * scale {
            let rows = rows(&mut random);
            let whole = shape.text(&rows);
            assert_eq!(read(&whole).as_deref(), Ok("4\n"), "{whole}");
            for damage in DAMAGE {
                let mut damaged = rows.clone();
                // A list without its last generator is a whole list with a trailing comma.
                let spares_last = damage.is_empty() && shape.between_cells.is_empty();
                let row = &mut damaged[random.usize(..rows.len() - usize::from(spares_last))];
                let column = random.usize(..row.len());
                row[column] = damage.to_string();
                let text = shape.text(&damaged);
                let error = read(&text).expect_err(&text);
                assert!(error.contains("line "), "{text}: {error}");
            }
        }
    }
}

/// Four exponent vectors of one degree, so that none divides another.
fn vectors(random: &mut Rng) -> Vec<[u32; 3]> {
    let vector = |first| {
        let second = random.u32(0..9);
        [first, second, 20 - first - second]
    };
    (0..4).map(vector).collect()
}

fn numbers(random: &mut Rng) -> Vec<Vec<String>> {
    vectors(random).iter().map(|vector| vector.map(|n| n.to_string()).to_vec()).collect()
}

fn monomials(random: &mut Rng) -> Vec<Vec<String>> {
    vectors(random).iter().map(|[a, b, c]| vec![format!("x^{a}*y^{b}*z^{c}")]).collect()
}

const GENERATORS: &str = "count(gens(read_ideal(S, args()[0])))";

#[test]
fn in_points() {
    let shapes = [
        ["", ",", "\n", "\n"],
        ["", " ", "\n", ""],
        ["", "\t", "\n", ""],
        ["A title\n\na;b;c\n", ";", "\n", ""],
        ["z,y,x\n", ", ", "\n", ""],
        ["(", ", ", ")\n(", ")"],
        ["```\n", ",", "\n", "\n```"],
        ["| x | y | z |\n|---|---|---|\n| ", " | ", " |\n| ", " |"],
    ];
    check("count(coordinates(read_points(S, args()[0])))", &shapes.map(shape), numbers);
}

#[test]
fn in_a_matrix() {
    let shapes = [["4 3\n", " ", "\n", "\n"], ["4 3\n", "\n", "\n", "\nx y z"]];
    check(GENERATORS, &shapes.map(shape), numbers);
}

#[test]
fn in_a_list_of_generators() {
    let shapes = [
        ["(", "", ", ", ")"],
        ["R = QQ[x, y, z];\nI = ideal(\n", "", ",\n", "\n);"],
        ["ring R = 0, (x, y, z), dp;\nideal I =\n", "", ",\n", ";"],
        ["\\begin{align*} I = \\langle ", "", ", \\\\\n& ", " \\rangle \\end{align*}"],
        ["x,y,z\n0\n", "", ",\n", "\n"],
        ["Use R ::= QQ[x, y, z];\nI := Ideal(", "", ", ", ");"],
        ["vars x, y, z;\n[\n", "", ",\n", "\n];"],
    ];
    check(GENERATORS, &shapes.map(shape), monomials);
}

/// The terms of four polynomials. The shapes add a first and a last one, whose loss could not show.
fn terms(random: &mut Rng) -> Vec<Vec<String>> {
    let row = |[a, b, c]: &[u32; 3]| vec![format!("3*x^{a}*z^{c}"), format!("1/2*y^{b}*z")];
    vectors(random).iter().map(row).collect()
}

#[test]
fn in_a_list_of_polynomials() {
    let shapes = [
        ["(x^30 - ", " - ", " - 1, x^30 - ", " - 1)"],
        ["R = QQ[x, y, z];\nI = ideal(\nx^30 - ", "\n - ", " - 1,\nx^30 - ", " - 1\n);"],
        ["ring R = 0, (x, y, z), dp;\nideal I =\nx^30 - ", "\n - ", " - 1,\nx^30 - ", " - 1;"],
        ["x,y,z\n0\nx^30 - ", " - ", " - 1,\nx^30 - ", " - 1\n"],
    ];
    check("count(gens(read_poly_ideal(S, args()[0])))", &shapes.map(shape), terms);
}
