//! The five sockets, and the requests that do not wait for the session.

use super::cell::Failure;
use super::connection::Connection;
use super::outbox::Outbox;
use super::switches::Switches;
use super::wire::{PROTOCOL_VERSION, Request, Wire};
use super::{parent, shell};
use crate::console::Console;
use serde_json::{Value, json};
use std::sync::Arc;
use std::time::{Duration, Instant};
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::time::sleep;
use tsi::Options;
use zeromq::{RouterSocket, SocketRecv, SocketSend, XPubSocket, ZmqMessage};

const TICK: Duration = Duration::from_millis(100);
/// How long a cell may take to stop when the kernel ends.
const GRACE: Duration = Duration::from_secs(1);
const SHELL_STACK: usize = 8 << 20;

pub fn run(connection: &Connection, options: Options, console: Console) -> Result<(), String> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(|error| format!("cannot start the kernel: {error}"))?;
    // A kernel that was killed leaves its socket files in the way of its successor.
    connection.remove_dead_sockets();
    let outcome = runtime.block_on(serve(connection, options, console));
    drop(runtime);
    connection.remove_dead_sockets();
    outcome
}

async fn serve(connection: &Connection, options: Options, console: Console) -> Result<(), String> {
    let is_orphan = parent::watch();
    let switches = Arc::new(Switches::default());
    let on_signal = switches.clone();
    let _ = ctrlc::set_handler(move || on_signal.interrupt());

    let wire = Arc::new(Wire::new(&connection.key));
    let (iopub, published) = unbounded_channel();
    let starting = json!({ "execution_state": "starting" });
    let _ = iopub.send(wire.encode(&["status".into()], "status", &json!({}), &starting));
    tokio::spawn(broadcast(connection.iopub.listen().await?, published, wire.clone()));
    tokio::spawn(echo(connection.heartbeat.listen().await?));
    tokio::spawn(ignore(connection.stdin.listen().await?));
    let open = |socket: RouterSocket| {
        let (sender, receiver) = socket.split();
        let (replies, queued) = unbounded_channel();
        tokio::spawn(forward(queued, sender));
        (receiver, Outbox { wire: wire.clone(), replies, iopub: iopub.clone() })
    };

    let (socket, outbox) = open(connection.control.listen().await?);
    let control = Control { outbox, switches: switches.clone() };
    tokio::spawn(receive(socket, wire.clone(), console.clone(), move |request| {
        control.answer(&request)
    }));

    let (socket, outbox) = open(connection.shell.listen().await?);
    let (queue, requests) = std::sync::mpsc::channel();
    let on_receipt = switches.clone();
    let receiving = tokio::spawn(receive(socket, wire.clone(), console, move |request| {
        _ = queue.send(shell::Queued { request, earlier_interrupts: on_receipt.interrupt_count() })
    }));
    let control = Control { outbox, switches: switches.clone() };
    let shell = std::thread::Builder::new()
        .stack_size(SHELL_STACK)
        .spawn(move || shell::serve(options, requests, control))
        .map_err(|error| format!("cannot start the kernel: {error}"))?;

    while !(switches.is_closing() || is_orphan()) {
        if (shell.is_finished() || receiving.is_finished()) && !switches.is_closing() {
            return Err("the kernel has failed".into());
        }
        sleep(TICK).await;
    }
    switches.close();
    receiving.abort();
    let closed = Instant::now();
    while !shell.is_finished() && closed.elapsed() < GRACE {
        sleep(TICK / 10).await;
    }
    // The last replies are still on their way out.
    sleep(TICK).await;
    Ok(())
}

async fn receive(
    mut socket: impl SocketRecv,
    wire: Arc<Wire>,
    mut console: Console,
    take: impl Fn(Request),
) {
    while let Ok(message) = socket.recv().await {
        match wire.decode(&message) {
            Ok(request) => take(request),
            Err(fault) => console.complain(&format!("warning: dropped a message, as {fault}")),
        }
    }
}

/// A front end that has left misses its replies.
async fn forward(mut queued: UnboundedReceiver<ZmqMessage>, mut socket: impl SocketSend) {
    while let Some(message) = queued.recv().await {
        let _ = socket.send(message).await;
    }
}

async fn echo(mut socket: RouterSocket) {
    while let Ok(message) = socket.recv().await {
        let _ = socket.send(message).await;
    }
}

/// No program asks for input.
async fn ignore(mut socket: RouterSocket) {
    while socket.recv().await.is_ok() {}
}

/// Each new subscriber gets a welcome, from which it knows that it misses no output.
async fn broadcast(
    mut socket: XPubSocket,
    mut queued: UnboundedReceiver<ZmqMessage>,
    wire: Arc<Wire>,
) {
    loop {
        let message = tokio::select! {
            biased;
            event = socket.recv() => event.ok().and_then(|event| welcome(&event, &wire)),
            Some(message) = queued.recv() => Some(message),
        };
        if let Some(message) = message {
            let _ = socket.send(message).await;
        }
    }
}

fn welcome(event: &ZmqMessage, wire: &Wire) -> Option<ZmqMessage> {
    const SUBSCRIBE: &[u8] = &[1];
    let topic = str::from_utf8(event.get(0)?.strip_prefix(SUBSCRIBE)?).ok()?;
    let content = json!({ "subscription": topic });
    Some(wire.encode(&[topic.into()], "iopub_welcome", &json!({}), &content))
}

/// Answers the requests that need no session, on either channel.
pub struct Control {
    pub outbox: Outbox,
    pub switches: Arc<Switches>,
}

impl Control {
    fn answer(&self, request: &Request) {
        self.outbox.begin(request);
        self.outbox.finish(request, self.reply(request));
    }

    pub fn reply(&self, request: &Request) -> Value {
        match request.kind.as_str() {
            "kernel_info_request" => kernel_info(),
            "interrupt_request" => {
                self.switches.interrupt();
                json!({ "status": "ok" })
            }
            // To restart, Jupyter starts another process.
            "shutdown_request" => {
                self.switches.close();
                let reply =
                    json!({ "status": "ok", "restart": request.content["restart"] == true });
                self.outbox.publish(request, "shutdown_reply", reply.clone());
                reply
            }
            kind => Failure::plain(format!("this channel takes no `{kind}`")).reply(),
        }
    }
}

fn kernel_info() -> Value {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "status": "ok",
        "protocol_version": PROTOCOL_VERSION,
        "implementation": "tsi",
        "implementation_version": version,
        "language_info": {
            "name": "tsi",
            "version": version,
            "mimetype": "text/x-tsi",
            "file_extension": ".tsi",
            // Of the modes that Jupyter has, R's shares the comments, strings and braces.
            "codemirror_mode": "r",
            "pygments_lexer": "text",
        },
        "banner": format!("tsi {version}. Type :help for help."),
        "debugger": false,
        "supported_features": [],
        "help_links": [],
    })
}
