//! The table of other systems' names, read from `foreign_names.txt`.

use std::sync::LazyLock;

/// The calls that other systems wrap around an ideal, each under the table's name for it.
const SYNONYMS: &[(&str, &[&str])] = &[
    ("res", &["res", "resolution", "freeResolution", "free_resolution", "mres", "sres", "fres"]),
    ("gb", &["gb", "std", "groebner", "slimgb", "groebnerBasis", "standard_basis"]),
];

/// How tsi spells a call, an operator or a constant.
pub struct Translation {
    pub parameters: Vec<&'static str>,
    pub code: &'static str,
    pub note: Option<&'static str>,
}

enum Meaning {
    Translation(Translation),
    Advice(&'static str),
}

struct Row {
    names: &'static str,
    meaning: Meaning,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let lines = include_str!("foreign_names.txt").lines();
    lines.filter(|line| !line.starts_with('#')).filter_map(row).collect()
});

fn row(line: &'static str) -> Option<Row> {
    let Some((heading, rest)) = line.split_once(" -> ") else {
        let (names, advice) = line.split_once(" : ")?;
        return Some(Row { names, meaning: Meaning::Advice(advice) });
    };
    let (names, parameters) = heading.split_once(" (").unwrap_or((heading, ""));
    let parameters = parameters.trim_end_matches(')').split_terminator(", ").collect();
    let (code, note) =
        rest.split_once(" ; ").map_or((rest, None), |(code, note)| (code, Some(note)));
    Some(Row { names, meaning: Meaning::Translation(Translation { parameters, code, note }) })
}

/// `res` or `gb`, if the name is one of their synonyms.
pub fn wrapper(name: &str) -> Option<&'static str> {
    SYNONYMS.iter().find(|(_, synonyms)| synonyms.contains(&name)).map(|(own, _)| *own)
}

fn meanings(name: &str) -> impl Iterator<Item = &'static Meaning> {
    let name = wrapper(name).unwrap_or(name);
    ROWS.iter()
        .filter(move |row| row.names.split(' ').any(|own| own == name))
        .map(|row| &row.meaning)
}

pub fn translations(name: &str) -> impl Iterator<Item = &'static Translation> {
    meanings(name).filter_map(|meaning| match meaning {
        Meaning::Translation(translation) => Some(translation),
        Meaning::Advice(_) => None,
    })
}

/// All that the table says of a name, a line for each row.
pub fn describe(name: &str) -> Option<String> {
    let lines = meanings(name).map(|meaning| match meaning {
        Meaning::Advice(advice) => advice.to_string(),
        Meaning::Translation(Translation { parameters, code, .. }) if parameters.is_empty() => {
            format!("in tsi `{name}` is `{code}`")
        }
        Meaning::Translation(Translation { parameters, code, .. }) => {
            format!("in tsi `{name}({})` is `{code}`", parameters.join(", "))
        }
    });
    let lines: Vec<String> = lines.collect();
    (!lines.is_empty()).then(|| lines.join("\n"))
}
