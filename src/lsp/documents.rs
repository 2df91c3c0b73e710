//! The open documents, each with the analysis of its latest version once that is asked for.

use super::buffers::Buffers;
use super::positions::{Encoding, Lines};
use super::uris::{identity, path_of};
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;
use tsi::Analysis;

#[derive(Clone)]
pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: Arc<String>,
    path: Option<PathBuf>,
    identity: Option<PathBuf>,
    analysis: Option<Rc<Analysis>>,
    /// The other files on which the analysis depends.
    uses: HashSet<PathBuf>,
    is_published: bool,
}

impl Document {
    fn invalidate(&mut self) {
        self.analysis = None;
        self.is_published = false;
    }
}

/// The one that was edited last comes last.
#[derive(Default)]
pub struct Documents(Vec<Document>);

impl Documents {
    pub fn open(&mut self, TextDocumentItem { uri, version, text, .. }: TextDocumentItem) {
        self.close(&uri);
        let path = path_of(&uri);
        self.add(Document {
            uri,
            version,
            text: Arc::new(text),
            identity: path.as_deref().map(identity),
            path,
            analysis: None,
            uses: HashSet::new(),
            is_published: false,
        });
    }

    pub fn change(&mut self, params: DidChangeTextDocumentParams, encoding: Encoding) {
        let Some(mut document) = self.close(&params.text_document.uri) else { return };
        document.invalidate();
        document.version = params.text_document.version;
        let text = Arc::make_mut(&mut document.text);
        for change in params.content_changes {
            match change.range.map(|range| Lines::new(text, encoding).bytes(range)) {
                Some(bytes) => text.replace_range(bytes, &change.text),
                None => *text = change.text,
            }
        }
        self.add(document);
    }

    pub fn close(&mut self, uri: &Uri) -> Option<Document> {
        let document = self.0.remove(self.index(uri)?);
        self.invalidate_users(&document);
        Some(document)
    }

    pub fn disk_changed(&mut self) {
        self.0.iter_mut().filter(|own| !own.uses.is_empty()).for_each(Document::invalidate);
    }

    /// A document whose diagnostics are out of date, the latest edit first.
    pub fn take_unpublished(&mut self) -> Option<Uri> {
        let document = self.0.iter_mut().rfind(|own| !own.is_published)?;
        document.is_published = true;
        Some(document.uri.clone())
    }

    pub fn get(&self, uri: &Uri) -> Option<&Document> {
        Some(&self.0[self.index(uri)?])
    }

    pub fn at_path(&self, path: &Path) -> Option<&Document> {
        let wanted = identity(path);
        self.0.iter().find(|own| own.identity.as_ref() == Some(&wanted))
    }

    pub fn analysed(&mut self, uri: &Uri) -> Option<(Document, Rc<Analysis>)> {
        let index = self.index(uri)?;
        if self.0[index].analysis.is_none() {
            let open =
                self.0.iter().filter_map(|own| Some((own.identity.clone()?, own.text.clone())));
            let buffers = Arc::new(Buffers::new(open.collect()));
            let document = &mut self.0[index];
            let analysis =
                Analysis::new(&document.text, document.path.as_deref(), Some(buffers.clone()));
            document.analysis = Some(Rc::new(analysis));
            document.uses = buffers.sought();
            document.uses.retain(|path| Some(path) != document.identity.as_ref());
        }
        Some((self.0[index].clone(), self.0[index].analysis.clone()?))
    }

    /// Clients differ in which characters of a path they escape.
    fn index(&self, uri: &Uri) -> Option<usize> {
        let path = path_of(uri);
        self.0.iter().position(|own| own.uri == *uri || path.is_some() && own.path == path)
    }

    fn add(&mut self, document: Document) {
        self.invalidate_users(&document);
        self.0.push(document);
    }

    fn invalidate_users(&mut self, used: &Document) {
        let Some(path) = &used.identity else { return };
        self.0.iter_mut().filter(|own| own.uses.contains(path)).for_each(Document::invalidate);
    }
}
