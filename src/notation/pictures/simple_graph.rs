//! Simple graphs, drawn by stress majorization (Gansner, Koren and North, 2004).
//!
//! Each vertex in turn moves to where its distances on the page best match those in the graph. The
//! best of a few starts is enlarged until no label touches another, or an edge that is not its own.
//! Where that fails, as it does for dense graphs, the vertices go on a circle. The components are
//! drawn one by one and set in rows.

use super::svg::{Canvas, INK, LABEL_HEIGHT, Picture, Point, label_width};
use crate::algebra::graphs::Graph;
use crate::algebra::{Budget, Result, too_large};
use std::collections::VecDeque;
use std::f64::consts::TAU;

const MAX_VERTICES: usize = 500;
const ROUNDS: usize = 200;
/// In pixels, as are the next three.
const EDGE_LENGTH: f64 = 64.0;
const LONGEST_EDGE_LENGTH: f64 = 160.0;
const GAP: i64 = 60;
const ROW_WIDTH: i64 = 720;

#[derive(Clone, Copy, Default)]
struct Place {
    x: f64,
    y: f64,
}

impl Place {
    fn minus(self, other: Place) -> Place {
        Place { x: self.x - other.x, y: self.y - other.y }
    }

    fn scaled(self, factor: f64) -> Place {
        Place { x: self.x * factor, y: self.y * factor }
    }

    fn dot(self, other: Place) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Never 0, so that it can divide.
    fn distance(self, other: Place) -> f64 {
        let step = self.minus(other);
        step.dot(step).sqrt().max(1e-9)
    }

    fn distance_to_segment(self, from: Place, to: Place) -> f64 {
        let (offset, along) = (self.minus(from), to.minus(from));
        let share = offset.dot(along) / from.distance(to).powi(2);
        offset.distance(along.scaled(share.clamp(0.0, 1.0)))
    }
}

pub fn check_size(vertices: usize) -> Result<()> {
    if vertices > MAX_VERTICES {
        return Err(too_large!("a picture holds at most {MAX_VERTICES} vertices"));
    }
    Ok(())
}

/// Where each vertex goes on the page.
pub fn positions(graph: &Graph, budget: &Budget) -> Result<Vec<Point>> {
    let n = graph.num_vertices();
    check_size(n)?;
    let label_radius = (label_width(&n.to_string()).max(LABEL_HEIGHT) / 2 + 6) as f64;
    let mut points = vec![Point::default(); n];
    let (mut left, mut top, mut bottom) = (0, 0, 0);
    for component in graph.components() {
        let places = layout(&graph.induced(&component, budget)?, label_radius, budget)?;
        if left > ROW_WIDTH {
            (left, top) = (0, bottom + GAP);
        }
        let corner = Place {
            x: places.iter().map(|place| place.x).fold(f64::MAX, f64::min) - left as f64,
            y: places.iter().map(|place| place.y).fold(f64::MAX, f64::min) - top as f64,
        };
        for (&v, place) in component.iter().zip(places) {
            let (x, y) = ((place.x - corner.x).round() as i64, (place.y - corner.y).round() as i64);
            points[v] = (x, y);
            left = left.max(x + GAP);
            bottom = bottom.max(y);
        }
    }
    Ok(points)
}

pub fn draw(graph: &Graph, budget: &Budget) -> Result<Picture> {
    let points = positions(graph, budget)?;
    let mut canvas = Canvas::default();
    for (u, v) in graph.edges() {
        canvas.line(&[points[u], points[v]], INK);
    }
    for (v, &point) in points.iter().enumerate() {
        canvas.boxed_text(point, &(v + 1).to_string(), INK);
    }
    Ok(canvas.finish())
}

/// The places of a connected graph's vertices, in pixels.
fn layout(graph: &Graph, label_radius: f64, budget: &Budget) -> Result<Vec<Place>> {
    let n = graph.num_vertices();
    let relaxed = least_stress(graph, budget)?;
    let mut places = levelled(&relaxed);
    let mut room = clearance(graph, &places, budget)?;
    if label_radius / room > LONGEST_EDGE_LENGTH {
        let round = circle(n);
        let room_on_circle = clearance(graph, &round, budget)?;
        // A large circle is worth its crossings only if labels would otherwise cover each other.
        let are_labels_apart = label_radius / half_spacing(&places) <= LONGEST_EDGE_LENGTH;
        if label_radius / room_on_circle <= LONGEST_EDGE_LENGTH || !are_labels_apart {
            (places, room) = (round, room_on_circle);
        }
    }
    let scale = (label_radius / room).clamp(EDGE_LENGTH, LONGEST_EDGE_LENGTH);
    Ok(places.into_iter().map(|place| place.scaled(scale)).collect())
}

/// Clockwise from the top, about 1 apart.
fn circle(n: usize) -> Vec<Place> {
    let place = |v: usize| {
        let (sine, cosine) = (TAU * v as f64 / n as f64).sin_cos();
        Place { x: sine, y: -cosine }.scaled(n as f64 / TAU)
    };
    (0..n).map(place).collect()
}

fn half_spacing(places: &[Place]) -> f64 {
    let pairs = (0..places.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
    pairs.map(|(u, v)| places[u].distance(places[v]) / 2.0).fold(f64::MAX, f64::min)
}

/// The greatest radius of labels that touch neither each other nor the edges of other vertices.
fn clearance(graph: &Graph, places: &[Place], budget: &Budget) -> Result<f64> {
    let mut least = half_spacing(places);
    for (u, v) in graph.edges() {
        budget.check()?;
        for other in (0..places.len()).filter(|&other| other != u && other != v) {
            least = least.min(places[other].distance_to_segment(places[u], places[v]));
        }
    }
    Ok(least)
}

fn distances_from(graph: &Graph, start: usize) -> Vec<f64> {
    let mut distances = vec![f64::INFINITY; graph.num_vertices()];
    distances[start] = 0.0;
    let mut pending = VecDeque::from([start]);
    while let Some(u) = pending.pop_front() {
        for v in graph.neighbors(u) {
            if distances[v].is_infinite() {
                distances[v] = distances[u] + 1.0;
                pending.push_back(v);
            }
        }
    }
    distances
}

fn least_stress(graph: &Graph, budget: &Budget) -> Result<Vec<Place>> {
    let n = graph.num_vertices();
    let distances = (0..n).map(|v| budget.check().map(|()| distances_from(graph, v)));
    let distances = distances.collect::<Result<Vec<_>>>()?;
    let mut random = fastrand::Rng::with_seed(0);
    let mut best = circle(n);
    for _ in 0..(400 / n).clamp(2, 12) {
        // The distances from two vertices are coordinates that leave few folds to undo.
        let across = &distances[random.u32(..n as u32) as usize];
        let down = &distances[random.u32(..n as u32) as usize];
        let start = |v: usize| Place { x: across[v] + random.f64(), y: down[v] + random.f64() };
        let mut places: Vec<Place> = (0..n).map(start).collect();
        for _ in 0..ROUNDS {
            budget.check()?;
            relax(&mut places, &distances);
        }
        if stress(&places, &distances) < stress(&best, &distances) {
            best = places;
        }
    }
    Ok(best)
}

/// The sum of the squares of the relative errors in the distances.
fn stress(places: &[Place], distances: &[Vec<f64>]) -> f64 {
    let pairs = (0..places.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
    pairs.map(|(u, v)| (places[u].distance(places[v]) / distances[v][u] - 1.0).powi(2)).sum()
}

/// Moves each vertex to the weighted mean of the places where the others would have it.
fn relax(places: &mut [Place], distances: &[Vec<f64>]) {
    for v in 0..places.len() {
        let mut sum = Place::default();
        let mut weights = 0.0;
        for (&other, &wanted) in places.iter().zip(&distances[v]).filter(|&(_, &far)| far > 0.0) {
            let away = places[v].minus(other).scaled(wanted / places[v].distance(other));
            let weight = 1.0 / (wanted * wanted);
            sum.x += weight * (other.x + away.x);
            sum.y += weight * (other.y + away.y);
            weights += weight;
        }
        if weights > 0.0 {
            places[v] = sum.scaled(1.0 / weights);
        }
    }
}

/// Turned so that the two places farthest apart are level, with the lesser vertex on the left.
fn levelled(places: &[Place]) -> Vec<Place> {
    let pairs = (0..places.len()).flat_map(|v| (0..v).map(move |u| (places[u], places[v])));
    let length = |&(from, to): &(Place, Place)| from.distance(to);
    let Some((from, to)) = pairs.max_by(|a, b| length(a).total_cmp(&length(b))) else {
        return places.to_vec();
    };
    let right = to.minus(from).scaled(1.0 / from.distance(to));
    let down = Place { x: -right.y, y: right.x };
    places.iter().map(|place| Place { x: place.dot(right), y: place.dot(down) }).collect()
}
