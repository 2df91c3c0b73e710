//! The staircase of a monomial ideal: a square or a cube for each monomial outside it, with the
//! generators in the inner corners (Miller and Sturmfels, Combinatorial Commutative Algebra, §3).
//!
//! A staircase that goes on without end is cut off, and drawn paler where it is cut.

use super::svg::{ACCENT, Canvas, INK, Picture, label, label_width};
use crate::algebra::{Budget, Ideal, Monomial, Result, invalid, too_large};

const MAX_EXPONENT: u32 = 100;
const EDGE: &str = "#52606d";
const GRID: &str = "#d9dee4";
/// The faces that look along each axis, whole and cut.
const FACES: [[&str; 2]; 3] =
    [["#7fa8d6", "#e6eef7"], ["#a9c6e8", "#eef3fa"], ["#d3e3f5", "#f8fafd"]];

pub fn draw(ideal: &Ideal, budget: &Budget) -> Result<Picture> {
    let n = ideal.ring().variables();
    if !(2..=3).contains(&n) {
        return Err(invalid!(
            "a staircase is drawn in two or three variables, and this ring has {n}"
        )
        .hint("`draw(gens(I))` draws the Borel order on the generators"));
    }
    ideal.ring().require_polynomial("a staircase")?;
    let highest = |axis| ideal.gens().iter().map(|u| u.exponent(axis)).max().unwrap_or(0);
    if (0..n).any(|axis| highest(axis) > MAX_EXPONENT) {
        return Err(too_large!("a staircase is drawn up to the exponent {MAX_EXPONENT}"));
    }
    let sides: Vec<i64> = (0..n).map(|axis| i64::from(highest(axis)) + 1).collect();
    let mut canvas = Canvas::default();
    match sides[..] {
        [width, height] => squares(ideal, (width, height), &mut canvas),
        _ => cubes(ideal, &sides, &mut canvas, budget)?,
    }
    Ok(canvas.finish())
}

fn is_standard(ideal: &Ideal, exponents: &[i64]) -> bool {
    let powers = exponents.iter().map(|&exponent| exponent as u32).enumerate();
    !ideal.contains(&powers.filter(|&(_, exponent)| exponent > 0).collect())
}

fn axis_label(ideal: &Ideal, axis: usize) -> String {
    label(&Monomial::power(axis, 1), ideal.ring())
}

fn squares(ideal: &Ideal, (width, height): (i64, i64), canvas: &mut Canvas) {
    let at = |a: i64, b: i64| (40 * a, -40 * b);
    let cells = (0..width).flat_map(|a| (0..height).map(move |b| (a, b)));
    let (standard, others): (Vec<_>, Vec<_>) =
        cells.partition(|&(a, b)| is_standard(ideal, &[a, b]));
    let square = |a, b| [at(a, b), at(a + 1, b), at(a + 1, b + 1), at(a, b + 1)];
    for (a, b) in others {
        canvas.polygon(&square(a, b), "white", GRID);
    }
    for (a, b) in standard {
        let is_cut = a + 1 == width || b + 1 == height;
        canvas.polygon(&square(a, b), FACES[1][usize::from(is_cut)], EDGE);
    }
    canvas.arrow(&[at(0, 0), (40 * width + 25, 0)], INK);
    canvas.arrow(&[at(0, 0), (0, -40 * height - 25)], INK);
    canvas.text((40 * width + 25, 16), &axis_label(ideal, 0), INK);
    canvas.text((0, -40 * height - 40), &axis_label(ideal, 1), INK);
    // A label goes up and to the right, where the ideal is. No two generators share a row.
    for u in ideal.gens() {
        let text = label(u, ideal.ring());
        let (x, y) = at(u.exponent(0).into(), u.exponent(1).into());
        canvas.dot((x, y), ACCENT);
        canvas.text((x + label_width(&text) / 2, y - 14), &text, ACCENT);
    }
}

fn cubes(ideal: &Ideal, sides: &[i64], canvas: &mut Canvas, budget: &Budget) -> Result<()> {
    // Two generators on one level are at least two steps apart sideways, so their labels fit.
    let widest = ideal.gens().iter().map(|u| label_width(&label(u, ideal.ring()))).max();
    let step = (widest.unwrap_or(0) / 2 + 4).max(36);
    let rise = step * 4 / 7;
    let at = |p: [i64; 3]| ((p[1] - p[0]) * step, (p[0] + p[1] - 2 * p[2]) * rise);
    for axis in 0..3 {
        let (across, along) = ((axis + 1) % 3, (axis + 2) % 3);
        let point = |depth, a, b| {
            let mut point = [0; 3];
            (point[axis], point[across], point[along]) = (depth, a, b);
            point
        };
        for (a, b) in (0..sides[across]).flat_map(|a| (0..sides[along]).map(move |b| (a, b))) {
            budget.check()?;
            let depth = (0..sides[axis])
                .take_while(|&depth| is_standard(ideal, &point(depth, a, b)))
                .count() as i64;
            if depth > 0 {
                let corners = [(a, b), (a + 1, b), (a + 1, b + 1), (a, b + 1)]
                    .map(|(a, b)| at(point(depth, a, b)));
                canvas.polygon(&corners, FACES[axis][usize::from(depth == sides[axis])], EDGE);
            }
        }
    }
    for (axis, &side) in sides.iter().enumerate() {
        let on_axis = |depth| at(std::array::from_fn(|own| if own == axis { depth } else { 0 }));
        let is_power = |u: &&Monomial| u.degree() == u64::from(u.exponent(axis));
        let start = ideal.gens().iter().find(is_power).map_or(side, |u| u.degree() as i64);
        let (x, y) = on_axis(side + 1);
        canvas.arrow(&[on_axis(start), (x, y)], INK);
        canvas.text((x, y + if axis == 2 { -14 } else { 16 }), &axis_label(ideal, axis), INK);
    }
    for u in ideal.gens() {
        canvas.boxed_text(
            at([0, 1, 2].map(|axis| u.exponent(axis).into())),
            &label(u, ideal.ring()),
            ACCENT,
        );
    }
    Ok(())
}
