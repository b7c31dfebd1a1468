//! Finds the parts of an .xlsx archive.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::{BufRead, BufReader, Cursor};

use zip::ZipArchive;

use crate::error::Error;
use crate::read::records::workbook::damage::damaged;
use crate::read::records::workbook::xml::{Element, Node, walk};

/// The version of Excel's calculation that the libraries state.
const LIBRARY_CALCULATION: &str = "124519";

/// Paths are in lower case.
pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<Cow<'a, [u8]>>>,
    indices: HashMap<String, usize>,
    /// By the name of the sheet.
    sheet_paths: HashMap<String, String>,
    taken_paths: HashSet<String>,
    /// Whether the writer left the formulas to the program that opens the file.
    pub awaits_calculation: bool,
}

impl<'a> Package<'a> {
    pub fn open(bytes: Cow<'a, [u8]>) -> Result<Self, Error> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let path = |index| Some((archive.name_for_index(index)?.ok()?.replace('\\', "/").to_lowercase(), index));
        let indices = (0..archive.len()).filter_map(path).collect();
        let mut package = Self {
            archive,
            indices,
            sheet_paths: HashMap::new(),
            taken_paths: HashSet::new(),
            awaits_calculation: false,
        };
        package.read_contents()?;
        Ok(package)
    }

    /// Gives each path once, so that many sheets cannot make one part be unpacked again and again.
    pub fn take_path(&mut self, sheet: &str) -> Result<String, Error> {
        let path = self.sheet_paths.remove(sheet).filter(|path| self.taken_paths.insert(path.clone()));
        path.ok_or_else(|| damaged("a sheet has no part of its own"))
    }

    pub fn part(&mut self, path: &str) -> Result<impl BufRead, Error> {
        let index = *self.indices.get(path).ok_or_else(|| damaged(format!("{path} is missing")))?;
        self.archive.by_index(index).map(BufReader::new).map_err(damaged)
    }

    fn read_contents(&mut self) -> Result<(), Error> {
        let mut workbook = String::new();
        self.for_each_element("_rels/.rels", |_, element| {
            if element.text("Type").ends_with("/relationships/officeDocument") {
                workbook = resolve("", &element.text("Target"));
            }
        })?;
        let (folder, file) = workbook.split_at(workbook.rfind('/').map_or(0, |slash| slash + 1));
        let mut targets = HashMap::new();
        self.for_each_element(&format!("{folder}_rels/{file}.rels"), |_, element| {
            targets.insert(element.text("Id"), element.text("Target"));
        })?;
        let mut sheet_paths = HashMap::new();
        let mut awaits_calculation = false;
        self.for_each_element(&workbook, |name, element| match name {
            "sheet" => {
                let target = targets.remove(&element.text("id"));
                sheet_paths.extend(target.map(|target| (element.text("name"), resolve(folder, &target))));
            }
            "calcPr" => {
                awaits_calculation = element.is("fullCalcOnLoad", &["1", "true"])
                    || (element.is("calcOnSave", &["0", "false"]) && element.is("calcId", &[LIBRARY_CALCULATION]));
            }
            _ => {}
        })?;
        self.sheet_paths = sheet_paths;
        self.awaits_calculation = awaits_calculation;
        Ok(())
    }

    fn for_each_element(&mut self, path: &str, mut visit: impl FnMut(&str, Element)) -> Result<(), Error> {
        walk(self.part(path)?, |node, _| {
            if let Node::Open(name, element) = node {
                visit(name, element);
            }
            Ok(())
        })
    }
}

fn resolve(folder: &str, target: &str) -> String {
    let target = target.replace('\\', "/").to_lowercase();
    target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from)
}
