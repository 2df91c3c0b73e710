//! What an editor asks about the text that is being typed. Nothing is run.

use crate::host::{self, Surroundings};
use crate::positions::Positions;
use crate::reports::report;
use serde_json::{Value, json};
use std::path::Path;
use tsi::{Analysis, Description, Highlight, NameKind, Session, Signature};
use wasm_bindgen::prelude::*;

/// One version of a file, analysed.
#[wasm_bindgen]
pub struct Document {
    path: String,
    text: String,
    positions: Positions,
    analysis: Analysis,
}

#[wasm_bindgen]
impl Document {
    /// `use` reads other files from the surroundings, relative to `path`.
    #[wasm_bindgen(constructor)]
    pub fn new(path: String, text: String, surroundings: Surroundings) -> Document {
        let analysis =
            Analysis::new(&text, Some(Path::new(&path)), Some(host::enter(surroundings)));
        Document { positions: Positions::of(&text), path, text, analysis }
    }

    /// A `Report[]`, each with a range.
    pub fn findings(&self) -> String {
        let findings = self.analysis.findings().iter().map(|finding| {
            let mut report = report(&finding.diagnostic, &self.path);
            report["range"] = self.positions.range(&finding.range);
            if finding.elsewhere.is_some() {
                report["correction"] = Value::Null;
            }
            report
        });
        findings.collect::<Value>().to_string()
    }

    /// A `Highlight[]`, in the order of the text.
    pub fn highlights(&self) -> String {
        let highlights = Session::highlight(&self.text).into_iter().map(|(range, class)| {
            json!({ "range": self.positions.range(&range), "class": class_name(class) })
        });
        highlights.collect::<Value>().to_string()
    }

    /// A `Completion[]`, the likeliest first.
    pub fn completions(&self, position: usize) -> String {
        let found = self.analysis.completions(self.positions.byte(position));
        let completions = found.iter().map(|completion| {
            json!({
                "range": self.positions.range(&completion.range),
                "text": completion.text,
                "description": description(&completion.description),
            })
        });
        completions.collect::<Value>().to_string()
    }

    /// A `Hover`, or null.
    pub fn hover(&self, position: usize) -> String {
        let hover = self.analysis.hover(self.positions.byte(position)).map(|hover| {
            json!({
                "range": self.positions.range(&hover.range),
                "descriptions": hover.descriptions.iter().map(description).collect::<Value>(),
            })
        });
        json!(hover).to_string()
    }

    /// The `Signature` of the call around the position, or null.
    pub fn signature(&self, position: usize) -> String {
        let help = self.analysis.call_help(self.positions.byte(position));
        json!(help.and_then(|help| help.signatures.get(help.active).map(signature))).to_string()
    }
}

/// A `Formatted`: the text in the style of `tsi fmt`, or its syntax error.
#[wasm_bindgen]
pub fn format(path: &str, text: &str) -> String {
    let answer = match Session::format(path, text) {
        Ok(text) => json!({ "text": text }),
        Err(error) => json!({ "report": report(&error, path) }),
    };
    answer.to_string()
}

fn signature(signature: &Signature) -> Value {
    let parameter = signature.active_parameter.and_then(|index| signature.parameters.get(index));
    json!({
        "label": signature.label,
        "parameter": parameter.map(|bytes| Positions::of(&signature.label).range(bytes)),
    })
}

fn description(description: &Description) -> Value {
    json!({
        "kind": kind_name(description.kind),
        "declaration": description.declaration,
        "documentation": description.documentation,
    })
}

fn class_name(class: Highlight) -> &'static str {
    match class {
        Highlight::Keyword => "keyword",
        Highlight::Number => "number",
        Highlight::Text => "string",
        Highlight::Comment => "comment",
        _ => "function",
    }
}

fn kind_name(kind: NameKind) -> &'static str {
    match kind {
        NameKind::Function => "function",
        NameKind::Constructor => "enum",
        NameKind::Type => "type",
        NameKind::Field | NameKind::Parameter => "property",
        NameKind::Module => "namespace",
        NameKind::Keyword => "keyword",
        _ => "variable",
    }
}
