//! Properties that depend on the size of what is drawn: non-scaling strokes, and transforms about a shape's own box.
//! usvg has neither, so a trial is measured, and they are replaced by what comes to the same.

use std::collections::HashMap;

use resvg::usvg::roxmltree::{self, Document, NodeId};
use resvg::usvg::{Group, Node, Rect, Stroke, Transform, Tree};
use svgtypes::{Length, LengthUnit, TransformOrigin};

use super::css::{Properties, Styles};
use super::plain::safe_id;
use super::refusals::{undrawn, unknown_css};
use crate::error::Error;
use crate::images::failure::unprintable;

/// In the trial, a stroke has this plus its index as its miter limit. Unlike an id, that reaches every clone.
const FIRST_MARK: f32 = 1e6;
/// The share by which a stroke may be wider one way than the other, or in one clone than in another.
const MAX_UNEVENNESS: f32 = 0.02;

/// What the trial shows.
#[derive(Default)]
struct Measures {
    /// Each marked stroke by its index, with what scales it.
    strokes: Vec<(usize, Stroke, Transform)>,
    boxes: HashMap<String, Rect>,
}

pub(super) fn settle(
    document: &Document,
    styles: &mut Styles,
    convert: impl Fn(&Styles) -> Result<Tree, Error>,
) -> Result<(), Error> {
    let elements_with = |wanted: fn(&Properties) -> bool| {
        Vec::from_iter(document.descendants().filter(|node| styles.0.get(&node.id()).is_some_and(wanted)))
    };
    let mut stroked = elements_with(|own| own.get("vector-effect").is_some_and(|kind| kind == "non-scaling-stroke"));
    // The property is not inherited, and the mark would be.
    stroked.retain(|node| !matches!(node.tag_name().name(), "g" | "svg" | "a" | "symbol" | "use"));
    let boxed = elements_with(|own| {
        own.contains_key("transform") && own.get("transform-box").is_some_and(|kind| kind != "view-box")
    });
    if stroked.is_empty() && boxed.is_empty() {
        return Ok(());
    }
    let id_of =
        |node: &roxmltree::Node| node.attribute("id").map_or_else(|| format!("measured-{}", node.id().get()), safe_id);
    let mut trial = styles.clone();
    for (index, node) in stroked.iter().enumerate() {
        set(&mut trial, node.id(), "stroke-miterlimit", (FIRST_MARK + index as f32).to_string());
    }
    boxed.iter().for_each(|node| set(&mut trial, node.id(), "id", id_of(node)));
    let mut measures = Measures::default();
    measures.add(convert(&trial)?.root(), Transform::identity());

    settle_strokes(&Vec::from_iter(stroked.iter().map(|node| node.id())), &measures, styles)?;
    for node in boxed {
        let area = measures.boxes.get(&id_of(&node)).filter(|_| node.tag_name().name() != "use");
        let origin = area.and_then(|area| origin_in(*area, &styles.0[&node.id()]));
        set(styles, node.id(), "transform-origin", origin.ok_or_else(|| unknown_css("transform-box"))?);
    }
    Ok(())
}

fn set(styles: &mut Styles, element: NodeId, name: &str, value: String) {
    styles.0.entry(element).or_default().insert(name.into(), value);
}

impl Measures {
    fn add(&mut self, group: &Group, outer: Transform) {
        let transform = outer.pre_concat(group.transform());
        for node in group.children() {
            if let Some(area) = (!node.id().is_empty()).then(|| node.bounding_box()).flatten() {
                self.boxes.entry(node.id().into()).or_insert(area);
            }
            match node {
                Node::Group(inner) => self.add(inner, transform),
                Node::Path(path) => {
                    let marked = path.stroke().filter(|stroke| stroke.miterlimit().get() >= FIRST_MARK);
                    let index = |stroke: &Stroke| (stroke.miterlimit().get() - FIRST_MARK) as usize;
                    self.strokes.extend(marked.map(|stroke| (index(stroke), stroke.clone(), transform)));
                }
                _ => {}
            }
            node.subroots(|inner| self.add(inner, transform));
        }
    }
}

fn settle_strokes(elements: &[NodeId], measures: &Measures, styles: &mut Styles) -> Result<(), Error> {
    let mut widths = HashMap::new();
    for (index, stroke, Transform { sx, ky, kx, sy, .. }) in &measures.strokes {
        let Some(&element) = elements.get(*index) else { return Err(undrawn("a miter limit of over a million")) };
        let scale = (sx * sy - kx * ky).abs().sqrt();
        let width = stroke.width().get() / scale;
        let is_near = |first: f32, second: f32| (first / second - 1.0).abs() <= MAX_UNEVENNESS;
        let is_even = is_near(sx.hypot(*ky), scale) && is_near(kx.hypot(*sy), scale);
        if !is_even || !is_near(*widths.entry(index).or_insert(width), width) {
            let fault = "the SVG has a non-scaling stroke on a shape that is stretched, or cloned at several sizes";
            return Err(unprintable(fault, "convert the stroke to a path"));
        }
        set(styles, element, "stroke-width", width.to_string());
        if let Some(dashes) = stroke.dasharray() {
            set(styles, element, "stroke-dasharray", dashes.iter().map(|dash| format!("{} ", dash / scale)).collect());
            set(styles, element, "stroke-dashoffset", (stroke.dashoffset() / scale).to_string());
        }
    }
    Ok(())
}

/// The origin of a transform, from shares of the shape's box to the coordinates around it.
fn origin_in(area: Rect, properties: &Properties) -> Option<String> {
    let origin: TransformOrigin = properties.get("transform-origin").map_or("0 0", String::as_str).parse().ok()?;
    let along = |offset: Length, start: f32, side: f32| match offset.unit {
        LengthUnit::Percent => Some(start + side * offset.number as f32 / 100.0),
        LengthUnit::None | LengthUnit::Px => Some(start + offset.number as f32),
        _ => None,
    };
    let x = along(origin.x_offset, area.x(), area.width())?;
    let y = along(origin.y_offset, area.y(), area.height())?;
    matches!(properties["transform-box"].as_str(), "fill-box" | "content-box").then(|| format!("{x} {y}"))
}
