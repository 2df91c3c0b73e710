//! The connection file: where the kernel listens, and the key that signs its messages.

use serde_json::Value;
use std::net::Ipv6Addr;
use std::path::{Path, PathBuf};
use zeromq::Socket;

pub struct Connection {
    pub key: String,
    pub shell: Address,
    pub control: Address,
    pub iopub: Address,
    pub stdin: Address,
    pub heartbeat: Address,
}

pub enum Address {
    Tcp(String),
    Ipc(PathBuf),
}

impl Connection {
    pub fn read(path: &Path) -> Result<Connection, String> {
        std::fs::read(path)
            .map_err(|error| error.to_string())
            .and_then(|bytes| serde_json::from_slice(&bytes).map_err(|error| error.to_string()))
            .and_then(|file| Connection::from_json(&file))
            .map_err(|fault| format!("cannot use the connection file {}: {fault}", path.display()))
    }

    fn from_json(file: &Value) -> Result<Connection, String> {
        let text = |name: &str| file[name].as_str().ok_or(format!("`{name}` must be a string"));
        let (key, ip, transport) = (text("key")?, text("ip")?, text("transport")?);
        let scheme = text("signature_scheme").unwrap_or("hmac-sha256");
        if !key.is_empty() && scheme != "hmac-sha256" {
            return Err(format!("the signature scheme must be hmac-sha256, not {scheme}"));
        }
        if !file["curve_secretkey"].is_null() {
            return Err("it asks for CurveZMQ encryption, which this kernel lacks".into());
        }
        let address = |name: &str| {
            let port = file[name].as_u64().filter(|port| (1..=65535).contains(port));
            let port = port.ok_or(format!("`{name}` must be a number from 1 to 65535"))?;
            Ok(match transport {
                "tcp" if ip == "*" => Address::Tcp(format!("0.0.0.0:{port}")),
                "tcp" if ip.parse::<Ipv6Addr>().is_ok() => Address::Tcp(format!("[{ip}]:{port}")),
                "tcp" => Address::Tcp(format!("{ip}:{port}")),
                "ipc" => Address::Ipc(format!("{ip}-{port}").into()),
                _ => return Err(format!("the transport must be tcp or ipc, not {transport}")),
            })
        };
        Ok(Connection {
            key: key.into(),
            shell: address("shell_port")?,
            control: address("control_port")?,
            iopub: address("iopub_port")?,
            stdin: address("stdin_port")?,
            heartbeat: address("hb_port")?,
        })
    }

    pub fn remove_dead_sockets(&self) {
        for address in [&self.shell, &self.control, &self.iopub, &self.stdin, &self.heartbeat] {
            if let Address::Ipc(path) = address
                && is_dead_socket(path)
            {
                let _ = std::fs::remove_file(path);
            }
        }
    }
}

#[cfg(unix)]
fn is_dead_socket(path: &Path) -> bool {
    use std::os::unix::{fs::FileTypeExt, net::UnixStream};
    path.symlink_metadata().is_ok_and(|file| file.file_type().is_socket())
        && UnixStream::connect(path)
            .is_err_and(|error| error.kind() == std::io::ErrorKind::ConnectionRefused)
}

#[cfg(not(unix))]
fn is_dead_socket(_: &Path) -> bool {
    false
}

impl Address {
    pub async fn listen<S: Socket>(&self) -> Result<S, String> {
        let endpoint = match self {
            Address::Tcp(place) => format!("tcp://{place}"),
            Address::Ipc(path) => format!("ipc://{}", path.display()),
        };
        let mut socket = S::new();
        match socket.bind(&endpoint).await {
            Ok(_) => Ok(socket),
            Err(error) => Err(format!("cannot listen on {endpoint}: {error}")),
        }
    }
}
