//! Finds every path that a crate's code names, and where it leads.
//!
//! It reads tokens, not a syntax tree, so that it sees into macros as well.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeMap;

/// The segments of a path. That of a module begins with `crate`.
pub type Path = Vec<String>;

/// Gives the text of a file, by its name under `src`.
pub type Files<'a> = &'a dyn Fn(&str) -> Option<String>;

const ITEM_KEYWORDS: &[&str] = &[
    "const",
    "enum",
    "fn",
    "impl",
    "macro_rules",
    "mod",
    "static",
    "struct",
    "trait",
    "type",
    "use",
];

/// Bounds a chain of imports, since `use name;` may lead to itself.
const MAX_IMPORTS: usize = 8;

#[derive(Default)]
struct Module {
    /// What `use` binds each name to, as written.
    imports: BTreeMap<String, Path>,
    /// As written. A method call is a path of `.` and its name.
    paths: Vec<Path>,
}

pub struct Reference {
    pub from: Path,
    pub to: Path,
}

/// All that the crate with this root file names outside its `#[cfg(test)]` items.
pub fn references(root: &str, files: Files) -> Vec<Reference> {
    let mut tree = Tree { files, modules: BTreeMap::new() };
    tree.scan_module(&["crate".into()], files(root).unwrap().parse().unwrap());
    let mut references = Vec::new();
    for (from, module) in &tree.modules {
        for path in &module.paths {
            let to = tree.resolve(from, path, MAX_IMPORTS);
            references.push(Reference { from: from.clone(), to });
        }
    }
    references
}

struct Tree<'a> {
    files: Files<'a>,
    modules: BTreeMap<Path, Module>,
}

impl Tree<'_> {
    fn module(&mut self, name: &[String]) -> &mut Module {
        self.modules.entry(name.to_vec()).or_default()
    }

    fn scan_module(&mut self, module: &[String], code: TokenStream) {
        self.module(module);
        self.scan(module, code);
    }

    fn scan(&mut self, module: &[String], code: TokenStream) {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = self.scan_next(module, rest);
        }
    }

    /// Returns the tokens that remain, as the other steps do.
    fn scan_next<'t>(&mut self, module: &[String], tokens: &'t [TokenTree]) -> &'t [TokenTree] {
        match tokens {
            [hash, attribute, rest @ ..] if is(hash, "#") && is_test_attribute(attribute) => {
                skip_item(rest)
            }
            [keyword, TokenTree::Ident(name), body, rest @ ..] if is(keyword, "mod") => {
                let child = joined(module, &[name.to_string()]);
                let code = match body {
                    TokenTree::Group(inline) => inline.stream(),
                    _ => self.file_of(&child),
                };
                self.scan_module(&child, code);
                rest
            }
            [keyword, rest @ ..] if is(keyword, "use") => self.scan_import(module, &[], rest),
            [dot, TokenTree::Ident(name), TokenTree::Group(_), ..] if is(dot, ".") => {
                self.module(module).paths.push(vec![".".into(), name.to_string()]);
                &tokens[2..]
            }
            [TokenTree::Ident(_), ..] => {
                let (path, rest) = split_path(tokens);
                if path.len() > 1 {
                    self.module(module).paths.push(path);
                }
                rest
            }
            [TokenTree::Group(group), rest @ ..] => {
                self.scan(module, group.stream());
                rest
            }
            _ => &tokens[1..],
        }
    }

    fn file_of(&self, module: &[String]) -> TokenStream {
        let stem = module[1..].join("/");
        let text = (self.files)(&format!("{stem}.rs"));
        let text = text.or_else(|| (self.files)(&format!("{stem}/mod.rs")));
        text.unwrap_or_else(|| panic!("{stem} has no file")).parse().unwrap()
    }

    /// One tree of a `use`, whose groups may nest.
    fn scan_import<'t>(
        &mut self,
        module: &[String],
        prefix: &[String],
        tokens: &'t [TokenTree],
    ) -> &'t [TokenTree] {
        let (segments, rest) = split_path(after_separator(tokens).unwrap_or(tokens));
        let mut path = joined(prefix, &segments);
        if let [TokenTree::Group(group), rest @ ..] = rest {
            let members: Vec<TokenTree> = group.stream().into_iter().collect();
            for member in members.split(|token| is(token, ",")).filter(|tree| !tree.is_empty()) {
                self.scan_import(module, &path, member);
            }
            return rest;
        }
        path.pop_if(|last| last == "self");
        let name = match rest {
            [star, ..] if is(star, "*") => {
                path.push("*".into());
                None
            }
            [keyword, alias, ..] if is(keyword, "as") => Some(alias.to_string()),
            _ => path.last().cloned(),
        };
        self.module(module).imports.extend(name.map(|name| (name, path.clone())));
        self.module(module).paths.push(path);
        rest
    }

    /// The full path. It follows the imports of the module and of those around it, since these
    /// hand on names from anywhere. What another module offers counts as that module's own.
    fn resolve(&self, from: &[String], path: &[String], imports_left: usize) -> Path {
        let mut place = from.to_vec();
        for (index, segment) in path.iter().enumerate() {
            let child = joined(&place, std::slice::from_ref(segment));
            let import = self.modules[&place].imports.get(segment);
            match (segment.as_str(), import) {
                ("crate", _) => place.truncate(1),
                ("self", _) => {}
                ("super", _) => place.truncate((place.len() - 1).max(1)),
                _ if self.modules.contains_key(&child) => place = child,
                (_, Some(import)) if from.starts_with(&place) && imports_left > 0 => {
                    let target = self.resolve(&place, import, imports_left - 1);
                    let longer = joined(&target, &path[index + 1..]);
                    return self.resolve(from, &longer, imports_left - 1);
                }
                _ if index == 0 => return path.to_vec(),
                _ => return joined(&place, &path[index..]),
            }
        }
        place
    }
}

fn joined(start: &[String], end: &[String]) -> Path {
    [start, end].concat()
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(name) => name == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}

fn is_test_attribute(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.to_string().replace(' ', "") == "[cfg(test)]")
}

/// Skips nothing unless an item follows, since a field or a statement has no such clear end.
fn skip_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let is_word = |token: &&TokenTree| matches!(token, TokenTree::Ident(word) if word != "pub");
    let first_word = tokens.iter().find(is_word);
    if !first_word.is_some_and(|word| ITEM_KEYWORDS.iter().any(|keyword| is(word, keyword))) {
        return tokens;
    }
    let ends_item = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is(token, ";"),
    };
    tokens.iter().position(ends_item).map_or(&[], |end| &tokens[end + 1..])
}

fn after_separator(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    match tokens {
        [first, second, rest @ ..] if is(first, ":") && is(second, ":") => Some(rest),
        _ => None,
    }
}

/// The names at the start that `::` joins, and what follows them.
fn split_path(mut tokens: &[TokenTree]) -> (Path, &[TokenTree]) {
    let mut path = Path::new();
    while let [TokenTree::Ident(name), rest @ ..] = tokens {
        path.push(name.to_string());
        match after_separator(rest) {
            Some(rest) => tokens = rest,
            None => return (path, rest),
        }
    }
    (path, tokens)
}
