//! No import goes against the arrows of `docs/architecture.md`.

use std::path::Path;

const MAY_USE: &[(&str, &str)] = &[
    ("algebra", ""),
    ("render", "algebra"),
    ("formats", "algebra"),
    ("syntax", "diagnostic"),
    ("check", "diagnostic syntax stdlib"),
    ("compile", "diagnostic check runtime"),
    ("runtime", "diagnostic algebra"),
    ("builtins", "diagnostic runtime algebra render formats"),
];

fn text_under(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| text_under(&entry.unwrap().path())).collect(),
        Err(_) => {
            std::fs::read_to_string(path).unwrap().split("#[cfg(test)]").next().unwrap().into()
        }
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (layer, allowed) in MAY_USE {
        for path in text_under(&Path::new("src").join(layer)).split("crate::").skip(1) {
            let used = path.split(|c: char| !c.is_alphabetic()).next().unwrap();
            assert!(
                used == *layer || allowed.split(' ').any(|own| own == used),
                "{layer} uses {used}"
            );
        }
    }
}
