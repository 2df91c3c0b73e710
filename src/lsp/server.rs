//! The life of the server, and the dispatch over messages.

use super::documents::Documents;
use super::library::Library;
use super::positions::Encoding;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub type Answer<T> = Result<T, (ErrorCode, String)>;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    New,
    Running,
    ShutDown,
}

#[derive(Default)]
pub struct Server {
    stage: Stage,
    /// What the client can do, as it said. A part that is malformed counts as absent.
    capabilities: Value,
    pub encoding: Encoding,
    pub documents: Documents,
    pub library: Library,
    pub outgoing: Vec<Message>,
}

impl Server {
    /// Handles a message, given those that wait behind it. Returns the exit status after `exit`.
    pub fn receive<'a>(
        &mut self,
        message: Message,
        mut waiting: impl Iterator<Item = &'a Message>,
    ) -> Option<u8> {
        match message {
            Message::Request(Request { id, method, params }) => {
                let is_cancelled = waiting.any(|later| {
                    matches!(later, Message::Notification(own)
                        if own.method == "$/cancelRequest" && own.params["id"] == json!(id))
                });
                let answer = if is_cancelled && method.starts_with("textDocument/") {
                    Err((ErrorCode::RequestCanceled, "the request was cancelled".into()))
                } else {
                    catch_unwind(AssertUnwindSafe(|| self.request(&method, params))).unwrap_or_else(
                        |_| Err((ErrorCode::InternalError, "this is a bug in tsi".into())),
                    )
                };
                self.outgoing.push(Message::Response(match answer {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, message)) => Response::new_err(id, code as i32, message),
                }));
            }
            Message::Notification(own) if own.method == "exit" => return Some(self.exit_status()),
            Message::Notification(Notification { method, params })
                if self.stage == Stage::Running =>
            {
                if let Err(error) = self.notification(&method, params) {
                    self.log(&format!("{method} is ignored: {error}"));
                }
            }
            Message::Notification(_) | Message::Response(_) => {}
        }
        None
    }

    pub fn exit_status(&self) -> u8 {
        u8::from(self.stage != Stage::ShutDown)
    }

    /// Publishes the diagnostics of one document that has changed, if there is one.
    pub fn publish_next(&mut self) -> bool {
        let stale = (self.stage == Stage::Running).then(|| self.documents.take_unpublished());
        let Some(uri) = stale.flatten() else { return false };
        if catch_unwind(AssertUnwindSafe(|| self.publish(&uri))).is_err() {
            self.log(&format!("{} could not be analysed; this is a bug in tsi", uri.as_str()));
        }
        true
    }

    pub fn notify(&mut self, method: &str, params: impl Serialize) {
        self.outgoing.push(Notification::new(method.into(), params).into());
    }

    fn log(&mut self, message: &str) {
        self.notify(
            "window/logMessage",
            json!({ "type": lsp_types::MessageType::WARNING, "message": message }),
        );
    }

    /// Whether the client has set the capability at this JSON pointer.
    pub fn client_can(&self, pointer: &str) -> bool {
        self.capabilities.pointer(pointer) == Some(&Value::Bool(true))
    }

    /// Whether the client's list of formats at this JSON pointer has Markdown.
    pub fn client_reads_markdown(&self, pointer: &str) -> bool {
        let formats = self.capabilities.pointer(pointer).and_then(Value::as_array);
        formats.is_some_and(|formats| formats.iter().any(|format| format == "markdown"))
    }

    fn request(&mut self, method: &str, params: Value) -> Answer<Value> {
        let invalid = |reason: &str| Err((ErrorCode::InvalidRequest, reason.into()));
        match (self.stage, method) {
            (Stage::New, "initialize") => Ok(self.initialize(&params)),
            (Stage::New, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` comes first".into()))
            }
            (Stage::ShutDown, _) => invalid("the server has shut down"),
            (_, "initialize") => invalid("the server is initialized already"),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/hover") => self.answer(params, Server::hover),
            (_, "textDocument/completion") => self.answer(params, Server::completion),
            (_, "textDocument/signatureHelp") => self.answer(params, Server::signature_help),
            (_, "textDocument/definition") => self.answer(params, Server::definition),
            (_, "textDocument/codeAction") => self.answer(params, Server::quick_fixes),
            (_, "textDocument/formatting") => self.answer(params, Server::formatting),
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    fn answer<P: DeserializeOwned, R: Serialize>(
        &mut self,
        params: Value,
        feature: fn(&mut Server, P) -> Answer<R>,
    ) -> Answer<Value> {
        let params =
            from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        Ok(json!(feature(self, params)?))
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.stage = Stage::Running;
        self.capabilities = params["capabilities"].clone();
        let offered = self.capabilities["general"]["positionEncodings"].as_array();
        let mut known =
            offered.into_iter().flatten().filter_map(|name| Encoding::named(name.as_str()?));
        self.encoding = known.next().unwrap_or_default();
        json!({
            "serverInfo": { "name": "tsi", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": self.encoding.name(),
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::INCREMENTAL,
                    "save": true,
                },
                "hoverProvider": true,
                "completionProvider": { "triggerCharacters": ["."] },
                "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
                "definitionProvider": true,
                "codeActionProvider": { "codeActionKinds": ["quickfix"] },
                "documentFormattingProvider": true,
            },
        })
    }

    fn notification(&mut self, method: &str, params: Value) -> serde_json::Result<()> {
        match method {
            "initialized" => self.watch_files(),
            "textDocument/didOpen" => {
                self.documents.open(from_value::<DidOpenTextDocumentParams>(params)?.text_document);
            }
            "textDocument/didChange" => {
                self.documents
                    .change(from_value::<DidChangeTextDocumentParams>(params)?, self.encoding);
            }
            "textDocument/didClose" => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.close(&uri);
                self.notify(
                    "textDocument/publishDiagnostics",
                    json!({ "uri": uri, "diagnostics": [] }),
                );
            }
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.documents.disk_changed()
            }
            _ => {}
        }
        Ok(())
    }

    /// Asks to hear of programs that change outside the editor, since they may be used.
    fn watch_files(&mut self) {
        if self.client_can("/workspace/didChangeWatchedFiles/dynamicRegistration") {
            let params = json!({ "registrations": [{
                "id": "programs",
                "method": "workspace/didChangeWatchedFiles",
                "registerOptions": { "watchers": [{ "globPattern": "**/*.tsi" }] },
            }] });
            self.outgoing
                .push(Request::new(0.into(), "client/registerCapability".into(), params).into());
        }
    }
}
