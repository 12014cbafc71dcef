//! The two pictures as figures for a page.

use super::camera::{Angles, Camera, Dot, box_edges, dashes};
use super::dilate::{DilateOf, DilatePicture, Edge, EdgeRole};
use super::flow::{FlowOf, Torus};
use super::indexed;
use crate::report::{Ink, SvgDrawing};

const CORNER: Dot = (SvgDrawing::SIDE, SvgDrawing::SIDE);
const MARGIN: f64 = 48.0;
/// With more vertices than this, only the selected one has a label.
pub(in crate::explorer) const MOST_LABELS: usize = 12;

/// The direction in which a vertex lies, as seen from the middle of them all.
pub(in crate::explorer) fn outwards(vertices: &[Dot], number: usize) -> Dot {
    let count = vertices.len() as f64;
    let middle = vertices.iter().fold((0.0, 0.0), |sum, v| (sum.0 + v.0 / count, sum.1 + v.1 / count));
    let angle = (vertices[number].1 - middle.1).atan2(vertices[number].0 - middle.0);
    (angle.cos(), angle.sin())
}

pub(in crate::explorer) fn of_dilate(query: &DilateOf, dilate: &DilatePicture, angles: Angles) -> String {
    let mut figure = SvgDrawing::new(&format!("tP at t = {}: {}", dilate.t, dilate.caption));
    let camera = Camera::new(CORNER, dilate.scale.size, (query.coordinates.len() == 3).then_some(angles), MARGIN);
    if let Some((across, up)) = &dilate.grid {
        let nodes = across.iter().flat_map(|&x| up.iter().map(move |&y| [x, y, 0.0]));
        nodes.for_each(|node| figure.dot(camera.dot(node), 1.5, Ink::Faint));
    }
    for (from, to) in dilate.pinned.iter().copied().chain(box_edges(&dilate.parallelepiped)) {
        figure.line(camera.dot(from), camera.dot(to), Ink::Faint);
    }
    let vertices: Vec<Dot> = dilate.vertices.iter().map(|&vertex| camera.dot(vertex)).collect();
    let ink = |is_chosen| if is_chosen { Ink::Chosen } else { Ink::Series(0) };
    for &Edge { ends: [from, to], role, is_dashed } in &dilate.edges {
        let (from, to) = (vertices[from], vertices[to]);
        let ink = match role {
            EdgeRole::OtherPart => Ink::Series(1),
            EdgeRole::CutOut => Ink::Series(2),
            _ => ink(role == EdgeRole::Own),
        };
        let pieces = if is_dashed { dashes(from, to, 6.0).collect() } else { vec![(from, to)] };
        pieces.into_iter().for_each(|(from, to)| figure.line(from, to, ink));
    }
    let radius = if dilate.points.len() > 300 { 2.0 } else { 4.0 };
    dilate.points.iter().for_each(|&point| figure.dot(camera.dot(point), radius, Ink::Plain));
    dilate.draws.iter().for_each(|&point| figure.dot(camera.dot(point), radius, Ink::Series(1)));
    dilate.lit.into_iter().for_each(|point| figure.dot(camera.dot(point), 6.0, Ink::Chosen));
    let (selected, own) = (query.cone.corner.number, &dilate.own_vertices);
    for number in
        own.clone().filter(|&number| query.listed.is_none() && (own.len() <= MOST_LABELS || number == selected))
    {
        let ((x, y), (across, up)) = (vertices[number], outwards(&vertices[own.clone()], number - own.start));
        figure.label((x + 18.0 * across, y + 18.0 * up), &indexed("v", number + 1), ink(number == selected));
    }
    figure.svg()
}

pub(in crate::explorer) fn of_flow(query: &FlowOf, torus: &Torus, angles: Angles) -> String {
    let mut figure = SvgDrawing::new(&format!("{}: {}", indexed("Π", query.cone.corner.number + 1), torus.caption));
    let camera = Camera::new(CORNER, torus.size, torus.is_solid.then_some(angles), MARGIN);
    box_edges(&torus.corners).for_each(|(from, to)| figure.line(camera.dot(from), camera.dot(to), Ink::Faint));
    for (orbit, trail) in torus.trails.iter().enumerate() {
        trail.iter().for_each(|&spot| figure.dot(camera.dot(spot), 0.8, Ink::Series(orbit)));
    }
    torus.points.iter().for_each(|&(spot, orbit)| figure.dot(camera.dot(spot), 4.5, Ink::Series(orbit)));
    torus.lit.into_iter().for_each(|point| figure.dot(camera.dot(point), 6.0, Ink::Chosen));
    figure.svg()
}
