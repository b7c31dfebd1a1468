//! The rule, on random lists: the pieces are right or the list is refused, and every mend that is advised works.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use stripfit_io::{Error, Part, ReadOptions, Reading, Setting, parse_job};

const CASES: u64 = 1000;
/// No list needs more mends than this, one after the other.
const MOST_MENDS: usize = 4;
const UNKNOWN: [&str; 7] = ["Qzx", "Wvb", "Kpt", "Zzy", "Jhq", "Vrk", "Mxo"];
const NAMES: [&str; 6] = ["Door", "Side", "Shelf", "Plinth", "Rail", "Lid"];

struct Case {
    text: String,
    /// The shorter side, the longer side and the quantity.
    pieces: Vec<[u64; 3]>,
}

fn case(random: &mut Xoshiro256PlusPlus) -> Case {
    let count = random.random_range(2..7);
    let pieces = Vec::from_iter((0..count).map(|_| {
        let shorter = random.random_range(100..900);
        [shorter, shorter + random.random_range(1..900), random.random_range(1..9)]
    }));
    let cells = |cell: &dyn Fn(usize) -> String| Vec::from_iter((0..count).map(cell));
    let mut columns = vec![("Qty", cells(&|row| pieces[row][2].to_string()))];
    if random.random_bool(0.3) {
        columns.push(("Size", cells(&|row| format!("{} x {}", pieces[row][0], pieces[row][1]))));
    } else {
        columns.extend(
            [("Width", 0), ("Length", 1)].map(|(title, side)| (title, cells(&|row| pieces[row][side].to_string()))),
        );
    }
    let optional = [
        ("Name", cells(&|row| NAMES[row].into())),
        ("Material", cells(&|row| ["Oak", "MDF"][row % 2].into())),
        ("Thickness", cells(&|row| ["18", "16"][row % 2].into())),
        ("Grain", cells(&|row| ["yes", "K3"][row % 2].into())),
        ("Price", cells(&|row| format!("{}.50", 7 * row))),
    ];
    columns.extend(optional.into_iter().filter(|_| random.random_bool(0.3)));
    columns.shuffle(random);
    for ((title, _), unknown) in columns.iter_mut().zip(UNKNOWN) {
        *title = if random.random_bool(0.25) { unknown } else { title };
    }
    let delimiter = *[";", "\t", ","].choose(random).unwrap();
    let row = |row: usize| Vec::from_iter(columns.iter().map(|(_, cells)| &*cells[row])).join(delimiter);
    let mut lines = Vec::from_iter((0..count).map(row));
    if random.random_bool(0.2) {
        // A piece whose size is not known yet.
        let open = row(0).replace(&pieces[0][0].to_string(), "tbd");
        lines.insert(random.random_range(1..=count), open);
    }
    if random.random_bool(0.85) {
        lines.insert(0, Vec::from_iter(columns.iter().map(|(title, _)| *title)).join(delimiter));
    }
    if random.random_bool(0.3) {
        lines.insert(0, "Order 4711\n".into());
    }
    Case { text: lines.join("\n"), pieces }
}

type Mend = (Setting, String);

fn read(text: &str, mends: &[Mend]) -> Result<Reading, Error> {
    let options = ReadOptions::new().with(Setting::Width, "9000");
    parse_job(text.as_bytes(), &mends.iter().fold(options, |options, (setting, value)| options.with(*setting, value)))
}

fn mends(error: &Error) -> Vec<Mend> {
    let mend = |part: &Part| match part {
        Part::Setting { name, value: Some(value) } => Some((Setting::from_name(name)?, value.clone())),
        _ => None,
    };
    error.message().parts().iter().filter_map(mend).collect()
}

fn pieces(reading: &Reading) -> Vec<[u64; 3]> {
    let piece = |item: &stripfit::Item| {
        let [width, height] = [item.width(), item.height()].map(|side| side.to_f64() as u64);
        [width.min(height), width.max(height), item.quantity()]
    };
    reading.job().items().iter().map(piece).collect()
}

/// Every job that the advice leads to. Each mend must be taken, and must change the outcome.
fn outcomes(text: &str, given: &[Mend], error: &Error) -> Vec<Reading> {
    assert!(given.len() < MOST_MENDS, "{given:?} still give {error} in\n{text}");
    let follow = |mend: Mend| {
        let given = [given, &[mend]].concat();
        match read(text, &given) {
            Ok(reading) => vec![reading],
            Err(next) => {
                let is_about_mend = next.to_string().starts_with("--");
                assert!(next.to_string() != error.to_string() && !is_about_mend, "{given:?} give {next} in\n{text}");
                outcomes(text, &given, &next)
            }
        }
    };
    mends(error).into_iter().flat_map(follow).collect()
}

#[test]
fn a_list_is_read_rightly_or_refused_with_mends_that_work() {
    let (mut refused, mut mended) = (0, 0);
    for seed in 0..CASES {
        let Case { text, pieces: expected } = case(&mut Xoshiro256PlusPlus::seed_from_u64(seed));
        match read(&text, &[]) {
            Ok(reading) => assert_eq!((pieces(&reading), reading.warnings()), (expected, &[][..]), "in\n{text}"),
            Err(error) => {
                refused += 1;
                mended += u64::from(outcomes(&text, &[], &error).iter().any(|reading| pieces(reading) == expected));
            }
        }
    }
    // The likely answer to a doubt is a guess, which must mostly be right. A few lines can only be typed anew.
    assert!(refused > CASES / 4 && 100 * mended > 98 * refused, "{mended} of {refused}");
}
