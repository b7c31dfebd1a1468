//! The dual program: the greatest values of the widths under which no row is worth more than 1.

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution, Variable};

use super::classes::classify;
use super::knapsack::{Class, Knapsack};
use crate::bounds::scale::Scale;
use crate::problem::ItemType;
use crate::runtime::Meter;

/// A full row is worth about this much in whole numbers.
const RESOLUTION: f64 = (1_u64 << 36) as f64;
/// The weight of the best values so far when they are mixed with a suggestion, which saves most of the iterations.
const STABILITY: f64 = 0.75;
/// The search for values ends when the best possible are within this factor of those at hand.
const CLOSE_ENOUGH: f64 = 1.002;
/// The most rows that the program gets for each class, besides [`SPARE_ROWS`], before the search for values ends.
const MAX_ROWS_PER_CLASS: usize = 20;
const SPARE_ROWS: usize = 50;
/// What the rounding of floats may add to the objective, and to the worth of a row.
const OBJECTIVE_TOLERANCE: f64 = 1e-9;
const ROW_TOLERANCE: f64 = 1e-7;
/// The work of solving the program again, and what each entry of its matrix adds to that.
const SOLVE_WORK: u64 = 20_000;
const ENTRY_WORK: u64 = 40;

pub(crate) struct SliceRelaxation {
    pub(super) types: Vec<ItemType>,
    /// For each item type, the class of each shape.
    class_of: Vec<[usize; 2]>,
    pub(super) knapsack: Knapsack,
    variables: Vec<Variable>,
    /// `None` once nothing more can be gained.
    solution: Option<Solution>,
    /// The program's objective is in multiples of this height.
    pub(super) unit: f64,
    /// The best values so far, scaled so that no row is worth more than 1.
    best_values: Vec<f64>,
    /// The height that they prove.
    best_height: f64,
    pub(super) rows: Vec<Vec<u32>>,
    pub scale: Scale,
}

impl SliceRelaxation {
    /// `None` if the program would be too large.
    pub(in crate::bounds) fn new(strip_width: i64, types: &[ItemType]) -> Option<Self> {
        let (classes, class_of) = classify(types)?;
        let scale = Scale::by_width(types, strip_width, |width| width);
        let unit = scale.total(types) as f64 / strip_width as f64;
        let length = |item_type: &ItemType, height: i64| f64::from(item_type.count) * height as f64 / unit;

        let mut demands = vec![0.0; classes.len()];
        for (item_type, classes) in types.iter().zip(&class_of).filter(|(item_type, _)| !item_type.may_turn) {
            demands[classes[0]] += length(item_type, item_type.size.height);
        }
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let most_value = |class: &Class| 1.0 / i64::from(class.count).min(strip_width / class.width) as f64;
        let variables: Vec<Variable> = classes
            .iter()
            .zip(demands)
            .map(|(class, demand)| problem.add_var(demand, (0.0, most_value(class))))
            .collect();
        // A piece that may turn is worth the less of what its two shapes are.
        for (item_type, &[upright, flat]) in types.iter().zip(&class_of).filter(|(item_type, _)| item_type.may_turn) {
            let worth = problem.add_var(length(item_type, item_type.size.height), (0.0, 1.0));
            problem.add_constraint([(variables[upright], -1.0), (worth, 1.0)], ComparisonOp::Le, 0.0);
            problem.add_constraint(
                [(variables[flat], -(item_type.size.width as f64) / item_type.size.height as f64), (worth, 1.0)],
                ComparisonOp::Le,
                0.0,
            );
        }
        Some(Self {
            types: types.to_vec(),
            class_of,
            best_values: classes.iter().map(|class| class.width as f64 / strip_width as f64).collect(),
            best_height: unit,
            knapsack: Knapsack::new(classes, strip_width),
            variables,
            solution: problem.solve().ok().and_then(|outcome| outcome.into_solution().ok()),
            unit,
            rows: Vec::new(),
            scale,
        })
    }

    pub fn is_finished(&self) -> bool {
        self.solution.is_none()
    }

    /// Improves the scale until the work is spent, or it is clear that it cannot prove much more than `known`.
    pub fn advance(&mut self, known: i64, meter: &mut Meter) {
        while let Some(solution) = self.solution.take() {
            let best_possible = solution.objective() * self.unit;
            let proven = self.scale.bound(&self.types).max(known);
            let is_close = best_possible <= proven as f64 * (1.0 + OBJECTIVE_TOLERANCE)
                && best_possible <= self.best_height * CLOSE_ENOUGH;
            if is_close || self.rows.len() > MAX_ROWS_PER_CLASS * self.variables.len() + SPARE_ROWS {
                return;
            }
            let suggestion: Vec<f64> =
                self.variables.iter().map(|&variable| solution.var_value(variable).clamp(0.0, 1.0)).collect();
            let Some(row) =
                [STABILITY, 0.0].into_iter().find_map(|stability| self.violated_row(&suggestion, stability, meter))
            else {
                return;
            };
            let terms = self
                .variables
                .iter()
                .zip(&row)
                .filter(|(_, count)| **count > 0)
                .map(|(&variable, &count)| (variable, f64::from(count)));
            self.solution = solution
                .add_constraint(terms, ComparisonOp::Le, 1.0)
                .ok()
                .and_then(|outcome| outcome.into_solution().ok());
            self.rows.push(row);
            if !meter.spend(
                SOLVE_WORK + ENTRY_WORK * (self.rows.len() + self.types.len()) as u64 * self.variables.len() as u64,
            ) {
                return;
            }
        }
    }

    /// A row that is worth more than 1 under the suggestion, looked for at a mix of it with the best values.
    fn violated_row(&mut self, suggestion: &[f64], stability: f64, meter: &mut Meter) -> Option<Vec<u32>> {
        let mix = |(new, old): (&f64, &f64)| ((stability * old + (1.0 - stability) * new) * RESOLUTION) as i64;
        let values: Vec<i64> = suggestion.iter().zip(&self.best_values).map(mix).collect();
        let (capacity, row) = self.knapsack.best_row(&values, meter);
        let scale = Scale {
            values: self.class_of.iter().map(|classes| classes.map(|class| values[class])).collect(),
            capacity,
        };
        let height = scale.total(&self.types) as f64 / capacity.max(1) as f64;
        if height > self.best_height {
            self.scale = scale;
            self.best_values = values.iter().map(|&value| value as f64 / capacity as f64).collect();
            self.best_height = height;
        }
        (row.iter().zip(suggestion).map(|(&count, value)| f64::from(count) * value).sum::<f64>() > 1.0 + ROW_TOLERANCE)
            .then_some(row)
    }
}
