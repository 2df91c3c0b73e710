//! Components and bipartitions, by searches that take a whole row of the matrix at each step.

use super::Graph;
use super::vertex_set::VertexSet;

impl Graph {
    /// Takes the component of the least vertex out of the set, in the graph induced on it.
    pub(super) fn pop_component(&self, set: &mut VertexSet) -> Option<VertexSet> {
        let mut component = VertexSet::empty(self.vertices);
        let mut pending = component.clone();
        pending.insert(set.pop_least()?);
        while let Some(v) = pending.pop_least() {
            component.insert(v);
            pending.insert_all(&VertexSet::common(set, self.row(v)));
            set.remove_all(self.row(v));
        }
        Some(component)
    }

    /// The vertices of each component.
    pub fn components(&self) -> impl Iterator<Item = Vec<usize>> + '_ {
        let mut rest = VertexSet::all(self.vertices);
        std::iter::from_fn(move || Some(self.pop_component(&mut rest)?.members().collect()))
    }

    /// Whether there is a path between any two vertices.
    pub fn is_connected(&self) -> bool {
        let mut rest = VertexSet::all(self.vertices);
        self.pop_component(&mut rest);
        rest.least().is_none()
    }

    /// An odd cycle shows as an edge inside one layer of a breadth-first search.
    pub fn is_bipartite(&self) -> bool {
        let mut unseen = VertexSet::all(self.vertices);
        while let Some(root) = unseen.least() {
            let mut layer = VertexSet::empty(self.vertices);
            layer.insert(root);
            while layer.least().is_some() {
                let mut reached = VertexSet::empty(self.vertices);
                layer.members().for_each(|v| reached.insert_all(self.row(v)));
                if layer.count_common(&reached) > 0 {
                    return false;
                }
                unseen.remove_all(&layer);
                layer = VertexSet::common(&reached, &unseen);
            }
        }
        true
    }
}
