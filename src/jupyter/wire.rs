//! Messages as frames: the route, a delimiter, a signature, and four JSON objects.

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};
use zeromq::ZmqMessage;

pub const PROTOCOL_VERSION: &str = "5.5";
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub struct Request {
    /// The frames that lead a reply back to the sender.
    pub route: Vec<Vec<u8>>,
    pub kind: String,
    pub header: Value,
    /// Null if it was no JSON, so that the sender still gets a reply.
    pub content: Value,
}

pub struct Wire {
    /// An empty key turns signing off.
    signer: Option<Hmac<Sha256>>,
    /// The signatures accepted so far. One that comes again is a replay.
    accepted: Mutex<HashSet<Vec<u8>>>,
    session: String,
    sent: AtomicU64,
}

impl Wire {
    pub fn new(key: &str) -> Wire {
        Wire {
            signer: Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty()),
            accepted: Mutex::default(),
            session: format!("{:032x}", fastrand::u128(..)),
            sent: AtomicU64::new(0),
        }
    }

    fn mac(&self, parts: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        let mut mac = self.signer.clone()?;
        parts.iter().for_each(|part| mac.update(part.as_ref()));
        Some(mac)
    }

    fn authenticate(&self, signature: &[u8], parts: &[&[u8]]) -> Result<(), &'static str> {
        let Some(mac) = self.mac(parts) else { return Ok(()) };
        // `verify_slice` takes the same time wherever the bytes differ.
        let signature = from_hex(signature)
            .filter(|signature| mac.verify_slice(signature).is_ok())
            .ok_or("its signature is wrong")?;
        let mut accepted = self.accepted.lock().unwrap_or_else(PoisonError::into_inner);
        if accepted.insert(signature) { Ok(()) } else { Err("it has come before") }
    }

    /// Nothing is parsed before the signature is checked.
    pub fn decode(&self, message: &ZmqMessage) -> Result<Request, &'static str> {
        let frames: Vec<&[u8]> = message.iter().map(|frame| &frame[..]).collect();
        let delimiter =
            frames.iter().position(|frame| *frame == DELIMITER).ok_or("it has no delimiter")?;
        let [signature, header, parent, metadata, content, ..] = frames[delimiter + 1..] else {
            return Err("it has too few frames");
        };
        self.authenticate(signature, &[header, parent, metadata, content])?;
        let header: Value = serde_json::from_slice(header).map_err(|_| "its header is no JSON")?;
        Ok(Request {
            route: frames[..delimiter].iter().map(|frame| frame.to_vec()).collect(),
            kind: header["msg_type"].as_str().ok_or("it has no type")?.into(),
            header,
            content: serde_json::from_slice(content).unwrap_or_default(),
        })
    }

    pub fn fresh_id(&self) -> String {
        format!("{}_{}", self.session, self.sent.fetch_add(1, Ordering::Relaxed))
    }

    pub fn encode(
        &self,
        route: &[Vec<u8>],
        kind: &str,
        parent: &Value,
        content: &Value,
    ) -> ZmqMessage {
        let header = json!({
            "msg_id": self.fresh_id(),
            "session": self.session,
            "username": "tsi",
            "date": timestamp(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parts = [&header, parent, &json!({}), content].map(Value::to_string);
        let signature = self.mac(&parts).map(|mac| to_hex(&mac.finalize().into_bytes()));
        let mut message = ZmqMessage::from(DELIMITER.to_vec());
        route.iter().rev().for_each(|frame| message.push_front(frame.clone().into()));
        message.push_back(signature.unwrap_or_default().into());
        parts.into_iter().for_each(|part| message.push_back(part.into()));
        message
    }
}

fn to_hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn from_hex(text: &[u8]) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|digit| digit as u8);
    text.chunks(2).map(|pair| Some(digit(&pair[0])? * 16 + digit(pair.get(1)?)?)).collect()
}

/// In the form of ISO 8601, in UTC.
fn timestamp(since_1970: Duration) -> String {
    let seconds = since_1970.as_secs();
    let (mut year, mut month, mut day) = (1970u64, 1, 1 + seconds / 86_400);
    loop {
        let is_leap = year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
        let length = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if day <= length {
            break;
        }
        (year, month, day) = (year + month / 12, month % 12 + 1, day - length);
    }
    let (hour, minute, second) = (seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
    let micros = since_1970.subsec_micros();
    format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{micros:06}Z")
}
