//! tsi as Jupyter, the language clients and the editors see it.
//!
//! A test whose tools are missing is skipped, unless `TSI_REQUIRE_PEERS` is set.

use crate::support::{TSI, finish, is_available, is_installed};
use std::path::Path;
use std::process::Command;

fn succeeds(command: &mut Command) {
    let run = finish(command, b"");
    assert_eq!(run.status, 0, "{}\n{}", run.out, run.err);
}

fn pytest(file: &str, modules: &str) {
    let import =
        Command::new("python3").args(["-c", &format!("import pytest, {modules}")]).output();
    if is_available(modules, import.is_ok_and(|run| run.status.success())) {
        succeeds(Command::new("python3").args(["-m", "pytest", "-q", file]).env("TSI", TSI));
    }
}

#[test]
fn jupyter_accepts_the_kernel() {
    pytest("tests/python/test_kernel.py", "jupyter_kernel_test, nbclient");
}

#[test]
fn a_language_client_accepts_the_server() {
    pytest("tests/python/test_language_server.py", "pytest_lsp");
}

#[test]
fn the_extension_highlights_and_packages() {
    let extension = Path::new("editors/vscode");
    let has_packages =
        is_available("the extension's packages", extension.join("node_modules").is_dir());
    if has_packages && is_installed("npm") {
        let folder = tempfile::tempdir().unwrap();
        let package = folder.path().join("tsi.vsix");
        succeeds(Command::new("npm").arg("test").current_dir(extension));
        succeeds(
            Command::new("npm")
                .args(["run", "package", "--", "--out"])
                .arg(&package)
                .current_dir(extension),
        );
        assert!(package.is_file());
    }
}

#[test]
fn the_lines_for_neovim_show_an_error() {
    if !is_installed("nvim") {
        return;
    }
    let manual = std::fs::read_to_string("docs/editors.md").unwrap();
    let lines = manual.split("```lua\n").nth(1).unwrap().split("```").next().unwrap();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("init.lua"), lines).unwrap();
    std::fs::write(folder.path().join("main.tsi"), "let λ = 1\nλ + true\n").unwrap();
    let report = "lua vim.wait(120000, function() return #vim.diagnostic.get() > 0 end); \
                  io.write(vim.diagnostic.get()[1].message)";
    let path = std::env::var_os("PATH").unwrap();
    let folders = Path::new(TSI).parent().map(Path::to_path_buf).into_iter();
    let mut neovim = Command::new("nvim");
    neovim.args([
        "--headless",
        "-u",
        "init.lua",
        "-i",
        "NONE",
        "main.tsi",
        "-c",
        report,
        "-c",
        "qa!",
    ]);
    neovim.env("PATH", std::env::join_paths(folders.chain(std::env::split_paths(&path))).unwrap());
    for variable in ["XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"] {
        neovim.env(variable, folder.path());
    }
    let run = finish(neovim.current_dir(&folder), b"");
    assert!(run.out.contains("`+` does not apply to Int and Bool"), "{run:?}");
}
