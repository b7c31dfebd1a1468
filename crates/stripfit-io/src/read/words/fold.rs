//! Brings words into the one spelling in which they are compared.

/// Only so many letters of a title count.
const LONGEST_TITLE: usize = 200;

const ACCENTS: &[(&str, &str)] = &[
    ("àáâãäåăą", "a"),
    ("æ", "ae"),
    ("çćč", "c"),
    ("ďđ", "d"),
    ("èéêëęě", "e"),
    ("ğ", "g"),
    ("ìíîïı", "i"),
    ("łĺľ", "l"),
    ("ñńň", "n"),
    ("òóôõöºøő", "o"),
    ("ř", "r"),
    ("śšşș", "s"),
    ("ß", "ss"),
    ("ťţț", "t"),
    ("ùúûüůű", "u"),
    ("ý", "y"),
    ("źżž", "z"),
];

/// Lower case without accents, whether those are part of a letter or follow it.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // The second range holds the vowel marks of Arabic.
    let is_mark = |letter: &char| matches!(letter, '\u{300}'..='\u{36f}' | '\u{64b}'..='\u{652}');
    let mut folded = String::new();
    for letter in text.to_lowercase().chars().filter(|letter| !is_mark(letter)).map(narrow) {
        match ACCENTS.iter().find(|(accented, _)| !letter.is_ascii() && accented.contains(letter)) {
            Some((_, plain)) => folded += plain,
            None => folded.push(letter),
        }
    }
    folded
}

/// East Asian keyboards type Latin letters and digits in full width.
fn narrow(letter: char) -> char {
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    let is_full_width = ('！'..='～').contains(&letter);
    is_full_width.then(|| char::from_u32(letter as u32 - FULL_WIDTH_OFFSET)).flatten().unwrap_or(letter)
}

/// The words of a title, folded. `PartWidth_mm` has three.
pub(crate) fn split(title: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in title.chars().take(LONGEST_TITLE) {
        if previous.is_ascii_lowercase() && letter.is_ascii_uppercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        previous = letter;
    }
    fold(&spaced)
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}
