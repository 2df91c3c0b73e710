//! The Jupyter kernel, as far as it can be tested without Python.

use crate::support::{TSI, finish, tsi};
use serde_json::{Value, json};
use std::path::Path;
use std::process::Command;

#[test]
fn the_kernel_is_installed_where_it_is_asked_for() {
    let cases: [(&[&str], &str); 3] = [
        (&[], "user"),
        (&["--prefix", "given"], "given/share/jupyter"),
        (&["--sys-prefix"], "environment/share/jupyter"),
    ];
    for (flags, place) in cases {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(TSI);
        command.args(["jupyter", "install"]).args(flags).current_dir(&folder);
        command.env("JUPYTER_DATA_DIR", "user").env("VIRTUAL_ENV", "environment");
        assert_eq!(finish(&mut command, b"").status, 0);
        let file = folder.path().join(place).join("kernels/tsi/kernel.json");
        let spec: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
        let arguments = spec["argv"].as_array().unwrap();
        let binary = Path::new(arguments[0].as_str().unwrap());
        assert!(binary.is_absolute() && binary.is_file());
        assert_eq!(arguments[1..], ["jupyter", "kernel", "{connection_file}"]);
    }
}

#[test]
fn a_connection_file_that_cannot_be_obeyed_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("connection.json");
    for (field, value, complaint) in [
        ("key", json!(null), "`key` must be a string"),
        ("signature_scheme", json!("hmac-md5"), "must be hmac-sha256"),
        ("curve_secretkey", json!("secret"), "encryption"),
        ("transport", json!("udp"), "must be tcp or ipc"),
        ("hb_port", json!(0), "`hb_port` must be a number"),
        ("ip", json!(folder.path().join("missing/kernel")), "cannot listen on ipc://"),
    ] {
        let mut file = json!({
            "transport": "ipc", "ip": folder.path().join("kernel"), "key": "key",
            "shell_port": 1, "control_port": 2, "iopub_port": 3, "stdin_port": 4, "hb_port": 5,
        });
        file[field] = value;
        std::fs::write(&path, file.to_string()).unwrap();
        let run = tsi(&["jupyter", "kernel", path.to_str().unwrap()]);
        assert!(run.status == 1 && run.err.contains(complaint), "{run:?}");
    }
}
