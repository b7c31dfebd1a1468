//! CSS as tokens and declarations.

use cssparser::{ParseError, Parser, Token};

/// How deep functions, variables and conditions are followed.
pub(super) const MAX_DEPTH: usize = 8;

/// A token. A function or a block is one part, with all that it holds.
pub(super) struct Part<'a> {
    pub token: Token<'a>,
    pub text: &'a str,
    /// The text between its brackets.
    pub inside: &'a str,
}

pub(super) struct Declaration {
    pub name: String,
    pub value: String,
    pub is_important: bool,
}

impl Part<'_> {
    /// The name of a function, in lower case.
    pub fn function(&self) -> Option<String> {
        if let Token::Function(name) = &self.token { Some(name.to_ascii_lowercase()) } else { None }
    }

    pub fn is_space(&self) -> bool {
        matches!(self.token, Token::WhiteSpace(_))
    }
}

/// Without the comments.
pub(super) fn parts(text: &str) -> Vec<Part<'_>> {
    let mut parser = Parser::new(text);
    let mut parts = Vec::new();
    loop {
        let start = parser.position();
        let Ok(token) = parser.next_including_whitespace_and_comments().cloned() else { return parts };
        let inside = match token {
            Token::Comment(_) => continue,
            Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                parser.parse_nested_block(rest).unwrap_or_default()
            }
            _ => "",
        };
        parts.push(Part { token, text: parser.slice_from(start), inside });
    }
}

fn rest<'a>(parser: &mut Parser<'a>) -> Result<&'a str, ParseError<()>> {
    let start = parser.position();
    while parser.next().is_ok() {}
    Ok(parser.slice_from(start))
}

/// The parts that are no white space.
pub(super) fn words(text: &str) -> Vec<Part<'_>> {
    parts(text).into_iter().filter(|part| !part.is_space()).collect()
}

pub(super) fn joined(parts: &[Part]) -> String {
    parts.iter().map(|part| part.text).collect::<String>().trim().to_owned()
}

/// The texts between the commas.
pub(super) fn list(text: &str) -> Vec<String> {
    parts(text).split(|part| part.token == Token::Comma).map(joined).collect()
}

/// A malformed declaration is left out, as in a browser.
pub(super) fn declarations(parts: &[Part]) -> Vec<Declaration> {
    parts.split(|part| part.token == Token::Semicolon).filter_map(declaration).collect()
}

fn declaration(parts: &[Part]) -> Option<Declaration> {
    let colon = parts.iter().position(|part| part.token == Token::Colon)?;
    let name = joined(&parts[..colon]);
    let mut halves = parts[colon + 1..].splitn(2, |part| part.token == Token::Delim('!'));
    let value = joined(halves.next()?);
    let name = if name.starts_with("--") { name } else { name.to_ascii_lowercase() };
    (!value.is_empty()).then(|| Declaration { name, value, is_important: halves.next().is_some() })
}
