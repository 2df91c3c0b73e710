"""`tsi lsp`, as an editor drives it."""

import asyncio
import json
import os
import subprocess
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest
import pytest_lsp
from lsprotocol import types

UNTITLED = "untitled:Untitled-1"


class Editor:
    def __init__(self, client):
        self.client = client

    def open(self, text, uri=UNTITLED):
        item = types.TextDocumentItem(uri=uri, language_id="tsi", version=1, text=text)
        self.client.diagnostics.pop(uri, None)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def replace(self, marked, text, uri=UNTITLED):
        self.client.diagnostics.clear()
        document = types.VersionedTextDocumentIdentifier(uri=uri, version=2)
        change = types.TextDocumentContentChangePartial(range=marked, text=text)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, [change]))

    async def diagnostics(self, uri=UNTITLED):
        while uri not in self.client.diagnostics:
            await asyncio.sleep(0.01)
        return list(self.client.diagnostics.pop(uri))

    async def ask(self, method, line, character, uri=UNTITLED):
        params = getattr(types, f"{method[0].upper()}{method[1:]}Params")(
            text_document=types.TextDocumentIdentifier(uri),
            position=types.Position(line, character),
        )
        return await self.client.protocol.send_request_async(f"textDocument/{method}", params)


@pytest.fixture
def edit(tsi, tmp_path):
    """Runs a scenario against a new server."""

    async def drive(scenario, encoding):
        client = pytest_lsp.make_test_lsp_client()
        await client.start_io(tsi, "lsp", env={**os.environ, "XDG_CACHE_HOME": str(tmp_path)})
        capabilities = pytest_lsp.client_capabilities("visual-studio-code")
        capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
        capabilities.workspace = None
        try:
            result = await client.initialize_session(types.InitializeParams(capabilities))
            assert result.capabilities.position_encoding == encoding
            await asyncio.wait_for(scenario(Editor(client)), 120)
        finally:
            await client.shutdown_session()
            await client.stop()

    return lambda scenario, encoding="utf-16": asyncio.run(drive(scenario, encoding))


def span(line, start, end):
    return types.Range(types.Position(line, start), types.Position(line, end))


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 18), ("utf-16", 15), ("utf-32", 14)])
def test_a_quick_fix_after_wide_characters_mends_the_program(edit, encoding, column):
    async def scenario(editor):
        editor.open('\ufefflet total = 1\r\nlet λ = ("😀", totla)\r\n')
        [error] = await editor.diagnostics()
        assert error.range == span(1, column, column + 5)
        assert "hint: did you mean `total`?" in error.message
        params = types.CodeActionParams(
            text_document=types.TextDocumentIdentifier(UNTITLED),
            range=error.range,
            context=types.CodeActionContext([error]),
        )
        [action] = await editor.client.text_document_code_action_async(params)
        [change] = action.edit.changes[UNTITLED]
        editor.replace(change.range, change.new_text)
        assert await editor.diagnostics() == []
        assert "total: Int" in (await editor.ask("hover", 1, column)).contents.value

    edit(scenario, encoding)


def test_a_file_with_errors_still_gets_help(edit):
    async def scenario(editor):
        editor.open("1 + true\n## Scales.\nfn scale(n: Int, by: Int) = n*by\nscale(2, \n")
        assert [error.range.start.line for error in await editor.diagnostics()] == [0, 3]
        assert "Scales." in (await editor.ask("hover", 3, 2)).contents.value
        items = (await editor.ask("completion", 3, 9)).items
        assert [item.text_edit.new_text for item in items[:2]] == ["scale", "by: "]
        signatures = await editor.ask("signatureHelp", 3, 9)
        assert signatures.signatures[0].label == "scale(n: Int, by: Int) -> Int"
        assert signatures.active_parameter == 1
        assert (await editor.ask("definition", 3, 0))[0].range == span(2, 3, 8)
        assert await editor.ask("hover", 999, 999) is None

    edit(scenario)


def test_a_used_buffer_wins_over_the_disk(edit, tmp_path):
    folder = tmp_path / "λ and 100%"
    folder.mkdir()
    (folder / "tools.tsi").write_text("fn tool() = 1 + true\n")
    main, tools = (folder / "main.tsi").as_uri(), (folder / "tools.tsi").as_uri()

    async def scenario(editor):
        editor.open('\nuse "tools.tsi"\ntool() + 1', main)
        [error] = await editor.diagnostics(main)
        assert error.range == span(1, 0, 15)
        assert "tools.tsi:1:" in error.message
        editor.open("\n\nfn tool() = 1\n", tools)
        assert await editor.diagnostics(main) == []
        [place] = await editor.ask("definition", 2, 0, main)
        assert (place.uri, place.range) == (tools, span(2, 3, 7))
        closed = types.DidCloseTextDocumentParams(types.TextDocumentIdentifier(tools))
        editor.client.text_document_did_close(closed)
        assert len(await editor.diagnostics(main)) == 1

    edit(scenario)


def test_the_library_opens_read_only_and_without_errors(edit, tmp_path):
    async def scenario(editor):
        editor.open("len([1])")
        [place] = await editor.ask("definition", 0, 0)
        path = Path(unquote(urlparse(place.uri).path))
        assert path.is_relative_to(tmp_path) and not path.stat().st_mode & 0o222
        text, start = path.read_text(encoding="utf-8"), place.range.start
        assert text.splitlines()[start.line][start.character :].startswith("len")
        editor.open(text, place.uri)
        assert await editor.diagnostics(place.uri) == []
        hover = await editor.ask("hover", start.line, start.character, place.uri)
        assert "fn len" in hover.contents.value

    edit(scenario)


def test_no_code_runs(edit, tmp_path):
    target = tmp_path / "written.json"

    async def scenario(editor):
        editor.open(f'save(r"{target}", "text")\nwhile true {{}}')
        assert await editor.diagnostics() == []
        assert not target.exists()

    edit(scenario)


def test_formatting_agrees_with_the_command(edit, tsi, tmp_path):
    text = "let a = 1\nlet   b=a\nb\n"
    (tmp_path / "a.tsi").write_text(text)
    subprocess.run([tsi, "fmt", tmp_path / "a.tsi"], check=True)

    async def scenario(editor):
        editor.open(text)
        params = types.DocumentFormattingParams(
            types.TextDocumentIdentifier(UNTITLED), types.FormattingOptions(4, True)
        )
        [change] = await editor.client.text_document_formatting_async(params)
        lines = text.splitlines(keepends=True)
        lines[change.range.start.line : change.range.end.line] = [change.new_text]
        assert "".join(lines) == (tmp_path / "a.tsi").read_text()

    edit(scenario)


def exchange(tsi, *messages):
    """The exit status, and the id and error code of each response."""
    bodies = [own if isinstance(own, str) else json.dumps(own) for own in messages]
    framed = "".join(f"Content-Length: {len(body)}\r\n\r\n{body}" for body in bodies)
    done = subprocess.run(
        [tsi, "lsp"], input=framed.encode(), capture_output=True, timeout=120, check=False
    )
    parts = done.stdout.split(b"Content-Length: ")[1:]
    replies = [json.loads(part.split(b"\r\n\r\n", 1)[1]) for part in parts]
    codes = [(own["id"], own.get("error", {}).get("code")) for own in replies if "id" in own]
    return done.returncode, codes


def test_bad_messages_are_refused_and_the_server_lives(tsi):
    status, codes = exchange(
        tsi,
        {"id": 1, "method": "textDocument/hover"},
        {"id": 2, "method": "initialize", "params": {"capabilities": {}}},
        "{not json",
        {"method": "textDocument/didOpen", "params": 7},
        {"id": 3, "method": "textDocument/hover", "params": {}},
        {"id": 4, "method": "nothing"},
        {"id": 5, "method": "shutdown"},
        {"id": 6, "method": "shutdown"},
        {"method": "exit"},
    )
    assert status == 0
    assert codes == [
        (1, -32002),
        (2, None),
        (None, -32700),
        (3, -32602),
        (4, -32601),
        (5, None),
        (6, -32600),
    ]


def test_exit_without_shutdown_fails(tsi):
    assert exchange(tsi, {"method": "exit"}) == (1, [])
    assert exchange(tsi) == (1, [])
