//! The rules of an SVG's style sheets, and the elements that they select.

use std::rc::Rc;

use cssparser::Token;
use resvg::usvg::roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector};

use super::syntax::{Declaration, MAX_DEPTH, Part, declarations, joined, list, parts};
use crate::error::Error;
use crate::images::svg::refusals::{linked, unknown_css};

/// The matcher lacks `:root`, so this attribute stands for it, and weighs the same.
const ROOT: &str = "is-the-root";
/// Rules that style no element by themselves.
const PASSIVE_RULES: [&str; 6] = ["charset", "font-face", "keyframes", "-webkit-keyframes", "namespace", "page"];
/// Conditions, without their spaces, that hold and that fail for a picture on white paper.
const TRUE_MEDIA: [&str; 3] = ["all", "screen", "(prefers-color-scheme:light)"];
const DARK_MEDIA: &str = "(prefers-color-scheme:dark)";

pub(super) struct Rule {
    selector: String,
    declarations: Rc<[Declaration]>,
}

/// The rules with their selectors parsed, the weakest first.
pub(super) struct StyleSheet<'a>(Vec<(Selector<'a>, &'a [Declaration])>);

pub(super) fn rules_of(document: &Document) -> Result<Vec<Rule>, Error> {
    if let Some(link) = document.root().children().filter_map(|node| node.pi()).find(|pi| pi.target == "xml-stylesheet")
    {
        return Err(linked(link.value.unwrap_or_default()));
    }
    let mut rules = Vec::new();
    for style in document.descendants().filter(|node| node.tag_name().name() == "style") {
        if matches!(style.attribute("type"), None | Some("" | "text/css"))
            && style.attribute("media").map_or(Ok(true), media_holds)?
        {
            let text: String = style.children().filter(Node::is_text).filter_map(|node| node.text()).collect();
            add_rules(&text, 0, &mut rules)?;
        }
    }
    Ok(rules)
}

fn add_rules(text: &str, depth: usize, rules: &mut Vec<Rule>) -> Result<(), Error> {
    let is_block = |part: &Part| part.token == Token::CurlyBracketBlock;
    let all = Vec::from_iter(parts(text).into_iter().filter(|part| !matches!(part.token, Token::CDO | Token::CDC)));
    for statement in all.split_inclusive(|part| is_block(part) || part.token == Token::Semicolon) {
        let Some((last, head)) = statement.split_last() else { continue };
        let head = joined(head);
        if let Some(at_rule) = head.strip_prefix('@') {
            if applies(at_rule, depth)? {
                add_rules(last.inside, depth + 1, rules)?;
            }
        } else if is_block(last) && !head.is_empty() {
            let body = parts(last.inside);
            if body.iter().any(is_block) {
                return Err(unknown_css(&format!("{head} {}", last.text)));
            }
            let declarations: Rc<[Declaration]> = declarations(&body).into();
            // The shapes of an SVG have no parts such as `::before`.
            for selector in list(&head).into_iter().filter(|selector| !selector.contains("::")) {
                let selector = selector.replace(":root", &format!("[{ROOT}]"));
                rules.push(Rule { selector, declarations: declarations.clone() });
            }
        }
    }
    Ok(())
}

/// Whether the rules within an at-rule count.
fn applies(at_rule: &str, depth: usize) -> Result<bool, Error> {
    let (name, condition) = at_rule.split_at(at_rule.find([' ', '\t', '\n', '(', '"', '\'']).unwrap_or(at_rule.len()));
    match name.to_ascii_lowercase().as_str() {
        "import" => Err(linked(condition.trim())),
        "media" if depth < MAX_DEPTH => media_holds(condition),
        "supports" if depth < MAX_DEPTH => Ok(!condition.trim().starts_with("not")),
        name if PASSIVE_RULES.contains(&name) => Ok(false),
        _ => Err(unknown_css(&format!("@{at_rule}"))),
    }
}

fn media_holds(condition: &str) -> Result<bool, Error> {
    match condition.to_ascii_lowercase().split_whitespace().collect::<String>().as_str() {
        plain if plain.is_empty() || TRUE_MEDIA.contains(&plain) => Ok(true),
        plain if plain.ends_with(DARK_MEDIA) && !plain.contains(',') && !plain.starts_with("not") => Ok(false),
        _ => Err(unknown_css(&format!("@media {}", condition.trim()))),
    }
}

impl<'a> StyleSheet<'a> {
    pub fn new(rules: &'a [Rule]) -> Result<Self, Error> {
        let parse = |rule: &'a Rule| match Selector::parse(&rule.selector) {
            Some(selector) => Ok((selector, &*rule.declarations)),
            None => Err(unknown_css(&rule.selector)),
        };
        let mut parsed =
            rules.iter().filter(|rule| !rule.declarations.is_empty()).map(parse).collect::<Result<Vec<_>, _>>()?;
        parsed.sort_by_key(|(selector, _)| selector.specificity());
        Ok(Self(parsed))
    }

    pub fn declarations_for(&self, element: Node) -> impl Iterator<Item = &'a Declaration> {
        self.0.iter().filter(move |(selector, _)| selector.matches(&Element(element))).flat_map(|(_, rule)| *rule)
    }
}

struct Element<'a, 'input>(Node<'a, 'input>);

impl simplecss::Element for Element<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        match name {
            ROOT => self.0.parent_element().is_none(),
            _ => self.0.attribute(name).is_some_and(|value| operator.matches(value)),
        }
    }

    /// Nothing in a print is hovered over or visited.
    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}
