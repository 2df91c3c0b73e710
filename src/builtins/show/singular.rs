//! Values as Singular programs, which declare their one ring and bind `result`.

use super::{Buffer, Container, Notation, in_t, unwritable, written};
use crate::algebra::betti::Betti;
use crate::algebra::exterior::{Submodule, Vector};
use crate::algebra::{Field, Order, Poly, Quotient, Ring, UniPoly, invalid, limits, require};
use crate::diagnostic::Outcome;
use crate::render::{commas, peers};
use crate::runtime::{Machine, Value};

#[derive(Default)]
struct Singular {
    ring: Option<Ring>,
    has_fractions: bool,
}

pub fn program(value: &Value, m: &mut Machine) -> Outcome<String> {
    let mut notation = Singular::default();
    let result = written(value, &mut notation, m)?;
    if notation.has_fractions {
        notation.ring = notation.ring.or(in_t(&UniPoly::constant(0))?.ring());
        let is_rational = notation.ring.is_some_and(|ring| ring.field() == Field::Rationals);
        require!(is_rational, "Singular cannot hold a fraction beside a ring over a finite field");
    }
    let module = match value {
        Value::FreeModule(module) => Some(module),
        Value::Submodule(part) => Some(part.module()),
        Value::Quotient(quotient) if let Quotient::Module(part) = &**quotient => {
            Some(part.module())
        }
        _ => None,
    };
    let degrees = module.map(|module| {
        format!("\nattrib(result, \"isHomog\", intvec({}));", commas(module.degrees()))
    });
    let ring = notation.ring.map(peers::singular_ring);
    Ok(format!("{}def result = {result};{}", ring.unwrap_or_default(), degrees.unwrap_or_default()))
}

/// As Singular's `betti` gives it: a matrix whose rows start at 0.
fn betti_matrix(table: &Betti) -> Outcome<String> {
    let (rows, columns) = (table.regularity().unwrap_or(0).max(0) + 1, table.columns().max(1));
    limits::check_terms((rows as u64).saturating_mul(columns as u64), "entries")?;
    let mut cells = vec![0; rows as usize * columns];
    for crate::algebra::betti::Entry { column: i, degree: j, value } in table.rows() {
        let (row, value) =
            usize::try_from(j - *i as i64).ok().zip(value.to::<i32>()).ok_or_else(|| {
                invalid!("Singular's Betti tables have no negative rows, and entries below 2^31")
                    .hint("export `entries(B)`")
            })?;
        cells[row * columns + i] = value;
    }
    Ok(format!("intmat(intvec({}), {rows}, {columns})", commas(cells)))
}

impl Singular {
    fn enter(&mut self, ring: Option<Ring>) -> Outcome<()> {
        self.ring = Ring::common(self.ring, ring).map_err(|_| {
            invalid!("a value for Singular must lie in one ring")
                .hint("export its parts one by one")
        })?;
        Ok(())
    }

    fn poly(&mut self, f: &Poly) -> Outcome<String> {
        self.enter(f.ring())?;
        self.has_fractions |= f.ring().is_none();
        Ok(format!("poly({})", peers::singular_poly(f)))
    }

    fn ideal(gens: &[Poly]) -> String {
        format!(
            "ideal({})",
            if gens.is_empty() {
                "0".into()
            } else {
                commas(gens.iter().map(peers::singular_poly))
            }
        )
    }

    fn vector(vector: &Vector) -> String {
        let mut entries = vec!["0".to_string(); vector.module().rank()];
        vector.parts().for_each(|(component, f)| entries[component] = peers::singular_poly(f));
        format!("[{}]", commas(entries))
    }

    /// The way through a matrix gives the module its rank.
    fn submodule(submodule: &Submodule) -> String {
        let (gens, rank) = (submodule.gens(), submodule.module().rank());
        let vectors =
            if gens.is_empty() { "[0]".into() } else { commas(gens.iter().map(Singular::vector)) };
        format!("module(matrix(module({vectors}), {rank}, {}))", gens.len().max(1))
    }
}

impl Notation for Singular {
    fn brackets(&mut self, _: Container) -> [&'static str; 3] {
        ["list(", ", ", ")"]
    }

    fn atom(&mut self, value: &Value, out: &mut Buffer, m: &mut Machine) -> Outcome<()> {
        self.enter(value.ring())?;
        let text = match value {
            Value::Int(n) if n.unsigned_abs() < 1 << 31 => n.to_string(),
            Value::Int(_) | Value::Big(_) => format!("bigint({})", super::text::digits(value)?),
            Value::Fraction(_) => {
                self.has_fractions = true;
                format!("number({})", super::text::digits(value)?)
            }
            Value::Bool(truth) => u8::from(*truth).to_string(),
            Value::Str(text) => peers::quoted(text),
            Value::None | Value::Unit => "list()".into(),
            Value::Field(field) => field.characteristic().to_string(),
            Value::Ring(_) => "R".into(),
            Value::Monomial(u) => self.poly(&Poly::from(&**u))?,
            Value::Poly(f) => self.poly(f)?,
            Value::Ideal(ideal) => Singular::ideal(&ideal.polys()),
            Value::PolyIdeal(ideal) => Singular::ideal(&ideal.gens()),
            Value::HilbertPoly(p) => self.poly(&in_t(p)?)?,
            Value::HilbertSeries(series) => format!(
                "list({}, (1 - t)^{})",
                self.poly(&in_t(series.numerator())?)?,
                series.poles()
            ),
            Value::Quotient(quotient) => match &**quotient {
                Quotient::Ring(ideal) => Singular::ideal(&ideal.gens()),
                Quotient::Module(part) => Singular::submodule(part),
            },
            Value::Betti(table) => betti_matrix(table)?,
            Value::Order(order) => peers::quoted(&match &**order {
                Order::Lex => "lp".into(),
                Order::Deglex => "Dp".into(),
                Order::Grevlex => "dp".into(),
                Order::Weights(weights) => format!("(a({}), lp)", commas(weights)),
            }),
            Value::Points(points) => {
                let rows = points.coordinates().into_iter().map(|row| {
                    format!("list({})", commas(row.iter().map(|c| format!("number({c})"))))
                });
                format!("list({})", commas(rows))
            }
            Value::Rules(rules) => {
                let pairs: Vec<_> = rules
                    .instances()
                    .iter()
                    .map(|own| (own.left_side(), own.right.clone()))
                    .collect();
                written(&pairs.into(), self, m)?
            }
            Value::FreeModule(module) => format!("freemodule({})", module.rank()),
            Value::Vector(vector) => Singular::vector(vector),
            Value::Submodule(submodule) => Singular::submodule(submodule),
            _ => return Err(unwritable(value, "Singular")),
        };
        out.push(&text)
    }
}
