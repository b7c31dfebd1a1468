//! Which declaration wins for each property of each element.

use std::collections::{BTreeMap, HashMap, HashSet};

use resvg::usvg::roxmltree::{Attribute, Document, Node, NodeId};

use super::properties::{Effect, effect, is_attribute};
use super::sheet::{StyleSheet, rules_of};
use super::syntax::{Declaration, declarations, parts};
use super::variables::{self, Variables};
use crate::error::Error;
use crate::images::svg::elements::{check_element, is_svg, link};
use crate::images::svg::refusals::{unknown_css, unsettled_variable};

/// An element's attributes that CSS may set, by their names.
pub(in crate::images::svg) type Properties = BTreeMap<String, String>;

/// The properties of each element that may be drawn.
#[derive(Clone)]
pub(in crate::images::svg) struct Styles(pub HashMap<NodeId, Properties>);

struct Cascade<'a> {
    sheet: StyleSheet<'a>,
    styles: Styles,
    /// The ids that a `use` names.
    cloned: HashSet<&'a str>,
    variables: HashMap<NodeId, Variables>,
    /// For each cloned element, a declaration within it that uses a variable.
    variable_uses: HashMap<NodeId, String>,
}

impl Styles {
    /// Refuses what would show in a browser and not in the print.
    pub fn of(document: &Document) -> Result<Self, Error> {
        let rules = rules_of(document)?;
        let clones = || document.descendants().filter_map(|node| Some((node, cloned_id(node)?)));
        let mut cascade = Cascade {
            sheet: StyleSheet::new(&rules)?,
            styles: Self(HashMap::new()),
            cloned: clones().map(|(_, id)| id).collect(),
            variables: HashMap::new(),
            variable_uses: HashMap::new(),
        };
        cascade.add(document.root_element(), &Variables::default(), true)?;
        cascade.check_clones(document, clones())?;
        Ok(cascade.styles)
    }

    /// Whether an attribute is replaced by the properties.
    pub fn covers(element: Node, attribute: &Attribute) -> bool {
        attribute.namespace().is_none() && is_attribute(element, attribute.name())
    }
}

fn cloned_id<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    (node.tag_name().name() == "use").then(|| link(node)?.strip_prefix('#'))?
}

impl Cascade<'_> {
    /// A fault in a hidden layer does not show, and is none.
    fn add(&mut self, element: Node, inherited: &Variables, is_parent_shown: bool) -> Result<(), Error> {
        let attributes = element.attributes().filter(|attribute| Styles::covers(element, attribute));
        let attributes = Vec::from_iter(attributes.map(|attribute| Declaration {
            name: attribute.name().into(),
            value: attribute.value().trim().into(),
            is_important: false,
        }));
        let inline = declarations(&parts(element.attribute("style").unwrap_or_default()));
        let of_sheet: Vec<&Declaration> = self.sheet.declarations_for(element).collect();
        let mut all: Vec<&Declaration> = attributes.iter().chain(of_sheet).chain(&inline).collect();
        all.sort_by_key(|declaration| declaration.is_important);

        let variables = inherited.inherited(&all);
        let (properties, fault) = self.winners(element, &all, &variables);
        let is_shown = (is_parent_shown || self.is_cloned(element))
            && properties.get("display").is_none_or(|display| display != "none");
        if is_shown {
            fault.map_or_else(|| check_element(element), Err)?;
        }
        self.styles.0.insert(element.id(), properties);
        for child in element.children().filter(|child| is_svg(*child)) {
            self.add(child, &variables, is_shown)?;
        }
        self.variables.insert(element.id(), variables);
        Ok(())
    }

    /// The properties, and the fault of a declaration that no later one overrides.
    fn winners(&mut self, element: Node, all: &[&Declaration], variables: &Variables) -> (Properties, Option<Error>) {
        let mut properties = Properties::new();
        let mut faults = BTreeMap::new();
        for Declaration { name, value, .. } in all.iter().filter(|declaration| !declaration.name.starts_with("--")) {
            let written = || format!("{name}: {value}");
            if variables::are_used_in(value) {
                let originals: Vec<Node> = element.ancestors().filter(|node| self.is_cloned(*node)).collect();
                self.variable_uses.extend(originals.iter().map(|original| (original.id(), written())));
            }
            match variables.put_into(value).map(|value| effect(element, name, &value)) {
                Some(Effect::Sets(settings)) => {
                    faults.remove(name);
                    properties.extend(settings);
                }
                Some(Effect::Unknown) => drop(faults.insert(name, unknown_css(&written()))),
                None if is_attribute(element, name) => drop(faults.insert(name, unsettled_variable(&written()))),
                Some(Effect::Nothing) | None => {}
            }
        }
        properties.retain(|_, value| !value.is_empty());
        (properties, faults.into_values().next())
    }

    fn is_cloned(&self, element: Node) -> bool {
        element.attribute("id").is_some_and(|id| self.cloned.contains(id))
    }

    /// A clone takes its variables from its `use`, and here it has those of its original.
    fn check_clones<'a>(
        &self,
        document: &Document,
        clones: impl Iterator<Item = (Node<'a, 'a>, &'a str)>,
    ) -> Result<(), Error> {
        let users = document.descendants().filter(|node| self.variable_uses.contains_key(&node.id()));
        let users: HashMap<&str, Node> = users.filter_map(|node| Some((node.attribute("id")?, node))).collect();
        for (clone, original) in clones.filter_map(|(clone, id)| Some((clone, users.get(id)?))) {
            let around_original = original.parent().and_then(|parent| self.variables.get(&parent.id()));
            if self.variables.get(&clone.id()) != around_original {
                return Err(unsettled_variable(&self.variable_uses[&original.id()]));
            }
        }
        Ok(())
    }
}
