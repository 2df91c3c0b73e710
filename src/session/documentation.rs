//! Answers questions about functions from their declarations.

use super::Session;
use crate::check::Modules;
use crate::diagnostic::Span;
use crate::stdlib::{self, Entry, MODULES, PRELUDE};
use std::fmt::Write;

fn public() -> impl Iterator<Item = &'static Entry> {
    PRELUDE.iter().chain(MODULES.iter()).filter(|entry| entry.is_public())
}

fn doc_lines(doc: &str) -> impl Iterator<Item = &str> {
    doc.lines()
        .map(|line| line.trim_start().trim_start_matches("##"))
        .map(|line| line.strip_prefix(' ').unwrap_or(line))
}

/// The prose of a doc comment, and its example.
pub(super) fn split_doc(doc: &str) -> (Vec<&str>, Vec<&str>) {
    let mut prose: Vec<&str> = doc_lines(doc).collect();
    let example = prose
        .split_off(prose.iter().position(|line| line.starts_with("> ")).unwrap_or(prose.len()));
    prose.retain(|line| !line.is_empty());
    (prose, example)
}

fn first_sentence(doc: &str) -> String {
    let prose = split_doc(doc).0.join(" ");
    prose.split_inclusive(". ").next().unwrap_or_default().trim_end().to_string()
}

/// A file's title is its first line.
fn title(entry: &Entry) -> &'static str {
    stdlib::file(entry.span).1.lines().next().unwrap_or_default().trim_start_matches("# ")
}

fn use_line(entry: &Entry) -> Option<String> {
    (!entry.path().starts_with("prelude/"))
        .then(|| format!("use {}", entry.path().replace('/', ".")))
}

/// Overloads that share a doc comment.
fn groups<'a>(entries: &'a [&'static Entry]) -> impl Iterator<Item = &'a [&'static Entry]> {
    entries.chunk_by(|a, b| std::ptr::eq(a.doc, b.doc))
}

fn distinct_names<'a>(entries: &[&'a Entry]) -> Vec<&'a str> {
    let mut seen = std::collections::BTreeSet::new();
    entries.iter().map(|entry| entry.name).filter(|name| seen.insert(*name)).collect()
}

impl Session {
    /// The signatures, meaning, source and example of the functions with this name. For any other
    /// word, the functions that mention it; `None` if there are none.
    pub fn documentation(&self, name: &str) -> Option<String> {
        let mut text = String::new();
        let functions = self.own_functions(name).map(|function| function.declaration.heading);
        for heading in self.own_types(name).chain(functions) {
            let before = &self.sources.whole(heading.file)[..heading.start as usize];
            let mut doc: Vec<&str> = before
                .lines()
                .rev()
                .take_while(|line| line.trim_start().starts_with("##"))
                .collect();
            doc.reverse();
            let _ = writeln!(text, "{}", self.sources.text(heading));
            doc_lines(&doc.join("\n")).for_each(|line| _ = writeln!(text, "    {line}"));
            text.push('\n');
        }
        let entries: Vec<&Entry> = public().filter(|entry| entry.name == name).collect();
        for group in groups(&entries) {
            use_line(group[0])
                .into_iter()
                .chain(group.iter().map(|entry| entry.heading()))
                .for_each(|line| _ = writeln!(text, "{line}"));
            doc_lines(group[0].doc)
                .for_each(|line| _ = writeln!(text, "{}", format!("    {line}").trim_end()));
            text.push('\n');
        }
        if !text.is_empty() {
            return Some(format!("{}\n", text.trim_end()));
        }
        let foreign = crate::check::describe_foreign(name).map(|lines| lines + "\n");
        [foreign, search(name)].into_iter().flatten().reduce(|first, second| first + "\n" + &second)
    }

    /// The names of the library, by subject.
    pub fn contents(&self) -> String {
        let entries: Vec<&Entry> = public().collect();
        let mut text = String::new();
        for file in entries.chunk_by(|a, b| a.span.file == b.span.file) {
            let _ = write!(
                text,
                "{}{}\n   ",
                title(file[0]),
                use_line(file[0]).map_or(String::new(), |line| format!(" ({line})"))
            );
            for name in distinct_names(file) {
                let width = text.len() - text.rfind('\n').unwrap_or(0);
                let _ =
                    write!(text, "{} {name}", if width + name.len() > 80 { "\n   " } else { "" });
            }
            text += "\n\n";
        }
        text + "`tsi doc NAME` describes one function; any other word is searched for.\n"
    }

    /// The whole library as a Markdown page.
    pub fn reference(&self) -> String {
        let mut text = String::from(
            "# Function reference\n\nGenerated from `stdlib/` by `tsi doc --markdown`. \
             Lines that start with `>` are input.\n",
        );
        let entries: Vec<&Entry> = public().collect();
        for file in entries.chunk_by(|a, b| a.span.file == b.span.file) {
            let _ = writeln!(text, "\n## {}", title(file[0]));
            use_line(file[0])
                .into_iter()
                .for_each(|line| _ = writeln!(text, "\nThese come with `{line}`."));
            for group in groups(file) {
                let (prose, example) = split_doc(group[0].doc);
                let _ = writeln!(text, "\n### {}\n", distinct_names(group).join(", "));
                group.iter().for_each(|entry| _ = writeln!(text, "- `{}`", entry.heading()));
                let _ = writeln!(text, "\n{}", prose.join("\n"));
                if !example.is_empty() {
                    let _ = writeln!(text, "\n```tsi-repl\n{}\n```", example.join("\n"));
                }
            }
        }
        text
    }

    /// The definitions in tsi of the functions with this name; for a native one, its twin in the
    /// textbook.
    pub fn source(&self, name: &str) -> Option<String> {
        let functions = self.own_functions(name).map(|function| function.declaration.span);
        let own = self.own_types(name).chain(functions);
        let mut parts: Vec<String> = own.map(|span| self.sources.text(span).to_string()).collect();
        parts.extend(
            public().filter(|entry| entry.name == name).map(|entry| entry.text.to_string()),
        );
        let mirrored = format!("`{name}`");
        for twin in MODULES.iter().filter(|entry| {
            entry.doc.lines().any(|line| line.starts_with("## Mirrors") && line.contains(&mirrored))
        }) {
            parts.push(format!(
                "\n# Its twin, from `{}`:\n{}",
                use_line(twin).unwrap_or_default(),
                twin.text
            ));
        }
        (!parts.is_empty()).then(|| parts.join("\n") + "\n")
    }

    /// The declarations of the program's type of this name, or of those with such a constructor.
    fn own_types(&self, name: &str) -> impl Iterator<Item = Span> {
        let types = self.state.environment.declared_types().into_iter().map(|own| &*own.written);
        let named = types.filter(move |own| *own.name.text == *name);
        let others = self
            .variants_named(name)
            .map(|(own, _)| own)
            .filter(move |own| *own.name.text != *name);
        named.chain(others).map(|own| own.span).filter(|span| !span.in_library())
    }

    fn own_functions<'a>(
        &'a self,
        name: &'a str,
    ) -> impl Iterator<Item = &'a crate::check::Function> {
        let defined = self.state.environment.defined_functions().into_iter();
        defined.filter(move |function| {
            **function.name() == *name && !function.declaration.span.in_library()
        })
    }
}

fn search(query: &str) -> Option<String> {
    let words: Vec<String> = query.to_lowercase().split_whitespace().map(String::from).collect();
    let has_all = |text: &str| words.iter().all(|word| text.to_lowercase().contains(word));
    let near = crate::check::nearest_in_library(query, public().map(|entry| entry.name));
    let mut found: Vec<&Entry> = public()
        .filter(|entry| {
            Some(entry.name) == near
                || has_all(&format!("{} {}", entry.name, split_doc(entry.doc).0.join(" ")))
        })
        .collect();
    found.sort_by_key(|entry| (Some(entry.name) != near, !has_all(entry.name), entry.name));
    found.dedup_by_key(|entry| entry.name);
    let width = found.iter().map(|entry| entry.name.len()).max()?;
    Some(
        found
            .iter()
            .map(|entry| format!("{:width$}  {}\n", entry.name, first_sentence(entry.doc)))
            .collect(),
    )
}
