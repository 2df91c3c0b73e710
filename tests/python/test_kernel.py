"""The Jupyter kernel, driven by Jupyter's own clients."""

import json
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

import jupyter_kernel_test
import nbclient
import nbformat
import pytest
import zmq
from jupyter_client import KernelManager
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

# Only a test that fails waits this long.
PATIENCE = 120
ENDLESS = 'print("started"); var n = 0; while n >= 0 { n = n + 1 }'
ENDLESS_SEARCH = "count(filter(graphs(14), G => G == complement(G)))"
WARNS = "ring W = QQ[w1..w3]; rule far(i) = w[i] -> w[i+7]; closure(w1, far)"

unix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals or Unix sockets")


@pytest.fixture(scope="module", autouse=True)
def installed(tsi, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        for name in ["JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"]:
            patch.setenv(name, str(tmp_path_factory.mktemp("jupyter")))
        # This comes before a kernel that a wheel has put in the environment.
        patch.setenv("JUPYTER_PATH", os.environ["JUPYTER_DATA_DIR"])
        subprocess.run([tsi, "jupyter", "install"], check=True)
        yield


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "tsi"
    language_name = "tsi"
    file_extension = ".tsi"
    code_hello_world = 'print("hello, world")'
    code_stderr = WARNS
    completion_samples = ({"text": "hilbert_ser", "matches": {"hilbert_series"}},)
    complete_code_samples = ("1 + 1", "unknown_name", ":help", "gens?", "")
    incomplete_code_samples = ("[1, 2,", "fn f(n: Int) -> Int {", "1 +", ":time [1,")
    invalid_code_samples = ("1 + )", "let = 3")
    code_page_something = "borel_set?"
    code_generate_error = "1/0"
    code_execute_result = (
        {"code": "6*7", "result": "42"},
        {"code": "2/4", "mime": "text/latex", "result": r"$\displaystyle \frac{1}{2}$"},
    )
    code_display_data = ({"code": "draw(cycle_graph(4))", "mime": "image/svg+xml"},)
    code_history_pattern = "6?7*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "borel_set"
    code_clear_output = ":clear"


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "tsi"
    support_iopub_welcome = True


def answering(request, receive):
    """The messages of a channel that belong to a request."""
    while True:
        message = receive(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") == request:
            yield message


class Kernel:
    def __init__(self, manager):
        self.manager = manager
        self.client = manager.client()
        self.client.start_channels(hb=False)
        self.client.wait_for_ready(PATIENCE)

    def reply(self, request):
        return next(answering(request, self.client.get_shell_msg))["content"]

    def wait_for(self, request, kind):
        messages = answering(request, self.client.get_iopub_msg)
        return next(message["content"] for message in messages if message["msg_type"] == kind)

    def outputs(self, request):
        outputs = []
        for message in answering(request, self.client.get_iopub_msg):
            if message["content"].get("execution_state") == "idle":
                return outputs
            if message["msg_type"] not in ["status", "execute_input"]:
                outputs.append({"kind": message["msg_type"], **message["content"]})

    def run(self, code, **options):
        request = self.client.execute(code, **options)
        outputs = self.outputs(request)
        return self.reply(request), outputs

    def texts(self, code):
        reply, outputs = self.run(code)
        assert reply["status"] == "ok", reply
        return [output.get("text") or output["data"]["text/plain"] for output in outputs]

    def data(self, code):
        return self.run(code)[1][-1]["data"]

    def start_endless_cell(self):
        request = self.client.execute(ENDLESS)
        self.wait_for(request, "stream")
        return request

    def exit_status(self):
        return self.manager.provisioner.process.wait(PATIENCE)


@contextmanager
def started(**settings):
    manager = KernelManager(kernel_name="tsi", **settings)
    manager.start_kernel()
    try:
        kernel = Kernel(manager)
        try:
            yield kernel
        finally:
            kernel.client.stop_channels()
    finally:
        manager.shutdown_kernel(now=True)


@pytest.fixture
def kernel():
    with started() as kernel:
        yield kernel


def traceback(reply):
    return re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(reply["traceback"]))


def test_values_and_prints_come_in_order(kernel):
    assert kernel.texts('print("a"); 1; print("b"); 2; 3') == ["a\n", "1", "b\n", "2", "3"]


def test_a_string_and_a_function_are_not_typeset(kernel):
    assert kernel.data(r'"a  b\nc_1"') == {"text/plain": "a  b\nc_1"}
    assert list(kernel.data("(n: Int) => n")) == ["text/plain"]
    assert "text/latex" in kernel.data("1 < 2")


def test_a_long_formula_may_break_between_items_but_a_table_may_not(kernel):
    formulas = kernel.data("[1/k for k in 2..30]")["text/latex"].split("$ $")
    assert len(formulas) == 29
    assert formulas[1] == r"\displaystyle \frac{1}{3},"
    table = kernel.data("ring S = QQ[x1..x6]; betti(S/ideal(x1^2, x2^2, x3^2, x4^2, x5^2))")
    assert table["text/latex"].count("$") == 2


def test_a_long_value_is_cut(kernel):
    data = kernel.data("1..100000")
    assert list(data) == ["text/plain"]
    assert "100000 items in all" in data["text/plain"]
    assert len(data["text/plain"]) < 3000


def test_many_prints_come_whole_in_few_messages(kernel):
    texts = kernel.texts('for k in 1..150000 { print("λ", k) }')
    assert "".join(texts) == "".join(f"λ {k}\n" for k in range(1, 150001))
    assert len(texts) < 15000


def test_an_error_marks_its_place_in_the_cell(kernel):
    reply, outputs = kernel.run(":vars\nlet a = 1\na + missing\n:help")
    assert (reply["ename"], [output["kind"] for output in outputs]) == ("TypeError", ["error"])
    assert "cell 1:3:5" in traceback(reply)
    line, mark = traceback(reply).splitlines()[2:4]
    assert (mark.index("─"), mark.count("─")) == (line.index("missing"), len("missing"))


def test_commands(kernel, tmp_path):
    script = tmp_path / "saved.tsi"
    assert kernel.texts("let a = 2\n:type a/3\n:vars") == ["Rat\n", "let a: Int\n"]
    assert kernel.texts(f":save {script}\n:reset\n:vars") == [f"saved {script}\n"]
    value, time = kernel.texts(f":load {script}\n:time a + 1")
    assert (value, time[:5]) == ("3", "time:")
    assert "no command `:nonsense`" in kernel.run(":nonsense")[0]["evalue"]
    assert kernel.run(":quit")[0]["payload"][0]["source"] == "ask_exit"
    assert kernel.exit_status() == 0


def test_a_command_takes_code_of_several_lines(kernel):
    assert kernel.texts(":type [1,\n2]\n3") == ["List<Int>\n", "3"]
    printed, time, after = kernel.texts(":time if true {\n    print(1)\n}\n2")
    assert (printed, time[:5], after) == ("1\n", "time:", "2")


def test_a_question_prefers_a_binding(kernel):
    kernel.run("let degree = 4")
    assert kernel.run("degree?")[0]["payload"][0]["data"]["text/plain"] == "let degree: Int"


def test_one_interrupt_stops_all_user_expressions(kernel):
    request = kernel.client.execute("", user_expressions={"a": ENDLESS, "b": ENDLESS})
    waiting = kernel.client.execute("1")
    kernel.wait_for(request, "execute_input")
    kernel.manager.interrupt_kernel()
    values = kernel.reply(request)["user_expressions"].values()
    assert [value["ename"] for value in values] == ["Interrupted"] * 2
    assert kernel.reply(waiting)["status"] == "ok"


def test_an_interrupt_while_idle_stops_nothing(kernel):
    request = kernel.client.session.msg("interrupt_request")
    kernel.client.control_channel.send(request)
    next(answering(request["msg_id"], kernel.client.get_control_msg))
    assert kernel.texts("1") == ["1"]


def test_cursors_count_code_points(kernel):
    before = 'print("λ😀"); hilbert_ser'
    reply = kernel.reply(kernel.client.complete(before + "(I)", len(before)))
    assert reply["matches"] == ["hilbert_series"]
    assert (reply["cursor_start"], reply["cursor_end"]) == (before.index("hil"), len(before))
    assert kernel.reply(kernel.client.complete("1\n:ty"))["matches"] == ["type"]


def test_inspection(kernel):
    def inspect(code, cursor=None):
        return kernel.reply(kernel.client.inspect(code, cursor))["data"].get("text/plain")

    kernel.run("let half = 1/2")
    assert inspect('"😀😀😀"; half + 1', 8) == "let half: Rat"
    assert "fn borel_set(" in inspect("borel_set(x1, ")
    assert inspect("stable") is None


def test_only_stored_cells_count(kernel):
    assert kernel.run("let a = 1")[0]["execution_count"] == 1
    reply, outputs = kernel.run("let b = 2; print(b); b", silent=True)
    assert (reply["execution_count"], outputs) == (1, [])
    reply, outputs = kernel.run("b", store_history=False)
    assert (reply["execution_count"], outputs[0]["data"]["text/plain"]) == (1, "2")
    history = kernel.reply(kernel.client.history(hist_access_type="tail", n=9))["history"]
    assert history == [[1, 1, "let a = 1"]]


def test_user_expressions_leave_ans_alone(kernel):
    reply, _ = kernel.run("5", user_expressions={"good": "ans + 1", "bad": "1/0"})
    assert reply["user_expressions"]["good"]["data"]["text/plain"] == "6"
    assert reply["user_expressions"]["bad"]["status"] == "error"
    assert kernel.texts("ans") == ["5"]


@pytest.mark.parametrize(("stop_on_error", "status"), [(True, "aborted"), (False, "ok")])
def test_a_failure_aborts_the_waiting_cells(kernel, stop_on_error, status):
    failing = kernel.client.execute(ENDLESS, stop_on_error=stop_on_error)
    waiting = kernel.client.execute("1")
    comms = kernel.client.comm_info()
    kernel.wait_for(failing, "stream")
    kernel.manager.interrupt_kernel()
    assert kernel.reply(failing)["status"] == "error"
    assert kernel.reply(waiting)["status"] == status
    assert kernel.reply(comms) == {"status": "ok", "comms": {}}
    assert kernel.texts("2") == ["2"]


@pytest.mark.parametrize("way", ["message", pytest.param("signal", marks=unix_only)])
def test_an_interrupt_keeps_the_bindings(kernel, way):
    kernel.run("var kept = 1")
    for code, sign_of_life in [
        (ENDLESS, "stream"),
        (ENDLESS, "execute_input"),
        ("while kept > 0 { print(kept) }", "stream"),
    ]:
        request = kernel.client.execute(f"kept = 2; {code}")
        kernel.wait_for(request, sign_of_life)
        if way == "signal":
            kernel.manager.signal_kernel(signal.SIGINT)
        else:
            kernel.manager.interrupt_kernel()
        assert kernel.reply(request)["ename"] == "Interrupted"
        assert kernel.texts("kept") == ["1"]


def test_a_search_shows_its_progress_and_then_hides_it(kernel):
    request = kernel.client.execute(ENDLESS_SEARCH)
    first = kernel.wait_for(request, "display_data")
    assert re.fullmatch(r"searching: [\d,]+ graphs found in \d+ s", first["data"]["text/plain"])
    assert kernel.wait_for(request, "update_display_data")["transient"] == first["transient"]
    kernel.manager.interrupt_kernel()
    emptied, cleared, error = kernel.outputs(request)[-3:]
    assert (emptied["data"], emptied["transient"]) == ({}, first["transient"])
    assert (cleared["kind"], error["kind"]) == ("clear_output", "error")


def test_heartbeat_and_control_answer_during_a_cell(kernel):
    kernel.start_endless_cell()
    with kernel.manager.connect_hb() as heart:
        heart.send(b"ping")
        assert heart.poll(PATIENCE * 1000)
        assert heart.recv() == b"ping"
    before = datetime.now(UTC)
    kernel.client.control_channel.send(kernel.client.session.msg("kernel_info_request"))
    info = kernel.client.get_control_msg(timeout=PATIENCE)
    assert info["content"]["implementation"] == "tsi"
    assert before <= info["header"]["date"] <= datetime.now(UTC)
    kernel.client.shutdown(restart=True)
    reply = kernel.client.get_control_msg(timeout=PATIENCE)
    assert reply["content"] == {"status": "ok", "restart": True}
    assert kernel.exit_status() == 0


@pytest.mark.parametrize("now", [False, True])
@pytest.mark.parametrize("transport", ["tcp", pytest.param("ipc", marks=unix_only)])
def test_a_restart_forgets_the_bindings(transport, now, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with started(transport=transport, ip="ipc" if transport == "ipc" else "127.0.0.1") as kernel:
        assert kernel.texts("let a = 1; a") == ["1"]
        kernel.manager.restart_kernel(now=now)
        kernel.client.wait_for_ready(PATIENCE)
        reply, _ = kernel.run("a")
        assert (reply["ename"], reply["execution_count"]) == ("TypeError", 1)


def test_forged_replayed_and_malformed_messages_are_dropped(kernel):
    session = kernel.client.session
    shell = kernel.client.shell_channel.socket
    kernel.run("var runs = 0")

    def increment(signer):
        return signer.serialize(signer.msg("execute_request", {"code": "runs = runs + 1"}))

    def signed(*parts):
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    genuine = increment(session)
    delimiter, signature, *parts = genuine
    for frames in [
        increment(Session(key=b"another key")),
        increment(Session(key=b"")),
        [delimiter, signature, *increment(session)[2:]],
        [delimiter, signature[:-1], *parts],
        genuine,
        genuine,
        [delimiter, signature.upper(), *parts],
        [b""],
        [delimiter],
        genuine[:-1],
        signed(b"\xff", b"{}", b"{}", b"{}"),
        signed(b"[]", b"{}", b"{}", b"{}"),
        signed(b"[" * 100000, b"{}", b"{}", b"{}"),
    ]:
        shell.send_multipart(frames)
    assert kernel.texts("runs") == ["1"]


def test_an_odd_request_gets_an_error(kernel):
    for kind, content in [("execute_request", {"code": 1}), ("unheard_of_request", {})]:
        message = kernel.client.session.msg(kind, content)
        kernel.client.shell_channel.send(message)
        assert kernel.reply(message["msg_id"])["status"] == "error"
    assert kernel.reply(kernel.client.complete("λ", 99))["cursor_end"] == 1


def test_what_is_not_zeromq_is_ignored(kernel):
    for port in kernel.manager.ports:
        with socket.create_connection((kernel.manager.ip, port)) as stray:
            stray.sendall(b"GET / HTTP/1.1\r\n" * 10)
    assert kernel.texts("1") == ["1"]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_it_listens_only_where_it_is_told(kernel):
    process = Path(f"/proc/{kernel.manager.provisioner.pid}")
    owned = {os.readlink(file) for file in (process / "fd").iterdir()}
    tables = [table.read_text() for table in (process / "net").glob("tcp*")]
    rows = [line.split() for table in tables for line in table.splitlines()[1:]]
    listening = {row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in owned}
    host = int.from_bytes(socket.inet_aton(kernel.manager.ip), sys.byteorder)
    assert listening == {f"{host:08X}:{port:04X}" for port in kernel.manager.ports}


@unix_only
def test_it_ends_with_its_parent(tsi, tmp_path):
    file, connection = write_connection_file(str(tmp_path / "kernel.json"), ip="127.0.0.1")
    launch = 'JPY_PARENT_PID=$$ "$0" jupyter kernel "$1" & read line'
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(["sh", "-c", launch, tsi, file], **pipes) as parent:
        with zmq.Context() as context, context.socket(zmq.REQ) as heart:
            heart.linger = 0
            heart.connect(f"tcp://127.0.0.1:{connection['hb_port']}")
            heart.send(b"ping")
            assert heart.poll(PATIENCE * 1000)
        # The kernel shares the pipe, which therefore ends only when both have.
        assert parent.communicate(b"\n", timeout=PATIENCE)[0] == b""


def test_the_tour_runs():
    path = Path(__file__).parents[2] / "examples/tour.ipynb"
    assert not any(cell.get("outputs") for cell in json.loads(path.read_bytes())["cells"])
    notebook = nbclient.execute(nbformat.read(path, as_version=4), timeout=PATIENCE)
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert all(cell.outputs for cell in cells)
    forms = {form for cell in cells for output in cell.outputs for form in output.get("data", {})}
    assert forms == {"text/plain", "text/latex", "image/svg+xml"}
