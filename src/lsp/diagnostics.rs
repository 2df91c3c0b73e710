//! Errors and warnings, and the quick fixes that their hints carry.

use super::positions::Lines;
use super::server::{Answer, Server};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionParams, Diagnostic, DiagnosticRelatedInformation,
    DiagnosticSeverity, PublishDiagnosticsParams, TextEdit, Uri, WorkspaceEdit,
};
use tsi::{DiagnosticKind, Finding};

impl Server {
    pub fn publish(&mut self, uri: &Uri) {
        let Some((document, analysis)) = self.documents.analysed(uri) else { return };
        let lines = Lines::new(&document.text, self.encoding);
        let diagnostics = analysis.findings().iter().map(|own| self.diagnostic(own, uri, &lines));
        let params = PublishDiagnosticsParams::new(
            uri.clone(),
            diagnostics.collect(),
            Some(document.version),
        );
        self.notify("textDocument/publishDiagnostics", params);
    }

    fn diagnostic(&self, finding: &Finding, uri: &Uri, lines: &Lines) -> Diagnostic {
        let fault = &finding.diagnostic;
        let mut message = match fault.location.as_ref().filter(|_| finding.elsewhere.is_some()) {
            Some(place) => {
                format!("in {}:{}:{}: {}", place.file, place.line(), place.column(), fault.message)
            }
            None => fault.message.clone(),
        };
        message.extend(fault.hint.iter().map(|hint| format!("\nhint: {hint}")));
        let cause = finding.elsewhere.as_ref().and_then(|place| self.location(place, uri).ok()?);
        let related = cause
            .filter(|_| self.client_can("/textDocument/publishDiagnostics/relatedInformation"));
        Diagnostic {
            range: lines.range(&finding.range),
            severity: Some(match fault.kind {
                DiagnosticKind::Warning => DiagnosticSeverity::WARNING,
                _ => DiagnosticSeverity::ERROR,
            }),
            source: Some("tsi".into()),
            message,
            related_information: related.map(|location| {
                vec![DiagnosticRelatedInformation { location, message: fault.message.clone() }]
            }),
            ..Diagnostic::default()
        }
    }

    pub fn quick_fixes(&mut self, params: CodeActionParams) -> Answer<Vec<CodeAction>> {
        let uri = params.text_document.uri;
        let is_wanted = params.context.only.is_none_or(|kinds| {
            kinds.contains(&CodeActionKind::QUICKFIX) || kinds.contains(&CodeActionKind::EMPTY)
        });
        let Some((document, analysis)) = self.documents.analysed(&uri).filter(|_| is_wanted) else {
            return Ok(Vec::new());
        };
        let lines = Lines::new(&document.text, self.encoding);
        let selected = lines.bytes(params.range);
        let fix = |finding: &Finding| {
            let code =
                finding.diagnostic.correction.as_ref().filter(|_| finding.elsewhere.is_none())?;
            let is_selected =
                finding.range.start <= selected.end && selected.start <= finding.range.end;
            let edit = TextEdit::new(lines.range(&finding.range), code.clone());
            is_selected.then(|| CodeAction {
                title: format!("Write `{code}`"),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![self.diagnostic(finding, &uri, &lines)]),
                edit: Some(WorkspaceEdit::new([(uri.clone(), vec![edit])].into())),
                is_preferred: Some(true),
                ..CodeAction::default()
            })
        };
        Ok(analysis.findings().iter().filter_map(fix).collect())
    }
}
