//! Groups the shapes into classes, each of which has one value in the program.

use super::knapsack::Class;
use crate::problem::ItemType;

/// The most shapes that each get a class of their own; with more, the shapes of one width share a class.
pub(super) const MAX_SEPARATE: usize = 130;
/// The most classes with which the slice program is fast enough.
const MAX_CLASSES: usize = 300;
/// The most item types that may turn with which the slice program is fast enough.
const MAX_TURNING: usize = 400;

/// The classes, and for each item type the class of each shape.
pub(super) fn classify(types: &[ItemType]) -> Option<(Vec<Class>, Vec<[usize; 2]>)> {
    let turning = types.iter().filter(|item_type| item_type.may_turn).count();
    let is_separate = types.len() + turning <= MAX_SEPARATE;
    let mut classes = Vec::<Class>::new();
    let mut class_of = Vec::new();
    let mut by_width = std::collections::BTreeMap::new();
    for item_type in types {
        let mut indices = [0; 2];
        for (shape, size) in item_type.shapes().enumerate() {
            indices[shape] =
                if is_separate { classes.len() } else { *by_width.entry(size.width).or_insert(classes.len()) };
            if indices[shape] == classes.len() {
                classes.push(Class {
                    width: size.width,
                    count: 0,
                    excludes_previous: is_separate && shape == 1 && item_type.count == 1,
                });
            }
            classes[indices[shape]].count += item_type.count;
        }
        if classes.len() > MAX_CLASSES || turning > MAX_TURNING {
            return None;
        }
        class_of.push(indices);
    }
    Some((classes, class_of))
}
