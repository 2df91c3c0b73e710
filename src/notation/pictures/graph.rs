//! Graphs of monomials or terms, drawn in layers (Sugiyama, Tagawa and Toda, 1981).
//!
//! Edges that close a cycle are turned round, each node goes below all that point to it, a long
//! edge gets a bend in each layer that it crosses, and the layers are sorted, down and up again, by
//! the mean place of their neighbours.

use super::svg::{ACCENT, Canvas, INK, LABEL_HEIGHT, Picture, Point, label, label_width};
use crate::algebra::rewrite::Rules;
use crate::algebra::{Budget, Monomial, Result, Ring, too_large};
use std::collections::{BTreeMap, BTreeSet};

pub const MAX_NODES: usize = 500;
const MAX_BENDS: usize = 100_000;
const COLOURS: [&str; 12] = ["#52606d", "#2563eb", "#15803d", "#b91c1c", "#7e22ce", "#a16207", "#06b6d4", "#ec4899", "#84cc16", "#f97316", "#1e1b4b", "#a78bfa"];

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    from: usize,
    to: usize,
    /// Its place in the legend.
    kind: usize,
}

pub fn check_size(nodes: usize) -> Result<()> {
    if nodes > MAX_NODES {
        Err(too_large!("a picture holds at most {MAX_NODES} monomials"))
    } else {
        Ok(())
    }
}

/// The covering relations of the Borel order, with the greater monomial above.
pub fn hasse(ring: Ring, us: &[Monomial], budget: &Budget) -> Result<Picture> {
    check_size(us.len())?;
    let mut above = Vec::new();
    for v in us {
        budget.check()?;
        above.push(
            us.iter()
                .map(|u| u != v && u.degree() == v.degree() && v.borel_ge(u))
                .collect::<Vec<_>>(),
        );
    }
    let mut edges = Vec::new();
    for (from, row) in above.iter().enumerate() {
        budget.check()?;
        let lower: Vec<usize> = (0..us.len()).filter(|&b| row[b]).collect();
        let is_covered = |b: &usize| !lower.iter().any(|&c| above[c][*b]);
        for to in lower.iter().copied().filter(is_covered) {
            edges.push(Edge { from, to, kind: 0 });
        }
    }
    let mut canvas = Canvas::default();
    Layout::new(labels(ring, us), &edges, budget)?.draw(&edges, None, &mut canvas);
    Ok(canvas.finish())
}

/// Every step among the monomials, which start with the one to mark and are closed under the rules.
pub fn rewriting(ring: Ring, us: &[Monomial], rules: &Rules, budget: &Budget) -> Result<Picture> {
    let places: BTreeMap<&Monomial, usize> = us.iter().zip(0..).collect();
    let mut steps = Vec::new();
    for (from, u) in us.iter().enumerate() {
        budget.check()?;
        for (name, v) in rules.steps(u)? {
            steps.extend(places.get(&v).map(|&to| (from, name, to)));
        }
    }
    arrows(labels(ring, us), &steps, budget)
}

fn labels(ring: Ring, us: &[Monomial]) -> Vec<String> {
    us.iter().map(|u| label(u, ring)).collect()
}

/// Steps between places in `labels`, each in the colour of its rule. The first label is marked.
pub fn arrows(
    labels: Vec<String>,
    steps: &[(usize, impl AsRef<str>, usize)],
    budget: &Budget,
) -> Result<Picture> {
    let mut names = Vec::new();
    let mut edges = BTreeSet::new();
    for &(from, ref name, to) in steps {
        budget.check()?;
        let name = name.as_ref();
        let kind = names.iter().position(|known| *known == name).unwrap_or(names.len());
        if kind == names.len() {
            names.push(name);
        }
        edges.insert(Edge { from, to, kind });
    }
    let edges: Vec<Edge> = edges.into_iter().collect();
    let mut canvas = Canvas::default();
    Layout::new(labels, &edges, budget)?.draw(&edges, Some(0), &mut canvas);
    for (kind, name) in names.iter().enumerate() {
        let y = -LABEL_HEIGHT * (names.len() - kind + 1) as i64;
        let colour = COLOURS[kind % COLOURS.len()];
        canvas.arrow(&[(-40, y), (-5, y)], colour);
        canvas.text((label_width(name) / 2, y), name, colour);
    }
    Ok(canvas.finish())
}

/// The nodes, each before all that it reaches without closing a cycle.
fn downwards(count: usize, edges: &[Edge]) -> Vec<usize> {
    fn visit(node: usize, targets: &mut [Option<Vec<usize>>], finished: &mut Vec<usize>) {
        if let Some(own) = targets[node].take() {
            for next in own {
                visit(next, targets, finished);
            }
            finished.push(node);
        }
    }
    let mut targets = vec![Some(Vec::new()); count];
    for edge in edges {
        targets[edge.from].get_or_insert_default().push(edge.to);
    }
    let mut finished = Vec::new();
    for node in 0..count {
        visit(node, &mut targets, &mut finished);
    }
    finished.reverse();
    finished
}

struct Layout {
    labels: Vec<String>,
    /// Of the nodes, and then of the bends.
    centres: Vec<Point>,
    /// For each edge, its nodes and bends from top to bottom.
    routes: Vec<Vec<usize>>,
}

impl Layout {
    fn new(labels: Vec<String>, edges: &[Edge], budget: &Budget) -> Result<Layout> {
        let mut rank = vec![0; labels.len()];
        for (place, node) in downwards(labels.len(), edges).into_iter().enumerate() {
            rank[node] = place;
        }
        let ends = |&Edge { from, to, .. }: &Edge| {
            if rank[from] <= rank[to] { (from, to) } else { (to, from) }
        };
        let mut sorted: Vec<_> =
            edges.iter().map(ends).filter(|(top, bottom)| top != bottom).collect();
        sorted.sort_by_key(|&(top, _)| rank[top]);
        let mut depth = vec![0; labels.len()];
        for (top, bottom) in sorted {
            depth[bottom] = depth[bottom].max(depth[top] + 1);
        }
        let mut routes = Vec::new();
        for (top, bottom) in edges.iter().map(ends) {
            let first_bend = depth.len();
            depth.extend(depth[top] + 1..depth[bottom]);
            if depth.len() > MAX_BENDS {
                return Err(too_large!("the graph has too many long edges to draw"));
            }
            routes.push([vec![top], (first_bend..depth.len()).collect(), vec![bottom]].concat());
        }
        let width = |node: usize| labels.get(node).map_or(12, |text| label_width(text) + 26);
        let across = arrange(&depth, &routes, width, budget)?;
        let spread = across.iter().max().copied().unwrap_or(0);
        let gap = (spread / 6).clamp(62, 150);
        let centres =
            across.into_iter().zip(depth).map(|(x, depth)| (x, gap * depth as i64)).collect();
        Ok(Layout { labels, centres, routes })
    }

    /// An edge from a node to itself, on the right of its label.
    fn loop_at(&self, node: usize, shift: i64) -> Vec<Point> {
        let (centre, y) = self.centres[node];
        let x = centre + label_width(&self.labels[node]) / 2;
        vec![(x, y - 6), (x + 18 + shift, y - 6), (x + 18 + shift, y + 6), (x + 1, y + 6)]
    }

    /// With a starting node, the edges are arrows.
    fn draw(&self, edges: &[Edge], start: Option<usize>, canvas: &mut Canvas) {
        let mut drawn: BTreeMap<&[usize], i64> = BTreeMap::new();
        for (&Edge { from, to, kind }, route) in edges.iter().zip(&self.routes) {
            // Edges with one route lie side by side.
            let shift = 8 * *drawn.entry(route).and_modify(|count| *count += 1).or_default();
            let centres = route.iter().map(|&node| self.centres[node]);
            let mut points: Vec<Point> = centres.map(|(x, y)| (x + shift, y)).collect();
            if from == to {
                points = self.loop_at(from, shift);
            } else {
                let last = points.len() - 1;
                points[0] = on_border(points[0], points[1], LABEL_HEIGHT / 2);
                points[last] = on_border(points[last], points[last - 1], -LABEL_HEIGHT / 2);
            }
            if route[0] != from {
                points.reverse();
            }
            let line = if start.is_some() { Canvas::arrow } else { Canvas::line };
            line(canvas, &points, COLOURS[kind % COLOURS.len()]);
        }
        for (node, text) in self.labels.iter().enumerate() {
            canvas.boxed_text(
                self.centres[node],
                text,
                if start == Some(node) { ACCENT } else { INK },
            );
        }
    }
}

/// Where an edge meets a label: so far below its centre, and a little towards the next point.
fn on_border((x, y): Point, (next_x, _): Point, below: i64) -> Point {
    (x + ((next_x - x) / 6).clamp(-9, 9), y + below)
}

/// The horizontal place of each node and bend. Each layer is centred.
fn arrange(
    depth: &[usize],
    routes: &[Vec<usize>],
    width: impl Fn(usize) -> i64,
    budget: &Budget,
) -> Result<Vec<i64>> {
    let mut layers = vec![Vec::new(); depth.iter().max().map_or(0, |deepest| deepest + 1)];
    for (node, &depth) in depth.iter().enumerate() {
        layers[depth].push(node);
    }
    let mut above = vec![Vec::new(); depth.len()];
    let mut below = vec![Vec::new(); depth.len()];
    for pair in routes.iter().flat_map(|route| route.windows(2)).filter(|pair| pair[0] != pair[1]) {
        above[pair[1]].push(pair[0]);
        below[pair[0]].push(pair[1]);
    }
    let mut across = vec![0; depth.len()];
    for sweep in 0..9 {
        budget.check()?;
        let neighbours = if sweep % 2 == 0 { &above } else { &below };
        for layer in &mut layers {
            layer.sort_by_cached_key(|&node| match &neighbours[node][..] {
                [] => across[node],
                others => {
                    others.iter().map(|&other| across[other]).sum::<i64>() / others.len() as i64
                }
            });
            let mut left = -layer.iter().map(|&node| width(node)).sum::<i64>() / 2;
            for &node in &*layer {
                across[node] = left + width(node) / 2;
                left += width(node);
            }
        }
        layers.reverse();
    }
    Ok(across)
}
