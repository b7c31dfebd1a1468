//! DXF at true size: closed outlines and labels on layers of their own.

use std::io::{self, Write};

use dxf::entities::{Entity, EntityType, LwPolyline, Text};
use dxf::enums::{AcadVersion, DrawingUnits, HorizontalTextJustification, Units};
use dxf::tables::Layer;
use dxf::{Color, Drawing, LwPolylineVertex, Point};
use stripfit::{Layout, Length, Unit};

use crate::draw::label::Line;
use crate::draw::{Rectangle, side_by_side, true_size_label};

/// Each with its number in AutoCAD's palette: grey, black or white, and green.
const LAYERS: [(&str, u8); 3] = [("SHEET", 8), ("PIECES", 7), ("LABELS", 3)];
/// DXF measures a text by its capitals.
const CAPITAL_HEIGHT: f64 = 0.7;

pub(super) fn write(layout: &Layout, writer: &mut impl Write) -> io::Result<()> {
    let (job, lefts) = (layout.job(), side_by_side(layout));
    let mut drawing = empty_drawing(job.unit());
    let mut add = |layer: usize, entity: EntityType| {
        let mut entity = Entity::new(entity);
        entity.common.layer = LAYERS[layer].0.into();
        drawing.add_entity(entity);
    };
    for (&left, &length) in lefts.iter().zip(layout.sheets()) {
        add(0, outline([left, Length::ZERO, job.width(), length]));
    }
    for placement in layout.placements() {
        let place = [lefts[placement.sheet()] + placement.x(), placement.y(), placement.width(), placement.height()];
        add(1, outline(place));
        // Labels are set as on a page, where y runs downwards.
        let [left, bottom, width, height] = place.map(Length::to_f64);
        let area = Rectangle { left, top: -bottom - height, width, height };
        true_size_label(job, placement, area, job.width().to_f64()).into_iter().for_each(|line| add(2, text(&line)));
    }
    let right = lefts.last().copied().unwrap_or_default() + job.width();
    let [right, top] = [right, layout.sheets().iter().copied().max().unwrap_or_default()].map(Length::to_f64);
    drawing.header.minimum_drawing_extents = Point::origin();
    drawing.header.maximum_drawing_extents = Point::new(right, top, 0.0);
    drawing.save(writer).map_err(|error| io::Error::other(error.to_string()))
}

fn empty_drawing(unit: Option<Unit>) -> Drawing {
    let mut drawing = Drawing::new();
    // The first version whose text is UTF-8.
    drawing.header.version = AcadVersion::R2007;
    drawing.header.default_drawing_units = match unit {
        Some(Unit::Millimetre) => Units::Millimeters,
        Some(Unit::Centimetre) => Units::Centimeters,
        Some(Unit::Metre) => Units::Meters,
        Some(Unit::Inch) => Units::Inches,
        _ => Units::Unitless,
    };
    drawing.header.drawing_units = if unit == Some(Unit::Inch) { DrawingUnits::English } else { DrawingUnits::Metric };
    for (name, colour) in LAYERS {
        drawing.add_layer(Layer { name: name.into(), color: Color::from_index(colour), ..Layer::default() });
    }
    drawing
}

fn outline([x, y, width, height]: [Length; 4]) -> EntityType {
    let corners = [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];
    let vertices = corners.map(|[x, y]| LwPolylineVertex { x: x.to_f64(), y: y.to_f64(), ..Default::default() });
    let mut polyline = LwPolyline { vertices: vertices.into(), ..LwPolyline::default() };
    polyline.set_is_closed(true);
    EntityType::LwPolyline(polyline)
}

fn text(line: &Line) -> EntityType {
    let position = Point::new(line.position[0], -line.position[1], 0.0);
    EntityType::Text(Text {
        value: literal(&line.content),
        location: position.clone(),
        second_alignment_point: position,
        horizontal_text_justification: HorizontalTextJustification::Center,
        text_height: CAPITAL_HEIGHT * line.text.size,
        rotation: if line.text.upright { 0.0 } else { 90.0 },
        ..Text::default()
    })
}

/// CAD programs take `%%` for a control code, `%<` for a field and `\U+` for a character.
fn literal(text: &str) -> String {
    let has = |codes: [&str; 2]| codes.iter().any(|code| text.to_uppercase().contains(code));
    let plain = if has(["%%", "%<"]) { text.replace('%', "%%%") } else { text.to_owned() };
    if has(["\\U+", "\\M+"]) { plain.replace('\\', "\\U+005C") } else { plain }
}
