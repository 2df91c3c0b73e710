//! Decodes the bytes of any file that a user hands over.

use crate::algebra::{Result, invalid};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The encoding, and the length of its byte-order mark.
fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    let zeros =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    Encoding::for_bom(bytes).unwrap_or_else(|| match std::str::from_utf8(bytes) {
        // Mostly ASCII text in UTF-16 has a zero in every other byte.
        _ if 4 * zeros(1) > bytes.len() => (UTF_16LE, 0),
        _ if 4 * zeros(0) > bytes.len() => (UTF_16BE, 0),
        Ok(_) => (UTF_8, 0),
        Err(_) => (WINDOWS_1252, 0),
    })
}

/// Reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and with any line ends.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (encoding, mark) = encoding_of(bytes);
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        // Ctrl-Z ends a text file from DOS.
        Some(text) if !text.contains('\0') => {
            Ok(with_plain_line_ends(text.trim_end_matches('\u{1a}')))
        }
        _ => Err(invalid!("it is not text in UTF-8, UTF-16 or Windows-1252")),
    }
}

/// `decode` for JSON, where a byte that is not Unicode is damage. Plain UTF-8 is not copied.
pub fn decode_unicode(bytes: Vec<u8>) -> Result<String> {
    if let Err(fault) = std::str::from_utf8(&bytes)
        && encoding_of(&bytes).0 == WINDOWS_1252
    {
        let line = 1 + bytes[..fault.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
        return Err(invalid!("line {line} is cut off or damaged: it is not UTF-8"));
    }
    if Encoding::for_bom(&bytes).is_some() || b"\0\r\x1a".iter().any(|own| bytes.contains(own)) {
        return decode(&bytes);
    }
    String::from_utf8(bytes).or_else(|error| decode(error.as_bytes()))
}

pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

/// Spells typeset signs, spaces, subscripts and superscripts in ASCII: x₁² becomes x_{1}^{2}.
pub fn with_plain_signs(text: &str) -> String {
    if text.is_ascii() {
        return text.to_string();
    }
    let mut plain = String::with_capacity(text.len());
    let mut raised_or_lowered = None;
    for c in text.chars() {
        let script = [('_', "₀₁₂₃₄₅₆₇₈₉"), ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹")]
            .into_iter()
            .find_map(|(mark, digits)| Some((mark, digits.chars().position(|digit| digit == c)?)));
        match (script, c) {
            (Some((mark, digit)), _) if raised_or_lowered == Some(mark) => {
                plain.insert(plain.len() - 1, char::from(b'0' + digit as u8))
            }
            (Some((mark, digit)), _) => plain += &format!("{mark}{{{digit}}}"),
            (_, '−' | '–' | '‐' | '‑') => plain.push('-'),
            (_, '·' | '⋅' | '×' | '∗' | '∧') => plain.push('*'),
            (_, '⁄') => plain.push('/'),
            (_, '“' | '”') => plain.push('"'),
            (_, '\u{feff}' | '\u{200b}') => {}
            _ if c.is_whitespace() && !c.is_ascii() => plain.push(' '),
            _ => plain.push(c),
        }
        raised_or_lowered = script.map(|script| script.0);
    }
    plain
}
