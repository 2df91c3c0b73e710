//! Lays a program out in the one style.

use super::Session;
use super::sources::Sources;
use crate::diagnostic::{Diagnostic, DiagnosticKind, Problem};
use crate::platform::stack::with_deep_stack;
use crate::platform::{Allowance, Host, OperatingSystem};
use crate::syntax;
use std::path::Path;
use std::sync::Arc;

const BYTE_ORDER_MARK: &str = "\u{feff}";

impl Session {
    /// The program in the style of `tsi fmt`, or its syntax error. Diagnostics call it `name`.
    ///
    /// It keeps a byte-order mark, and ends every line with CRLF if the first one does.
    pub fn format(name: &str, source: &str) -> Result<String, Diagnostic> {
        Ok(Session::reformat(name, source.as_bytes())?.0)
    }

    /// As [`Session::format`], for bytes in any encoding that a file may have. It also tells
    /// whether the layout has changed.
    pub fn reformat(name: &str, bytes: &[u8]) -> Result<(String, bool), Diagnostic> {
        let mut sources = Sources::new(Arc::new(OperatingSystem));
        let file =
            sources.add(name, bytes, None).map_err(|problem| sources.diagnostic(&problem))?;
        let source = sources.whole(file);
        let mut text = with_deep_stack(|| syntax::format(source, file))
            .map_err(|problem| sources.diagnostic(&problem))?;
        let has_new_layout = text != source;
        if has_windows_line_ends(bytes) {
            text = text.replace('\n', "\r\n");
        }
        if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) {
            text.insert_str(0, BYTE_ORDER_MARK);
        }
        // Another encoding is no reason to write a file again, but mixed line ends are.
        let has_changed = str::from_utf8(bytes).map_or(has_new_layout, |before| text != before);
        Ok((text, has_changed))
    }

    /// Whether formatting changes a file of the operating system. Unless `only_check` is set, such
    /// a file is written again, as UTF-8.
    pub fn format_file(path: &Path, only_check: bool) -> Result<bool, Diagnostic> {
        let name = path.display().to_string();
        let sources = Sources::new(Arc::new(OperatingSystem));
        let bytes = sources.read(path).map_err(|problem| sources.diagnostic(&problem))?;
        let (text, has_changed) = Session::reformat(&name, &bytes)?;
        if has_changed && !only_check {
            let written = OperatingSystem.write(path, &text, &Allowance::new(&|_| Ok(()), false));
            written.map_err(|error| {
                let message = format!("cannot write {name}: {error}");
                sources.diagnostic(&Problem::new(DiagnosticKind::Input, message))
            })?;
        }
        Ok(has_changed)
    }
}

/// Whether the first line ends with CRLF. In UTF-16, a zero stands between the two.
fn has_windows_line_ends(bytes: &[u8]) -> bool {
    let end = bytes.iter().position(|&byte| byte == b'\n');
    end.is_some_and(|end| matches!(bytes[..end], [.., b'\r'] | [.., b'\r', 0]))
}
