//! Chooses the columns of the sides: by their titles, or without a header by their places.

use super::columns::{Cells, Columns, Doubt};
use super::title::{SideTitle, Spelling, Stage, Title};
use crate::read::numbers::magnitude;
use crate::read::numbers::size::{self, Side, is_size};
use crate::read::settings::Bars;
use crate::read::source::GridRow;
use crate::read::words::Term;
use crate::read::words::pictures::is_picture_name;
use crate::schema::plan::Role;
use crate::text::{first_few, quote};

/// Without a header, a number so many times smaller than the last may be the quantity.
const SIDE_TO_QUANTITY: f64 = 4.0;

/// So many numbers seldom count up by chance.
const FEWEST_RUNNING_NUMBERS: usize = 3;

type Titled = (usize, SideTitle);

impl Columns<'_> {
    /// The roles of the sides that have no column yet.
    fn open_sides(&self) -> Vec<Role> {
        [Role::Width, Role::Height].into_iter().filter(|&role| !self.has_sides() && self.lacks(role)).collect()
    }

    /// For each side, the columns that rank highest.
    fn titled_sides(&self) -> Vec<Titled> {
        let titled = self.free().filter_map(|column| Some((column, self.titles[column].side()?)));
        let is_side = |&(column, title): &Titled| {
            title.stage > Stage::Qualified || (title.stage == Stage::Qualified && self.cells[column].are_numbers())
        };
        let all = Vec::from_iter(titled.filter(is_side));
        let rank = |&(column, title): &Titled| (title.stage, self.titles[column].stage, title.spelling);
        let best = |side: Side| {
            let own = all.iter().filter(move |(_, title)| title.side == side);
            let best = own.clone().map(rank).max();
            let columns =
                self.distinct(own.clone().filter(|each| Some(rank(each)) == best).map(|each| each.0).collect());
            own.filter(move |(column, _)| columns.contains(column)).copied()
        };
        [Side::Width, Side::Length, Side::Height, Side::Depth].into_iter().flat_map(best).collect()
    }

    /// Width runs across the strip; where there is none, Length does. A thin third side is the thickness.
    pub fn take_sides(&mut self) -> Result<(), Doubt> {
        let open = self.open_sides();
        let mut sides = self.titled_sides();
        if open.is_empty() {
            return Ok(());
        }
        // Among more than enough, these are the first to be something else.
        let drop_weak = |sides: &mut Vec<Titled>, is_weak: fn(&SideTitle) -> bool| {
            if sides.iter().filter(|(_, title)| !is_weak(title)).count() >= open.len() {
                sides.retain(|(_, title)| !is_weak(title));
            }
        };
        drop_weak(&mut sides, |title| title.spelling == Spelling::Axis);
        drop_weak(&mut sides, |title| title.stage == Stage::Qualified);
        if let [(width, first), (length, second), (height, _)] = sides[..]
            && (first.side, second.side) == (Side::Width, Side::Length)
            && open.len() == 2
            && self.lacks(Role::Length)
            && self.stands_alone(length, [width, height])
        {
            self.roles[sides.remove(1).0] = Some(Role::Length);
        }
        if let Some(pair) = sides.windows(2).find(|pair| pair[0].1.side == pair[1].1.side) {
            return Err(self.doubt_about_sides(self.tie(pair[0].0, pair[1].0)));
        }
        let has_thickness =
            self.titles.iter().any(|title| title.is(Term::Thickness) || title.is(Term::ThicknessSymbol));
        if let Some(index) = self.thin_one(&sides).filter(|_| open.len() == 2 && !has_thickness) {
            self.roles[sides.remove(index).0] =
                Some(if self.lacks(Role::Thickness) { Role::Thickness } else { Role::Extra });
        }
        if self
            .thin_sides(&sides)
            .is_some_and(|rows| 2 * rows.iter().filter(|row| row.iter().any(|thin| thin.1)).count() > rows.len())
            && !has_thickness
            && open.len() == 2
        {
            let fault = "the thickness stands in another of the three sides from row to row";
            return Err(Doubt::new(format!("{fault}; move it into one column"), []));
        }
        drop_weak(&mut sides, |title| title.side == Side::Depth);
        let columns = Vec::from_iter(sides.iter().map(|(column, _)| *column));
        match sides[..] {
            _ if sides.len() > open.len() => {
                Err(self.doubt_about_sides(format!("{} could each be a side", self.names(&columns, ", "))))
            }
            [(column, title)] if title.side == Side::Length && open.len() == 2 && self.take_lone_length(column) => {
                Ok(())
            }
            _ if sides.len() < open.len() => self.take_size(sides.first().copied()),
            [(_, one), (_, other)] if one.stage != other.stage && one.stage.min(other.stage) != Stage::Qualified => {
                let fault = format!("{} are not both raw or both finished sizes", self.names(&columns, " and "));
                Err(self.doubt_about_sides(fault))
            }
            _ => {
                columns.into_iter().zip(open).for_each(|(column, role)| self.roles[column] = Some(role));
                Ok(())
            }
        }
    }

    /// Whether each side of each row is the least, and whether it is thin. Only for three sides in one unit.
    fn thin_sides(&self, sides: &[Titled]) -> Option<Vec<[(bool, bool); 3]>> {
        let columns = <[Titled; 3]>::try_from(sides).ok()?.map(|(column, _)| column);
        let units =
            |row: &GridRow| columns.map(|column| size::unit(row.cell(column).text).or(self.titles[column].unit));
        let judged = |row: &GridRow| {
            let [first, second, third] = columns.map(|column| magnitude(row.cell(column).text));
            let orders = [[first?, second?, third?], [second?, third?, first?], [third?, first?, second?]];
            Some(orders.map(|[own, one, other]| (own <= one.min(other), size::is_thin(own, [one, other]))))
        };
        let rows = Vec::from_iter(self.rows.iter().filter_map(judged));
        (!rows.is_empty() && self.rows.iter().all(|row| size::is_one_unit(units(row)))).then_some(rows)
    }

    /// The side that is the least in every row, and thin in at least half of them.
    fn thin_one(&self, sides: &[Titled]) -> Option<usize> {
        let rows = self.thin_sides(sides)?;
        let is_thin = |index: usize| 2 * rows.iter().filter(|row| row[index].1).count() >= rows.len();
        (0..3).rev().find(|&index| is_thin(index) && rows.iter().all(|row| row[index].0))
    }

    /// Both sides under titles such as "Size", or in cells such as `600x400` under any title.
    fn take_size(&mut self, lone_side: Option<Titled>) -> Result<(), Doubt> {
        let is_titled = |title: &Title| title.size() > Some(Stage::OfSheet);
        let mut numeric = self.free_where(|title, cells| is_titled(title) && cells.are_numbers());
        // One title may span the cells "600", "x", "400".
        if let [first] = numeric[..] {
            let spanned =
                (first + 1..self.titles.len()).take(2).take_while(|&column| self.titles[column].text.is_empty());
            numeric.extend(spanned.filter(|&column| self.cells[column].are_numbers()).take(1));
        }
        if let ([first, second], 2) = (&numeric[..], self.open_sides().len()) {
            let is_reversed = self.titles[*first].size_order().is_reversed || self.titles[*first].mentions(Term::Grain);
            let [across, along] = if is_reversed { [*second, *first] } else { [*first, *second] };
            (self.roles[across], self.roles[along]) = (Some(Role::Width), Some(Role::Height));
            let between = first + 1..*second;
            between
                .filter(|&column| self.cells[column].all(|text| text.strip_prefix(size::SIGNS) == Some("")))
                .for_each(|column| self.roles[column] = Some(Role::Skip));
            return Ok(());
        }
        let has_pictures = self.cells.iter().any(|cells| cells.any(is_picture_name));
        // Beside pictures, it may be that of a shirt.
        let suits = |title: &Title, cells: &Cells| match title.size() {
            Some(Stage::OfSheet) => false,
            Some(stage) => {
                cells.any(is_size)
                    || cells.are_sizes()
                    || (stage > Stage::Qualified && !has_pictures && !cells.are_numbers())
            }
            None => !title.is_other() && !has_pictures && cells.most(is_size),
        };
        let mut sizes = self.free_where(suits);
        let rank = |&column: &usize| (self.cells[column].are_sizes(), self.titles[column].size());
        let best = sizes.iter().map(rank).max();
        sizes.retain(|column| Some(rank(column)) == best && self.lacks(Role::Size));
        let is_real = |(column, title): &Titled| {
            title.side != Side::Depth && title.spelling > Spelling::Axis && self.cells[*column].are_numbers()
        };
        match (&self.distinct(sizes)[..], lone_side.filter(is_real)) {
            ([], _) => {}
            (&[first, second, ..], _) => {
                let question = format!("{}, and the first may be the one to cut", self.tie(first, second));
                return Err(Doubt::new(question, [(Role::Size, first)]).or(Role::Size, Some(second)));
            }
            (&[size], Some((side, _))) => {
                let fault = format!(
                    "{} together give three sides, as of timber with a cross-section",
                    self.names(&[size, side], " and ")
                );
                let question = format!("{fault}, and {} may be the size to pack", self.name(size));
                return Err(self.or_of_bars(Doubt::new(question, [(Role::Size, size)]), side));
            }
            (&[size], None) => self.roles[size] = Some(Role::Size),
        }
        Ok(())
    }

    /// Beside pictures, one side is enough.
    pub fn take_lone_side(&mut self) {
        let sides = self.titled_sides().into_iter().filter(|(_, title)| title.spelling > Spelling::Axis);
        if let Some((column, title)) =
            sides.max_by_key(|(_, title)| title.stage).filter(|_| self.open_sides().len() == 2)
        {
            self.roles[column] = Some(if title.side == Side::Width { Role::Width } else { Role::Height });
        }
    }

    /// Without a header: an optional name, the width, the height and an optional quantity.
    pub fn take_by_place(&mut self) -> Result<(), Doubt> {
        let is_number = |cells: &Cells| cells.are_numbers() || cells.are_counts();
        let mut numeric = self.free_where(|_, cells| is_number(cells));
        let sizes = self.free_where(|_, cells| cells.most(is_size));
        let mut names = self.free_where(|_, cells| !cells.is_empty() && !is_number(cells) && !cells.most(is_size));
        let is_running = |first: usize| {
            self.cells[first].count_up() && (self.rows.len() >= FEWEST_RUNNING_NUMBERS || numeric.len() == 4)
        };
        if numeric.len() >= 3 && is_running(numeric[0]) {
            let running = numeric.remove(0);
            names.extend(names.is_empty().then_some(running));
        }
        let sum = |column: usize| self.cells[column].numbers.iter().sum::<f64>();
        let may_count =
            |column: usize, side: usize| SIDE_TO_QUANTITY * sum(column) < sum(side) && self.cells[column].are_counts();
        let roles: &[Role] = match (&sizes[..], &numeric[..], &names[..]) {
            _ if self.has_sides() || self.get(Role::File).is_some() => &[],
            ([], [_, ..], [] | [_]) if self.bars == Bars::All => self.take_length_by_place(&numeric).map(|()| &[])?,
            ([], [] | [_], &[name]) if self.cells[name].all(is_picture_name) => {
                self.roles[name] = Some(Role::File);
                &[Role::Quantity]
            }
            (_, _, [_, _, ..]) => {
                return Err(self.doubt_about_sides("there is no header, and more than one column of text".into()));
            }
            ([], &[first, second, third], _)
                if may_count(first, third) || (may_count(second, third) && may_count(second, first)) =>
            {
                let doubt = self.doubt_about_sides("there is no header, and the quantity may not come last".into());
                let in_turn = [(Role::Width, first), (Role::Height, second), (Role::Quantity, third)];
                return Err(Doubt { otherwise: in_turn.map(|(role, column)| (role, Some(column))).into(), ..doubt });
            }
            ([], [_, _] | [_, _, _], _) if self.open_sides().len() == 2 => &[Role::Width, Role::Height, Role::Quantity],
            (&[size], [] | [_], _) => {
                self.roles[size] = Some(Role::Size);
                &[Role::Quantity]
            }
            _ => {
                return Err(self
                    .doubt_about_sides("there is no header, and it is not clear which columns are the sizes".into()));
            }
        };
        for (role, column) in roles.iter().copied().zip(numeric).chain(names.first().map(|&name| (Role::Id, name))) {
            if self.lacks(role) && self.roles[column].is_none() {
                self.roles[column] = Some(role);
            }
        }
        Ok(())
    }

    pub fn doubt_about_titles(&self) -> Doubt {
        let titles =
            Vec::from_iter(self.titles.iter().filter(|title| !title.text.is_empty()).map(|title| quote(&title.text)));
        let doubt = self
            .doubt_about_sides(format!("no width and height are recognised among {}", first_few(titles.into_iter())));
        match self.titled_sides()[..] {
            [(column, title)] if title.side == Side::Length => self.or_of_bars(doubt, column),
            _ => doubt,
        }
    }

    /// The likeliest sides are the largest numbers, among columns that are not known to be something else.
    pub fn doubt_about_sides(&self, fault: String) -> Doubt {
        let open = self.open_sides();
        let is_code = |text: &str| matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]);
        let is_taken = |title: &Title| [Term::Quantity, Term::Thickness].iter().any(|&term| title.is(term));
        let mut numeric = self.free_where(|title, cells| {
            cells.are_numbers() && !(cells.count_up() && cells.texts.len() > 1) && !is_taken(title)
        });
        let side = |column: usize| self.titles[column].side().map(|title| title.side);
        let is_titled = |column: usize| side(column).is_some_and(|side| side != Side::Depth);
        let has_titles = numeric.iter().filter(|&&column| is_titled(column)).count() >= 2;
        let is_unlikely = |column: usize| {
            let title = &self.titles[column];
            side(column).is_none()
                && (title.is_other() || title.is(Term::Id) || title.is(Term::Number) || self.cells[column].any(is_code))
        };
        let order = |column: usize| (is_unlikely(column), has_titles && !is_titled(column));
        numeric.sort_by(|&one, &other| {
            order(one).cmp(&order(other)).then(self.cells[other].median().total_cmp(&self.cells[one].median()))
        });
        if let Some(&size) =
            self.free_where(|_, cells| cells.are_sizes()).first().filter(|_| !has_titles && open.len() == 2)
        {
            return Doubt::new(format!("{fault}; {} may be the size", self.name(size)), [(Role::Size, size)]);
        }
        if numeric.len() < open.len() || open.is_empty() {
            return Doubt::new(format!("{fault}; each piece needs a number for its width and one for its height"), []);
        }
        numeric.truncate(open.len());
        numeric.sort_by_key(|&column| {
            (side(column) != Some(Side::Width) || self.titles[column].words.concat().len() == 1, column)
        });
        let what = if open.len() == 1 { "a side" } else { "the sides" };
        Doubt::new(format!("{fault}; {} may be {what}", self.names(&numeric, " and ")), open.into_iter().zip(numeric))
    }
}
