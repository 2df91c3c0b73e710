//! The cells that this kernel has run, for consoles that recall them.

use serde_json::{Value, json};
use std::collections::HashSet;

/// Nothing is kept from one kernel to the next, so there is one session.
const SESSION: i64 = 1;

struct Entry {
    code: String,
    result: Option<String>,
}

#[derive(Default)]
pub struct History(Vec<Entry>);

impl History {
    /// The number of the latest cell.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, code: &str) {
        self.0.push(Entry { code: code.into(), result: None });
    }

    pub fn set_result(&mut self, result: Option<String>) {
        if let Some(latest) = self.0.last_mut() {
            latest.result = result;
        }
    }

    pub fn reply(&self, query: &Value) -> Value {
        let mut latest_first: Vec<(u64, &Entry)> = (1..).zip(&self.0).collect();
        latest_first.reverse();
        let mut most = query["n"].as_u64().and_then(|n| n.try_into().ok());
        match query["hist_access_type"].as_str() {
            Some("range") => {
                // Session 0 means the current one.
                let is_ours = matches!(query["session"].as_i64(), None | Some(0 | SESSION));
                let range = query["start"].as_u64().unwrap_or(0)
                    ..query["stop"].as_u64().unwrap_or(u64::MAX);
                latest_first.retain(|(number, _)| is_ours && range.contains(number));
                most = None;
            }
            Some("search") => {
                let pattern = query["pattern"].as_str().unwrap_or("*");
                let mut seen = HashSet::new();
                latest_first.retain(|&(_, entry)| {
                    matches_glob(pattern, &entry.code)
                        && (query["unique"] != true || seen.insert(&entry.code))
                });
            }
            _ => {}
        }
        latest_first.truncate(most.unwrap_or(usize::MAX));
        let row = |(number, entry): (u64, &Entry)| {
            if query["output"] == true {
                json!([SESSION, number, [entry.code, entry.result]])
            } else {
                json!([SESSION, number, entry.code])
            }
        };
        let rows: Vec<Value> = latest_first.into_iter().rev().map(row).collect();
        json!({ "status": "ok", "history": rows })
    }
}

/// `*` stands for any text, and `?` for any character.
fn matches_glob(pattern: &str, text: &str) -> bool {
    let text: Vec<char> = text.chars().collect();
    // Whether the pattern so far matches the beginning of the text, for each length of that.
    let mut matched = vec![false; text.len() + 1];
    matched[0] = true;
    for symbol in pattern.chars() {
        if symbol == '*' {
            let shortest = matched.iter().position(|&is_match| is_match);
            shortest.into_iter().for_each(|length| matched[length..].fill(true));
        } else {
            for (index, &character) in text.iter().enumerate().rev() {
                matched[index + 1] = matched[index] && (symbol == '?' || symbol == character);
            }
            matched[0] = false;
        }
    }
    matched[text.len()]
}
