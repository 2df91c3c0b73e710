//! Hover, completion, signature help, definitions and formatting.
//!
//! A question about a document that is not open has the answer `null`.

use super::positions::{Encoding, Lines};
use super::server::{Answer, Server};
use super::uris::{identity, uri_of};
use lsp_server::ErrorCode;
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionList, DocumentFormattingParams, Documentation,
    Hover, HoverContents, Location, MarkupContent, MarkupKind, ParameterInformation,
    ParameterLabel, SignatureHelp, SignatureInformation, TextDocumentPositionParams, TextEdit, Uri,
};
use tsi::{Analysis, Definition, NameKind, Origin, Session};

const BYTE_ORDER_MARK: char = '\u{feff}';

fn markup(value: String, is_markdown: bool) -> MarkupContent {
    if is_markdown {
        return MarkupContent { kind: MarkupKind::Markdown, value };
    }
    let lines: Vec<&str> = value.lines().filter(|line| !line.starts_with("```")).collect();
    MarkupContent { kind: MarkupKind::PlainText, value: lines.join("\n") }
}

fn documentation(text: String, is_markdown: bool) -> Option<Documentation> {
    (!text.is_empty()).then(|| Documentation::MarkupContent(markup(text, is_markdown)))
}

fn item_kind(kind: NameKind) -> CompletionItemKind {
    match kind {
        NameKind::Function => CompletionItemKind::FUNCTION,
        NameKind::Constructor => CompletionItemKind::CONSTRUCTOR,
        NameKind::Type => CompletionItemKind::CLASS,
        NameKind::Field => CompletionItemKind::FIELD,
        NameKind::Parameter => CompletionItemKind::PROPERTY,
        NameKind::Module => CompletionItemKind::MODULE,
        NameKind::Keyword => CompletionItemKind::KEYWORD,
        _ => CompletionItemKind::VARIABLE,
    }
}

impl Server {
    fn ask<T>(
        &mut self,
        at: &TextDocumentPositionParams,
        question: impl FnOnce(&Analysis, usize, &Lines) -> Option<T>,
    ) -> Answer<Option<T>> {
        Ok(self.documents.analysed(&at.text_document.uri).and_then(|(document, analysis)| {
            let lines = Lines::new(&document.text, self.encoding);
            question(&analysis, lines.offset(at.position), &lines)
        }))
    }

    pub fn hover(&mut self, at: TextDocumentPositionParams) -> Answer<Option<Hover>> {
        let is_markdown = self.client_reads_markdown("/textDocument/hover/contentFormat");
        self.ask(&at, |analysis, offset, lines| {
            let hover = analysis.hover(offset)?;
            let groups = hover.descriptions.chunk_by(|a, b| a.documentation == b.documentation);
            let parts = groups.map(|group| {
                let code: Vec<&str> = group.iter().map(|own| &*own.declaration).collect();
                format!("```tsi\n{}\n```\n\n{}", code.join("\n"), group[0].documentation)
            });
            let text = parts.collect::<Vec<_>>().join("\n\n").trim_end().to_string();
            let contents = HoverContents::Markup(markup(text, is_markdown));
            Some(Hover { contents, range: Some(lines.range(&hover.range)) })
        })
    }

    pub fn completion(&mut self, at: TextDocumentPositionParams) -> Answer<Option<CompletionList>> {
        let is_markdown = self
            .client_reads_markdown("/textDocument/completion/completionItem/documentationFormat");
        self.ask(&at, |analysis, offset, lines| {
            let items = analysis.completions(offset).into_iter().enumerate().map(|(rank, own)| {
                CompletionItem {
                    label: own.text.trim_end().into(),
                    kind: Some(item_kind(own.description.kind)),
                    detail: Some(own.description.declaration).filter(|detail| !detail.is_empty()),
                    documentation: documentation(own.description.documentation, is_markdown),
                    sort_text: Some(format!("{rank:05}")),
                    text_edit: Some(TextEdit::new(lines.range(&own.range), own.text).into()),
                    ..CompletionItem::default()
                }
            });
            Some(CompletionList { is_incomplete: false, items: items.collect() })
        })
    }

    pub fn signature_help(
        &mut self,
        at: TextDocumentPositionParams,
    ) -> Answer<Option<SignatureHelp>> {
        let abilities = "/textDocument/signatureHelp/signatureInformation";
        let is_markdown = self.client_reads_markdown(&format!("{abilities}/documentationFormat"));
        let takes_offsets =
            self.client_can(&format!("{abilities}/parameterInformation/labelOffsetSupport"));
        let information = |signature: tsi::Signature| {
            // The protocol counts these in UTF-16, whatever has been negotiated for positions.
            let column = |offset: usize| Encoding::Utf16.width(&signature.label[..offset]);
            let parameters = signature.parameters.iter().map(|range| ParameterInformation {
                label: if takes_offsets {
                    ParameterLabel::LabelOffsets([column(range.start), column(range.end)])
                } else {
                    ParameterLabel::Simple(signature.label[range.clone()].into())
                },
                documentation: None,
            });
            SignatureInformation {
                parameters: Some(parameters.collect()),
                active_parameter: Some(
                    signature.active_parameter.unwrap_or(signature.parameters.len()) as u32,
                ),
                documentation: documentation(signature.documentation, is_markdown),
                label: signature.label,
            }
        };
        self.ask(&at, |analysis, offset, _| {
            let help = analysis.call_help(offset)?;
            let signatures: Vec<_> = help.signatures.into_iter().map(information).collect();
            Some(SignatureHelp {
                active_signature: Some(help.active as u32),
                active_parameter: signatures[help.active].active_parameter,
                signatures,
            })
        })
    }

    pub fn definition(&mut self, at: TextDocumentPositionParams) -> Answer<Option<Vec<Location>>> {
        let found = self.ask(&at, |analysis, offset, _| Some(analysis.definitions(offset)))?;
        let locate = |own: &Definition| self.location(own, &at.text_document.uri).transpose();
        found.map(|found| found.iter().filter_map(locate).collect()).transpose()
    }

    /// A place that the analysis of the document `here` has given.
    pub fn location(&self, place: &Definition, here: &Uri) -> Answer<Option<Location>> {
        let (open, path) = match &place.origin {
            Origin::Here => (self.documents.get(here), None),
            Origin::File(path) => (self.documents.at_path(path), Some(identity(path))),
            Origin::Library(name) => {
                let path = self.library.file(name, &place.source).map_err(|error| {
                    (ErrorCode::RequestFailed, format!("cannot copy {name} to the cache: {error}"))
                })?;
                (None, Some(path))
            }
        };
        let range = match open {
            Some(open) if place.origin == Origin::Here => {
                Lines::new(&open.text, self.encoding).range(&place.range)
            }
            // The source has lost the mark, which a buffer counts in its first line.
            Some(open) if open.text.starts_with(BYTE_ORDER_MARK) => {
                let (text, shift) =
                    (format!("{BYTE_ORDER_MARK}{}", place.source), BYTE_ORDER_MARK.len_utf8());
                Lines::new(&text, self.encoding)
                    .range(&(place.range.start + shift..place.range.end + shift))
            }
            _ => Lines::new(&place.source, self.encoding).range(&place.range),
        };
        let uri = open.map(|open| open.uri.clone()).or_else(|| uri_of(&path?));
        Ok(uri.map(|uri| Location::new(uri, range)))
    }

    /// A document with a syntax error is left as it is. Its line ends and its mark are kept.
    pub fn formatting(
        &mut self,
        params: DocumentFormattingParams,
    ) -> Answer<Option<Vec<TextEdit>>> {
        let Some(document) = self.documents.get(&params.text_document.uri) else { return Ok(None) };
        let old = document.text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&document.text);
        let plain = old.replace("\r\n", "\n").replace('\r', "\n");
        let Ok(mut new) = Session::format(document.uri.as_str(), &plain) else { return Ok(None) };
        if new == plain {
            return Ok(Some(Vec::new()));
        }
        if old.contains("\r\n") {
            new = new.replace('\n', "\r\n");
        }
        // Only the lines from the first change to the last are replaced, so the cursor stays.
        let pieces = |text| str::split_inclusive(text, '\n');
        let length = |(a, b): (&str, &str)| (a == b).then_some(a.len());
        let head: usize = pieces(old).zip(pieces(&new)).map_while(length).sum();
        let tail: usize =
            pieces(&old[head..]).rev().zip(pieces(&new[head..]).rev()).map_while(length).sum();
        let end = document.text.len();
        let range =
            Lines::new(&document.text, self.encoding).range(&(end - old.len() + head..end - tail));
        Ok(Some(vec![TextEdit::new(range, new[head..new.len() - tail].into())]))
    }
}
