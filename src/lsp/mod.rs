//! The language server. It speaks the protocol, and `tsi::Analysis` answers the questions.

mod buffers;
mod diagnostics;
mod documents;
mod features;
mod library;
mod positions;
mod server;
mod uris;

use crate::console::Console;
use lsp_server::{ErrorCode, Message};
use server::Server;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Write};
use std::sync::mpsc::{self, Receiver};

/// A message, or why some bytes were none.
type Incoming = Result<Message, String>;

/// Returns the exit status.
pub fn run(_console: Console) -> u8 {
    let incoming = listen();
    let mut server = Server::default();
    let mut queue = VecDeque::new();
    loop {
        // Diagnostics wait until every edit that has arrived is applied, so stale versions are
        // never analysed.
        queue.extend(incoming.try_iter());
        let mut output = io::stdout().lock();
        let written = match queue.pop_front() {
            Some(Ok(message)) => {
                if let Some(status) = server.receive(message, queue.iter().flatten()) {
                    return status;
                }
                Ok(())
            }
            Some(Err(reason)) => refuse(&reason, &mut output),
            None if server.publish_next() => Ok(()),
            None => match incoming.recv() {
                Ok(message) => {
                    queue.push_back(message);
                    Ok(())
                }
                Err(_) => return server.exit_status(),
            },
        };
        let mut outgoing = server.outgoing.drain(..);
        if written.and_then(|()| outgoing.try_for_each(|own| own.write(&mut output))).is_err() {
            return 1;
        }
    }
}

/// Reads messages on a thread of its own. Unlike `lsp_server::Connection`, it outlives a bad one.
fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        loop {
            let incoming = match Message::read(&mut input) {
                Ok(Some(message)) => Ok(message),
                Err(error) if error.kind() == ErrorKind::InvalidData => Err(error.to_string()),
                Ok(None) | Err(_) => return,
            };
            if sender.send(incoming).is_err() {
                return;
            }
        }
    });
    receiver
}

/// The answer to a message that cannot be read has a null id, which `Response` cannot hold.
fn refuse(reason: &str, output: &mut impl Write) -> io::Result<()> {
    let message: String = reason.chars().take(200).collect();
    let error = serde_json::json!({ "code": ErrorCode::ParseError as i32, "message": message });
    let text = serde_json::json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
    output.flush()
}
