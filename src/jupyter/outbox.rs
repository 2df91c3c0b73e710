//! Signs messages and queues them for the sockets, from any thread.

use super::wire::{Request, Wire};
use serde_json::{Value, json};
use std::sync::Arc;
use tokio::sync::mpsc::UnboundedSender;
use zeromq::ZmqMessage;

/// There is one for the shell and one for the control channel.
#[derive(Clone)]
pub struct Outbox {
    pub wire: Arc<Wire>,
    pub replies: UnboundedSender<ZmqMessage>,
    pub iopub: UnboundedSender<ZmqMessage>,
}

impl Outbox {
    /// Tells every front end of an effect of the request.
    pub fn publish(&self, request: &Request, kind: &str, content: Value) {
        let _ = self.iopub.send(self.wire.encode(&[kind.into()], kind, &request.header, &content));
    }

    /// Tells every front end that the request is taken up.
    pub fn begin(&self, request: &Request) {
        self.publish(request, "status", json!({ "execution_state": "busy" }));
    }

    /// Replies, if the message is of a kind that has a reply, and says that no more output follows.
    pub fn finish(&self, request: &Request, reply: Value) {
        if let Some(subject) = request.kind.strip_suffix("_request") {
            let kind = format!("{subject}_reply");
            let message = self.wire.encode(&request.route, &kind, &request.header, &reply);
            let _ = self.replies.send(message);
        }
        self.publish(request, "status", json!({ "execution_state": "idle" }));
    }
}
