//! Published bounds, optima and gaps.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};

use super::instances::Instance;

#[derive(Default)]
pub(super) struct Reference {
    rows: Vec<Row>,
}

/// What is known of one instance, or the means of a class: all files named like it with `_` and a number added.
pub(super) struct Row {
    set: Option<String>,
    pub instance: String,
    pub bound: f64,
    pub optimum: Option<f64>,
    /// By the name of the column.
    pub gaps: BTreeMap<String, f64>,
}

impl Reference {
    pub fn read(path: &Path) -> Result<Self> {
        let read = || -> Result<Vec<Row>> {
            let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_path(path)?;
            let rows = reader.deserialize().zip(2..);
            rows.map(|(cells, line)| Row::new(cells?).with_context(|| format!("line {line}"))).collect()
        };
        Ok(Self { rows: read().with_context(|| path.display().to_string())? })
    }

    pub fn find(&self, instance: &Instance) -> Option<&Row> {
        let class = instance.name.rsplit_once('_').map(|(class, _)| class);
        [Some(instance.name.as_str()), class].into_iter().flatten().find_map(|name| {
            // Among rows of one name, that of the instance's own set.
            self.rows
                .iter()
                .filter(|row| row.instance == name)
                .min_by_key(|row| row.set.as_ref() != Some(&instance.set))
        })
    }
}

impl Row {
    fn new(mut cells: BTreeMap<String, String>) -> Result<Self> {
        cells.retain(|_, text| !text.is_empty());
        let number = |(column, text): (&String, &String)| match text.parse::<f64>() {
            Ok(value) if value.is_finite() => Ok(value),
            _ => Err(anyhow!("{column} {text:?} is not a number; write one such as 60.3")),
        };
        let [bound, optimum] = ["bound", "optimum"].map(|column| cells.get_key_value(column).map(number).transpose());
        let gaps =
            cells.iter().filter(|(column, _)| column.ends_with("_gap")).map(|cell| Ok((cell.0.clone(), number(cell)?)));
        let (Some(instance), Some(bound)) = (cells.get("instance").cloned(), bound?.filter(|bound| *bound > 0.0))
        else {
            bail!("there is no instance or no bound above zero; fill in the columns instance and bound");
        };
        Ok(Self {
            set: cells.get("set").cloned(),
            instance,
            bound,
            optimum: optimum?,
            gaps: gaps.collect::<Result<_>>()?,
        })
    }
}
