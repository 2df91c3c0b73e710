//! A type as the run time knows it, which is all that reading a value from JSON needs.

/// The parts of a type refer to one another by position, so a type can contain itself.
#[derive(Debug)]
pub struct Schema {
    pub shapes: Vec<Shape>,
    /// The whole type.
    pub root: ShapeId,
}

pub type ShapeId = usize;

macro_rules! shapes {
    (copied { $($small:ident($_small:ty))* } shared { $($kind:ident($_type:ty))* }) => {
        #[derive(Debug)]
        pub enum Shape {
            Int,
            Rat,
            $($small,)*
            $($kind,)*
            List(ShapeId),
            Seq(ShapeId),
            Set(ShapeId),
            Map(ShapeId, ShapeId),
            Option(ShapeId),
            Tuple(Vec<ShapeId>),
            /// The name of the type, and its variants.
            Declared(String, Vec<super::terms::Variant>),
        }
    };
}

super::with_kinds!(shapes);
