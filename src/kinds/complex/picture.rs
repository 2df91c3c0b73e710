//! A complex is drawn as its graph, over a translucent shape for each facet of dimension 2 or more.

use crate::algebra::complexes::Complex;
use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Result, too_large};
use crate::kinds::Picture;
use crate::notation::pictures::simple_graph;
use crate::notation::pictures::svg::{Canvas, INK, Point};

const MAX_FACETS: usize = 5_000;
const TRIANGLE: &str = "rgba(37,99,235,0.22)";
const SOLID: &str = "rgba(194,65,12,0.35)";
/// For a vertex that is no face.
const FAINT: &str = "#9aa5b1";

fn turns_left((ax, ay): Point, (bx, by): Point, (cx, cy): Point) -> bool {
    (bx - ax) * (cy - ay) > (by - ay) * (cx - ax)
}

/// One side of the convex hull of sorted points, without its last corner.
fn half_hull<'a>(points: impl Iterator<Item = &'a Point>) -> Vec<Point> {
    let mut corners = Vec::new();
    for &point in points {
        while let [.., before, last] = corners[..]
            && !turns_left(before, last, point)
        {
            corners.pop();
        }
        corners.push(point);
    }
    corners.pop();
    corners
}

/// By Andrew's monotone chain.
fn convex_hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    [half_hull(points.iter()), half_hull(points.iter().rev())].concat()
}

impl Picture {
    pub fn of_complex(complex: &Complex, budget: &Budget) -> Result<Picture> {
        if complex.facets().len() > MAX_FACETS {
            return Err(too_large!("a picture holds at most {MAX_FACETS} facets"));
        }
        simple_graph::check_size(complex.vertices())?;
        let edges = complex.faces(2, budget)?;
        let ends = edges.iter().map(|edge| (edge[0] as usize, edge[1] as usize));
        let graph = Graph::new(complex.vertices(), ends)?;
        let points = simple_graph::positions(&graph, budget)?;
        let mut canvas = Canvas::default();
        for facet in complex.facets().iter().filter(|facet| facet.len() > 2) {
            let outline =
                convex_hull(facet.iter().map(|&vertex| points[vertex as usize]).collect());
            canvas.polygon(&outline, if facet.len() == 3 { TRIANGLE } else { SOLID }, "none");
        }
        for (u, v) in graph.edges() {
            canvas.line(&[points[u], points[v]], INK);
        }
        let support = complex.support();
        for (vertex, &point) in (0..).zip(&points) {
            let label = (vertex + 1).to_string();
            if support.contains(&vertex) {
                canvas.boxed_text(point, &label, INK);
            } else {
                canvas.text(point, &label, FAINT);
            }
        }
        Ok(Picture { svg: canvas.finish() })
    }
}
