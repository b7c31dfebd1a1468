//! Chooses the code page of a file that is not Unicode, by the words that its reader understands in each.
//!
//! That a list reads is no proof: a wrong code page can garble the very title that shows a fault, or a second material.
//! So a word counts as understood if the outcome changes when its letters are disguised.

use std::cmp::Reverse;

use encoding_rs as web;

use super::code_page::CodePage::{self, DosCentral, DosWestern, Web};
use super::decode::{decode_as, guess_code_page};
use super::draft::Draft;
use super::options::ReadOptions;
use crate::error::{Error, Message, ProblemKind, message};
use crate::schema::settings::Setting;
use crate::text::quote;

/// The commoner ones first, since they win a tie.
static CANDIDATES: [CodePage; 16] = [
    Web(web::WINDOWS_1252),
    Web(web::WINDOWS_1250),
    Web(web::WINDOWS_1251),
    Web(web::WINDOWS_1254),
    Web(web::MACINTOSH),
    DosWestern,
    DosCentral,
    Web(web::GBK),
    Web(web::SHIFT_JIS),
    Web(web::BIG5),
    Web(web::EUC_JP),
    Web(web::IBM866),
    Web(web::KOI8_U),
    Web(web::X_MAC_CYRILLIC),
    Web(web::ISO_8859_2),
    Web(web::WINDOWS_1257),
];
/// The start of a file has its titles, and is quick to read many times.
const SAMPLE_LINES: usize = 60;
const SAMPLE_ROWS: usize = 6;
const SAMPLE_BYTES: usize = 1 << 14;
/// How many words are tried one by one.
const MAX_WORDS: usize = 40;
/// The first letter and the number of letters of scripts in which no title is known: Cherokee in both cases, and Yi.
const CAPITAL_DISGUISE: (u32, u32) = (0x13a0, 80);
const SMALL_DISGUISE: (u32, u32) = (0xab70, 80);
const CASELESS_DISGUISE: (u32, u32) = (0xa000, 1165);

type Reader<'a> = &'a dyn Fn(&str, &ReadOptions) -> Result<Draft, Error>;

pub(super) fn read(bytes: &[u8], options: &ReadOptions, reader: Reader) -> Result<Draft, Error> {
    let guess = guess_code_page(bytes);
    let sample = sample(bytes);
    // Settings come second, so that following a hint does not change the code page. They may name a title or a material.
    let names_words = [Setting::Columns, Setting::Material].iter().any(|&setting| options.get(setting).is_some());
    let understood = most_understood(sample, guess, &ReadOptions::new(), reader)
        .or_else(|| names_words.then(|| most_understood(sample, guess, options, reader))?);
    let code_page = understood.unwrap_or(guess);
    let name = code_page.name();
    let doubt = |shown: &str, mend: Message| {
        message![format!("the file is not Unicode and was read as {name}; if {shown} looks wrong, give "), mend]
    };
    let looks_garbled = |message: &Message| understood.is_none() && !message.to_string().is_ascii();
    let add_doubt = |error: &mut Error| {
        if looks_garbled(&error.message()) {
            // Signs such as ½ and ” differ too, and a wrong one may well read, so this is only advised.
            let readable = trials(sample, guess, options, reader).find(|trial| trial.outcome.is_readable);
            let other = readable.map(|trial| trial.code_page).filter(|&other| other != code_page);
            let mend = other.map_or(Setting::Encoding.into(), |other| Setting::Encoding.given(other.name()));
            error.add(Some(usize::MAX), || Error::new(ProblemKind::Unreadable, doubt("a letter or a sign", mend)));
        }
    };

    let mut result = reader(&decode_as(bytes, code_page)?, options);
    match &mut result {
        Err(error) => add_doubt(error),
        Ok(draft) => {
            add_doubt(&mut draft.problems);
            draft.notes.push(format!("encoding {name}"));
            let ids = draft.rows.iter().map(|row| &row.id).chain(draft.stock.iter().map(|row| &row.id));
            let id = ids.filter_map(Option::as_deref).find(|id| !id.is_ascii());
            let shown = id.map(quote).or_else(|| draft.warnings.iter().any(looks_garbled).then(|| "a letter".into()));
            draft.warnings.extend(shown.map(|shown| doubt(&shown, Setting::Encoding.into())));
        }
    }
    result
}

/// Up to a few rows below the last line that may be a header. Lines are whole, so that no character is cut.
fn sample(bytes: &[u8]) -> &[u8] {
    let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let mut position = 0;
    let mut end = start.len();
    let mut rows_left = None;
    let lines = start.split_inclusive(|byte| b"\r\n".contains(byte)).map(|line| {
        position += line.len();
        (line, position)
    });
    let is_whole = |position: usize| position < start.len() || position == bytes.len();
    let lines = lines.filter(|&(line, position)| !line.trim_ascii().is_empty() && is_whole(position));
    for (line, position) in lines.take(SAMPLE_LINES) {
        // Titles may have digits too, so the first line outside ASCII always counts.
        if !line.is_ascii() && (rows_left.is_none() || !line.iter().any(u8::is_ascii_digit)) {
            rows_left = Some(SAMPLE_ROWS);
        }
        if rows_left != Some(0) {
            end = position;
            rows_left = rows_left.map(|rows| rows - 1);
        }
    }
    &start[..end]
}

/// What a reader makes of a text, but for the letters in which code pages differ.
#[derive(PartialEq)]
struct Outcome {
    is_readable: bool,
    /// Whether the reader got as far as the rows.
    has_rows: bool,
    warnings: usize,
    account: String,
}

impl Outcome {
    fn of(result: Result<Draft, Error>) -> Self {
        let mut outcome = match result {
            Ok(draft) => {
                let rows = draft.rows.iter().map(|row| {
                    let units = row.sides.map(|side| side.unit);
                    format!("{:?}", (row.number, row.id.is_some(), units, row.quantity, row.rotate))
                });
                let warnings = draft.warnings.iter().map(Message::to_string);
                Self {
                    is_readable: draft.problems.problems().is_empty(),
                    has_rows: true,
                    warnings: draft.warnings.len(),
                    account: rows.chain(warnings).chain(draft.notes).chain([draft.problems.to_string()]).collect(),
                }
            }
            Err(error) => Self {
                is_readable: false,
                has_rows: error.problems().iter().any(|problem| problem.setting() == Some(Setting::Material)),
                warnings: 0,
                account: error.to_string(),
            },
        };
        outcome.account.retain(|letter| letter.is_ascii());
        outcome
    }
}

struct Trial {
    code_page: CodePage,
    text: String,
    outcome: Outcome,
}

/// One for each different text that the sample may be, the guess first.
fn trials(sample: &[u8], guess: CodePage, options: &ReadOptions, reader: Reader) -> impl Iterator<Item = Trial> {
    let mut seen = Vec::new();
    std::iter::once(guess).chain(CANDIDATES).filter_map(move |code_page| {
        let text = decode_as(sample, code_page).ok().filter(|text| !seen.contains(text))?;
        seen.push(text.clone());
        Some(Trial { code_page, outcome: Outcome::of(reader(&text, options)), text: text.into() })
    })
}

/// `None` if no word outside ASCII means anything in any code page.
fn most_understood(sample: &[u8], guess: CodePage, options: &ReadOptions, reader: Reader) -> Option<CodePage> {
    let trials: Vec<Trial> = trials(sample, guess, options, reader).collect();
    let matters = |trial: &Trial, word: Option<&str>| {
        Outcome::of(reader(&disguised(&trial.text, word), options)) != trial.outcome
    };
    // A sign such as Ø can be a short title in another script, which must not spoil a list that reads.
    let guess_reads = trials.first().is_some_and(|trial| trial.code_page == guess && trial.outcome.is_readable);
    let rivals: Vec<&Trial> =
        trials.iter().filter(|trial| (trial.outcome.has_rows || !guess_reads) && matters(trial, None)).collect();
    if let [only] = rivals[..] {
        return Some(only.code_page);
    }
    let best = rivals.into_iter().min_by_key(|trial| {
        let understood = foreign_words(&trial.text).into_iter().filter(|word| matters(trial, Some(word))).count();
        (Reverse(understood), !trial.outcome.is_readable, trial.outcome.warnings)
    });
    best.map(|trial| trial.code_page)
}

fn foreign_words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for word in text.split(|letter: char| !letter.is_alphabetic()) {
        if !word.is_ascii() && words.len() < MAX_WORDS && !words.contains(&word) {
            words.push(word);
        }
    }
    words
}

/// The text with the letters outside ASCII replaced, in one word or in all. Different words stay different.
fn disguised(text: &str, only: Option<&str>) -> String {
    let disguise = |letter: char| {
        let (first, count) = match letter {
            _ if letter.is_ascii() || !letter.is_alphabetic() => return letter,
            _ if letter.is_uppercase() => CAPITAL_DISGUISE,
            _ if letter.is_lowercase() => SMALL_DISGUISE,
            _ => CASELESS_DISGUISE,
        };
        let small = letter.to_lowercase().next().unwrap_or(letter);
        char::from_u32(first + u32::from(small) % count).unwrap_or(letter)
    };
    let is_break = |letter: char| !letter.is_alphabetic();
    let words = text.split_inclusive(is_break).flat_map(|word| {
        let is_chosen = only.is_none_or(|only| word.trim_end_matches(is_break) == only);
        word.chars().map(move |letter| if is_chosen { disguise(letter) } else { letter })
    });
    words.collect()
}
