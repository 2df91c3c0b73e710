//! Answers the requests of the shell channel, one after another.

use super::assistance;
use super::cell::{self, Cell, Failure};
use super::history::History;
use super::output::Output;
use super::server::Control;
use super::wire::Request;
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::sync::mpsc::Receiver;
use std::time::Duration;
use tsi::{Options, Session};

/// How long a failed cell waits for the cells that were sent along with it.
const STRAGGLERS: Duration = Duration::from_millis(50);

/// A request that waits for its turn.
pub struct Queued {
    pub request: Request,
    /// How many interrupts came before it. A later one stops it, even before it starts.
    pub earlier_interrupts: usize,
}

struct Shell {
    session: Session,
    control: Control,
    history: History,
    requests: Receiver<Queued>,
    /// The requests that were waiting when a cell failed. The cells among them do not run.
    behind_failure: VecDeque<Queued>,
    has_quit: bool,
}

pub fn serve(mut options: Options, requests: Receiver<Queued>, control: Control) {
    options.interactive = true;
    let session = Session::new(options);
    let _ = control.switches.interrupter.set(session.interrupter());
    let (history, behind_failure) = Default::default();
    let mut shell = Shell { session, control, history, requests, behind_failure, has_quit: false };
    while !shell.control.switches.is_closing() {
        if let Some(request) = shell.behind_failure.pop_front() {
            shell.answer(&request, true);
        } else if let Ok(request) = shell.requests.recv() {
            shell.answer(&request, false);
        } else {
            break;
        }
    }
    // The process is about to end, which frees a large heap faster than dropping it.
    std::mem::forget(shell.session);
}

impl Shell {
    fn answer(&mut self, queued: &Queued, is_behind_failure: bool) {
        let request = &queued.request;
        self.control.switches.forget_interrupts(queued.earlier_interrupts);
        self.control.outbox.begin(request);
        let content = &request.content;
        let reply = match request.kind.as_str() {
            "execute_request" => {
                let mut reply = if is_behind_failure {
                    json!({ "status": "aborted" })
                } else {
                    with_code(content, |code| self.execute(request, code))
                };
                reply["execution_count"] = self.history.count().into();
                reply
            }
            "complete_request" => with_code(content, |code| {
                assistance::complete(&self.session, code, cursor(content, code))
            }),
            "inspect_request" => with_code(content, |code| {
                let with_source = content["detail_level"] == 1;
                assistance::inspect(&self.session, code, cursor(content, code), with_source)
            }),
            "is_complete_request" => with_code(content, assistance::is_complete),
            "history_request" => self.history.reply(content),
            "comm_info_request" => json!({ "status": "ok", "comms": {} }),
            // There are no targets, and the front end learns so at once.
            "comm_open" => {
                let closing = json!({ "comm_id": content["comm_id"], "data": {} });
                self.control.outbox.publish(request, "comm_close", closing);
                Value::Null
            }
            _ => self.control.reply(request),
        };
        self.control.outbox.finish(request, reply);
        if self.has_quit {
            self.control.switches.close();
        }
    }

    fn execute(&mut self, request: &Request, code: &str) -> Value {
        let Control { outbox, switches } = &self.control;
        let content = &request.content;
        let is_silent = content["silent"] == true;
        let is_stored = !is_silent && content["store_history"] != false;
        if is_stored {
            self.history.add(code);
        }
        let count = self.history.count();
        let output = Output::new(outbox, request, switches, count, is_silent);
        output.publish("execute_input", json!({ "code": code, "execution_count": count }));
        let name = if is_stored { format!("cell {count}") } else { "<input>".into() };
        let mut cell = Cell::new(name, &mut self.session, &output, switches);
        let outcome = cell.run(code);
        let payload = cell.payload;
        self.has_quit = cell.has_quit;
        if is_stored {
            self.history.set_result(output.last_value());
        }
        if let Err(failure) = outcome {
            // An interrupt stops one cell. Those behind it go by `stop_on_error`.
            switches.forget_interrupts(switches.interrupt_count());
            output.show("error", failure.content());
            if !is_silent && content["stop_on_error"] != false {
                // This comes before the reply, so that a cell sent in answer to it does run.
                std::thread::sleep(STRAGGLERS);
                self.behind_failure.extend(self.requests.try_iter());
            }
            return failure.reply();
        }
        let mut values = json!({});
        for (name, code) in content["user_expressions"].as_object().into_iter().flatten() {
            let code = code.as_str().unwrap_or_default();
            values[name] = if switches.is_interrupted() {
                Failure::interrupted().reply()
            } else {
                output.attend(&self.session.interrupter(), |_| cell::peek(&mut self.session, code))
            };
        }
        if values.as_object().is_some_and(|values| values.values().any(Failure::is_interruption)) {
            switches.forget_interrupts(switches.interrupt_count());
        }
        json!({ "status": "ok", "payload": payload, "user_expressions": values })
    }
}

fn with_code(content: &Value, reply: impl FnOnce(&str) -> Value) -> Value {
    match content["code"].as_str() {
        Some(code) => reply(code),
        None => Failure::plain("the request has no code in valid Unicode".into()).reply(),
    }
}

/// The cursor in bytes. The protocol counts code points.
fn cursor(content: &Value, code: &str) -> usize {
    let position = content["cursor_pos"].as_u64().and_then(|position| position.try_into().ok());
    let character = position.and_then(|position| code.char_indices().nth(position));
    character.map_or(code.len(), |(offset, _)| offset)
}
