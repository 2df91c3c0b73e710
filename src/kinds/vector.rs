//! Elements of a free module.

use super::Kind;
use super::free_module::{in_module, module_of, with_basis};
use crate::algebra::exterior::{FreeModule, Vector};
use crate::algebra::{Result, Ring, require};
use crate::notation::json::{self, Reader, Tree, json};
use crate::notation::{
    Buffer, Latex, Macaulay2, Singular, Style, Written, commas, latex, singular,
};
use std::cmp::Ordering;
use std::cmp::Reverse;
use std::sync::Arc;

impl Kind for Vector {
    const NAME: &'static str = "Vector";

    fn compare(&self, other: &Vector) -> Result<Ordering> {
        self.module().same(other.module())?;
        let own = self.parts().map(|(component, f)| (Reverse(component), f.terms()));
        Ok(own.cmp(other.parts().map(|(component, f)| (Reverse(component), f.terms()))))
    }

    fn from_json(reader: &mut Reader) -> Result<Vector> {
        let mut object = reader.object(&["vector"])?;
        let module = Arc::new(module_of(&mut object)?);
        object.field("components", |reader| read_components(reader, &module))
    }
}

impl Written for Vector {
    fn ring(&self) -> Option<Ring> {
        Some(self.module().ring())
    }

    fn text(&self, out: &mut Buffer) -> Result<()> {
        write!(out, "{self}")
    }

    fn source(&self, out: &mut Buffer) -> Result<()> {
        with_basis(self.module(), out, |out| in_basis(self, out))
    }

    fn latex(&self) -> Result<String> {
        Ok(Latex::sum(self.parts().flat_map(|(component, f)| {
            let basis = latex::name(self.module().names().get(component));
            latex::terms(f).map(move |(c, rest)| (c, format!("{rest} {basis}").trim_start().into()))
        })))
    }

    fn macaulay2(&self, program: &mut Macaulay2) -> Result<String> {
        let module = self.module().macaulay2(program)?;
        let parts: Vec<String> = self
            .parts()
            .map(|(component, f)| format!("({})*{module}_{component}", program.poly(f)))
            .collect();
        Ok(if parts.is_empty() { format!("0_{module}") } else { parts.join(" + ") })
    }

    fn singular(&self, _: &mut Singular) -> Result<String> {
        let mut entries = vec!["0".to_string(); self.module().rank()];
        for (component, f) in self.parts() {
            entries[component] = singular::sum(f);
        }
        Ok(format!("[{}]", commas(entries)))
    }

    fn json(&self) -> Result<Tree> {
        in_module(self.module(), json!({"type": "vector", "components": components(self)?}))
    }
}

/// The vector as `with_basis` lets it be written.
pub(super) fn in_basis(vector: &Vector, out: &mut Buffer) -> Result<()> {
    out.format(|out| vector.write(|component| format!("_g[{component}]"), out))
}

pub(super) fn components(vector: &Vector) -> Result<Tree> {
    let mut components = vec![json!([]); vector.module().rank()];
    for (component, f) in vector.parts() {
        components[component] = json::terms(f)?;
    }
    Ok(components.into())
}

pub(super) fn read_components(reader: &mut Reader, module: &Arc<FreeModule>) -> Result<Vector> {
    let components = reader.list(|reader| reader.terms(Some(module.ring())))?;
    require!(
        components.len() == module.rank(),
        "expected {} components, one for each degree, found {}",
        module.rank(),
        components.len()
    );
    Ok(Vector::from_components(module.clone(), components))
}
