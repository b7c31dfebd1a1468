use stripfit::{Defect, Item, Stock};
use stripfit_io::{Error, ReadOptions, Reading, Setting};

/// What most fixtures say, in the form of [`items`].
pub const LIST: &str = "Tür 600x412.5*3; Shelf 250x1200*2";

/// Settings are written as `width=9 unit=mm`.
pub fn try_read(contents: impl AsRef<[u8]>, settings: &str) -> Result<Reading, Error> {
    let options = settings.split_whitespace().fold(ReadOptions::new(), |options, setting| {
        let (name, value) = setting.split_once('=').unwrap();
        options.with(Setting::from_name(name).unwrap(), value)
    });
    stripfit_io::parse_job(contents.as_ref(), &options)
}

pub fn options(settings: &[(Setting, &str)]) -> ReadOptions {
    settings.iter().fold(ReadOptions::new(), |options, (setting, value)| options.with(*setting, *value))
}

/// On a strip that is wide enough, unless the settings say otherwise.
#[track_caller]
pub fn read(contents: impl AsRef<[u8]>, settings: &str) -> Reading {
    let contents = contents.as_ref();
    let width = if settings.contains("width=") && !settings.contains("columns=") { "" } else { "width=9000" };
    let result = try_read(contents, &format!("{width} {settings}"));
    result.unwrap_or_else(|error| panic!("{error}\nin {}", String::from_utf8_lossy(contents)))
}

/// The items in short, with `+` after one that may turn and `-` after one that may not.
pub fn items(reading: &Reading) -> String {
    let short = |item: &Item| {
        let id = item.id().map(|id| format!("{id} ")).unwrap_or_default();
        let rotate = item.rotate().map_or("", |rotate| if rotate { "+" } else { "-" });
        format!("{id}{}x{}*{}{rotate}", item.width(), item.height(), item.quantity())
    };
    reading.job().items().iter().map(short).collect::<Vec<_>>().join("; ")
}

#[track_caller]
pub fn assert_reads(contents: impl AsRef<[u8]>, settings: &str, expected: &str) {
    assert_eq!(items(&read(&contents, settings)), expected, "in {}", String::from_utf8_lossy(contents.as_ref()));
}

#[track_caller]
pub fn assert_refused(contents: impl AsRef<[u8]>, settings: &str, words: &[&str]) {
    match try_read(contents, &format!("width=9000 {settings}")) {
        Ok(reading) => panic!("read as {}", items(&reading)),
        Err(error) => assert!(words.iter().all(|word| error.to_string().contains(word)), "{words:?} in {error}"),
    }
}

#[track_caller]
pub fn assert_warns(contents: &str, words: &str) {
    let reading = read(contents, "");
    assert!(reading.warnings().iter().any(|warning| warning.contains(words)), "{words:?} in {:?}", reading.warnings());
}

#[track_caller]
pub fn assert_silent(contents: &str) {
    assert_eq!(read(contents, "").warnings(), [""; 0], "in {contents}");
}

/// Reads a list with these values for the stock.
pub fn on_stock(contents: impl AsRef<[u8]>, stock: &[&str]) -> Result<Reading, Error> {
    let options = stock.iter().fold(ReadOptions::new(), |options, value| options.with(Setting::Stock, *value));
    stripfit_io::parse_job(contents.as_ref(), &options)
}

/// The stock in short, as in `1220x2440:5@42.5 [birch 18]`.
#[track_caller]
pub fn stock(reading: Result<Reading, Error>) -> String {
    let short = |stock: &Stock| {
        let quantity = stock.quantity().map(|quantity| format!(":{quantity}")).unwrap_or_default();
        let price = stock.price().map(|price| format!("@{price}")).unwrap_or_default();
        let material = stock.material().map(|name| format!(" [{name}]")).unwrap_or_default();
        format!("{}x{}{quantity}{price}{material}", stock.width(), stock.height())
    };
    reading.unwrap_or_else(|error| panic!("{error}")).job().stock().iter().map(short).collect::<Vec<_>>().join("; ")
}

/// The defects as the flag has them.
pub fn defects(defects: &[Defect]) -> String {
    let short = |defect: &Defect| format!("{},{},{}x{}", defect.x(), defect.y(), defect.width(), defect.height());
    Vec::from_iter(defects.iter().map(short)).join(" ")
}

/// All warnings, one to a line.
#[track_caller]
pub fn warnings(reading: Result<Reading, Error>) -> String {
    reading.unwrap_or_else(|error| panic!("{error}")).warnings().join("\n")
}

#[track_caller]
pub fn assert_fails(reading: Result<Reading, Error>, words: &[&str]) {
    let error = reading.map(|reading| reading.job().clone()).unwrap_err().to_string();
    assert!(words.iter().all(|word| error.contains(word)), "{words:?} in {error}");
}
