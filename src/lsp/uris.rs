//! Between `file:` URIs and paths.

use lsp_types::Uri;
use std::path::{Path, PathBuf};

/// The path of a document that is a file, as an untitled buffer is not.
pub fn path_of(uri: &Uri) -> Option<PathBuf> {
    if !uri.scheme()?.as_str().eq_ignore_ascii_case("file") {
        return None;
    }
    let path = uri.path().as_estr().decode().into_string().ok()?;
    match uri.authority().map(|authority| authority.as_str()) {
        None | Some("" | "localhost") if cfg!(windows) => Some(path.trim_start_matches('/').into()),
        None | Some("" | "localhost") => Some((*path).into()),
        Some(host) => cfg!(windows).then(|| format!("//{host}{path}").into()),
    }
}

pub fn uri_of(path: &Path) -> Option<Uri> {
    let mut path = path.to_str()?.to_string();
    if cfg!(windows) {
        path = path.replace(r"\\?\UNC\", "//").replace(r"\\?\", "").replace('\\', "/");
    }
    let mut uri = String::from(match path.as_bytes() {
        [b'/', b'/', ..] if cfg!(windows) => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    });
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~:".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri.parse().ok()
}

/// The same for every path to one file, even to one that has not been saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
}
