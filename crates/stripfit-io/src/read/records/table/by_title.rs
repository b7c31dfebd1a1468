//! The roles of columns, by their titles.

use super::columns::{Columns, HEADER_COLUMNS};
use super::grid::Grid;
use super::headings::names_substance;
use super::overrides::Overrides;
use super::sides;
use super::stock_titles::names_money;
use super::title::{GRAIN_AMONG_WORDS, Meaning, Role, Stage, is_other};
use crate::error::{Error, ProblemKind, message};
use crate::read::numbers::WrittenUnit;
use crate::read::records::grain::names_grain;
use crate::read::words;

impl Columns {
    pub fn assign_by_title(&mut self, grid: &Grid, overrides: &Overrides) -> Result<(), Error> {
        let meanings: Vec<(usize, Meaning)> = (0..self.titles.len().min(HEADER_COLUMNS))
            .filter(|&column| self.is_open(column))
            .filter_map(|column| Some((column, self.meaning_in_view_of_cells(grid, column)?)))
            .collect();
        let sides = sides::choose(grid, self, &meanings, overrides)?;
        self.roles.extend(sides);
        use Role::*;
        for role in [Quantity, Id, Rotate, Fixed, Grain, Enabled, Disabled, Material, Thickness, Unit] {
            if overrides.mentions(role) || self.get(role).is_some() {
                continue;
            }
            match sides::best(self, &meanings, role)[..] {
                // Two that only name the piece cannot change the layout.
                [(first, _), (second, _), ..] if role != Id => {
                    let tie = sides::describe_tie(self, first, second);
                    let reason = message![tie, "; to use the first, give ", overrides.with(&[(role, first)])];
                    return Err(Error::new(ProblemKind::Ambiguous, reason));
                }
                [(column, _), ..] => self.roles.push((role, column)),
                [] => {}
            }
        }
        if !overrides.mentions(Material) {
            self.roles
                .extend(sides::best(self, &meanings, MaterialType).first().map(|(column, _)| (MaterialType, *column)));
        }
        self.assign_pictures(grid, &meanings, overrides);
        // Beside a picture, a colour is that of the ink or of the garment.
        if !overrides.mentions(Variant) && self.get(File).is_none() {
            self.roles
                .extend(meanings.iter().filter(|(_, each)| each.role == Variant).map(|(column, _)| (Variant, *column)));
        }
        Ok(())
    }

    fn has_title_for(&self, role: Role) -> bool {
        self.titles.iter().take(HEADER_COLUMNS).any(|title| Meaning::of(title).is_some_and(|each| each.role == role))
    }

    /// Settles titles with two meanings: "Nombre" is a count in French and a name in Spanish, "Units" may be either
    /// millimetres or a count, and "Stock" a material or a count. Under an unknown title, materials speak for themselves.
    fn meaning_in_view_of_cells(&self, grid: &Grid, column: usize) -> Option<Meaning> {
        let mut cells = self.sample(grid, column);
        let title = self.title(column);
        let has_numbers = || self.numbers(grid, column).is_some();
        let Some(meaning) = Meaning::of(title) else {
            let is_material = !is_other(title) && cells.clone().count() > 0 && cells.all(names_substance);
            return (is_material && column > 0)
                .then_some(Meaning { role: Role::Material, rank: (Stage::Qualified, 0) });
        };
        let as_role = |role, rank| Meaning { role, rank: (meaning.rank.0, rank) };
        match meaning.role {
            Role::Quantity if title.eq_ignore_ascii_case("nombre") && !has_numbers() => Some(as_role(Role::Id, 3)),
            // "Ordered" and "Required" may as well stand over dates or ticks.
            Role::Quantity if meaning.rank.1 == 1 && cells.clone().count() > 0 && !has_numbers() => {
                self.counts(grid, column).map(|_| meaning)
            }
            Role::Unit if !cells.any(|text| WrittenUnit::from_word(text).is_some()) => {
                self.counts(grid, column).map(|_| as_role(Role::Quantity, 0))
            }
            Role::Material if meaning.is_board() && self.counts(grid, column).is_some() => None,
            // As in "$ per sheet".
            Role::Material if meaning.is_board() && names_money(title, &words::split(title)) => None,
            // As in "Glass", over 4 and 6.
            Role::Variant if names_substance(title) && has_numbers() && !self.has_title_for(Role::Thickness) => {
                Some(as_role(Role::Thickness, 1))
            }
            Role::Grain if meaning.rank.1 == GRAIN_AMONG_WORDS && !self.sample(grid, column).all(names_grain) => None,
            Role::Thickness if meaning.rank.1 == 1 && !has_numbers() => None,
            role if Role::SIDES.contains(&role) && meaning.rank.0 == Stage::Qualified && !has_numbers() => None,
            _ => Some(meaning),
        }
    }
}
