use roxmltree::{Document, Node};

use crate::support::*;

fn svg_of(job: &str) -> String {
    let folder = Folder::new();
    folder.run_with_input("pack - --order input -o layout.svg", job).succeeds();
    folder.read("layout.svg")
}

fn number(node: Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

#[test]
fn pieces_are_to_scale_coloured_by_item_and_named_in_plain_text() {
    let svg = svg_of(
        r#"{"name": "</title>\u0000", "width": 10, "items": [
            {"id": "<b>&", "width": 4, "height": 3, "quantity": 2}, {"width": 12, "height": 5, "rotate": true}]}"#,
    );
    let document = Document::parse(&svg).unwrap();
    let pieces: Vec<Node> = document.descendants().filter(|node| node.has_tag_name("rect")).collect();
    let scale = number(pieces[0], "width") / 4.0;
    let sizes: Vec<_> = pieces
        .iter()
        .map(|&piece| ["width", "height"].map(|side| (100.0 * number(piece, side) / scale).round()))
        .collect();
    assert_eq!(sizes, [[400.0, 300.0], [400.0, 300.0], [500.0, 1200.0]]);
    let fills: Vec<_> = pieces.iter().map(|piece| piece.attribute("fill")).collect();
    assert!(fills[0] == fills[1] && fills[1] != fills[2]);
    let texts: Vec<&str> =
        document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text()).collect();
    assert!(["<b>&", "5 × 12", "turned by 90°", "lower bound 12"].iter().all(|text| texts.contains(text)), "{texts:?}");
}

#[test]
fn a_huge_layout_has_few_elements_and_every_piece() {
    let svg = svg_of(r#"{"width": 400, "items": [{"id": "tile", "width": 1, "height": 1, "quantity": 100000}]}"#);
    let document = Document::parse(&svg).unwrap();
    assert!(document.descendants().count() < 1000);
    let outlined =
        document.descendants().filter(|node| node.has_attribute("stroke")).filter_map(|node| node.attribute("d"));
    assert_eq!(outlined.map(|path| path.matches('z').count()).sum::<usize>(), 100_000);
}
