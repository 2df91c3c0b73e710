//! Reads one coordinate.

use crate::algebra::{Budget, Int, Rat, Result, brief, invalid, limits, require};

const MAX_DECIMAL_EXPONENT: u64 = 10_000;

fn integer(text: &str) -> Result<Option<Int>> {
    limits::check_digits(text)?;
    Ok(text.trim().parse().ok())
}

/// An integer, a fraction or a decimal, exactly. The file's decimals must all use one mark.
pub fn number(
    cell: &str,
    comma_separates: bool,
    decimal_mark: &mut Option<char>,
    budget: &Budget,
) -> Result<Rat> {
    if let Ok(small) = cell.parse::<i64>() {
        return Ok(small.into());
    }
    require!(!cell.is_empty(), "a coordinate is missing");
    let wrong = || invalid!("`{}` is not a number", brief(cell));
    if let Some((top, bottom)) = cell.split_once('/') {
        return Rat::from(integer(top)?.ok_or_else(wrong)?)
            .divide(&integer(bottom)?.ok_or_else(wrong)?.into());
    }
    let (digits, exponent) = cell.split_once(['e', 'E']).unwrap_or((cell, "0"));
    let (whole, places) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
    let value = integer(&format!("{whole}{places}"))?
        .filter(|_| places.bytes().all(|byte| byte.is_ascii_digit()))
        .ok_or_else(wrong)?;
    if let Some(mark) = digits[whole.len()..].chars().next() {
        let could_group = places.len() == 3
            && matches!(
                whole.trim_start_matches(['-', '+']).as_bytes(),
                [b'1'..=b'9'] | [b'1'..=b'9', _] | [b'1'..=b'9', _, _]
            );
        let known = decimal_mark.replace(mark);
        if known.is_some_and(|known| known != mark)
            || mark == ',' && could_group && (known.is_none() || comma_separates)
        {
            return Err(invalid!("the `{mark}` in `{cell}` could mark decimals or thousands")
                .hint("write decimals with a point, and no mark for thousands"));
        }
    }
    let exponent = &integer(exponent)?.ok_or_else(wrong)? - places.len() as i64;
    require!(
        exponent.abs().saturated() <= MAX_DECIMAL_EXPONENT,
        "`{}` needs a power of ten beyond {MAX_DECIMAL_EXPONENT}",
        brief(cell)
    );
    Ok(&Rat::from(value) * &Rat::from(10).pow(&exponent, budget)?)
}
