"""Drives the lab's kernel with Jupyter's client. requests_test.go runs this in an empty folder."""

import os
import signal
import subprocess
import sys
import time
import unittest
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from jupyter_client import KernelManager

PATIENCE = 120
SPIN = 'os.WriteFile("started", nil, 0o600)\ntime.Sleep(time.Hour)'
DEAF = "%%\nsignal.Ignore(os.Interrupt)\n"


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)


def processes() -> dict[int, tuple[int, str]]:
    """Returns the parent and the command of each living process."""
    table = subprocess.check_output(["ps", "-axww", "-o", "pid=,ppid=,stat=,args="], text=True)
    rows = (line.split(None, 3) for line in table.splitlines())
    return {int(row[0]): (int(row[1]), row[-1]) for row in rows if row[2][0] != "Z"}


def descendants(pid: int) -> dict[int, str]:
    table, found = processes(), [pid]
    for parent in found:
        found += [child for child in table if table[child][0] == parent]
    return {pid: table[pid][1] for pid in found if pid in table}


class Kernel:
    def __init__(self) -> None:
        self.manager = KernelManager(kernel_name="gonb")
        self.manager.start_kernel(stderr=subprocess.DEVNULL)
        self.pid = self.manager.provisioner.pid
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(PATIENCE)

    def close(self) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel()

    def answer(self, request: str) -> SimpleNamespace:
        """Returns the reply to the oldest request, with its outputs from busy to idle."""
        reply = self.client.get_shell_msg(timeout=PATIENCE)
        while reply["msg_type"] == "kernel_info_reply":
            reply = self.client.get_shell_msg(timeout=PATIENCE)
        assert reply["parent_header"]["msg_id"] == request, reply
        outputs: list[dict[str, Any]] = []
        while not outputs or outputs[-1].get("execution_state") != "idle":
            output = self.client.get_iopub_msg(timeout=PATIENCE)
            if output["parent_header"].get("msg_id") == request:
                outputs.append(output["content"])
        assert outputs[0] == {"execution_state": "busy"}, outputs
        text = "".join(
            o.get("text") or o.get("evalue") or o.get("data", {}).get("text/plain", "")
            for o in outputs
        )
        return SimpleNamespace(**reply["content"], text=text, outputs=outputs)

    def run(self, cell: str, **options: bool) -> SimpleNamespace:
        return self.answer(self.client.execute(cell, **options))

    def start(self, cell: str, **options: bool) -> str:
        """Returns when the cell has made the file "started"."""
        Path("started").unlink(missing_ok=True)
        request: str = self.client.execute(cell, **options)
        wait_until(Path("started").exists)
        return request

    def interrupt(self) -> None:
        self.client.control_channel.send(self.client.session.msg("interrupt_request", {}))

    def signal(self) -> None:
        self.manager.signal_kernel(signal.SIGINT)


class Case(unittest.TestCase):
    kernel: Kernel

    @classmethod
    def setUpClass(cls) -> None:
        cls.kernel = Kernel()
        cls.addClassCleanup(cls.kernel.close)

    def expect(self, answer: SimpleNamespace, status: str, words: str = "") -> None:
        self.assertEqual(answer.status, status, answer.text)
        self.assertIn(words, answer.text)


class Queue(Case):
    def test_a_failure_aborts_the_queued_cells(self) -> None:
        k = self.kernel
        for cell, words in {
            "%%\nfmt.Println(unknown)": "undefined: unknown",
            "func (": "expected",
            '%%\npanic("oh")': "panic: oh",
            "%%\nos.Exit(3)": "stopped here",
            'import "github.com/stochwave/stochwave/swave/show"\n'
            '%%\nshow.Check(errors.New("no good"))': "no good",
            "%%\n%%": "only one",
        }.items():
            with self.subTest(cell):
                failing = k.client.execute(cell)
                queued = [k.client.execute("!touch ran") for _ in range(3)]
                failed = k.answer(failing)
                self.expect(failed, "error", words)
                for request in queued:
                    self.expect(k.answer(request), "aborted")
                self.assertFalse(Path("ran").exists())
                after = k.run("!echo next")
                self.expect(after, "ok", "next")
                counts = after.execution_count, after.outputs[1]["execution_count"]
                self.assertEqual(counts, (failed.execution_count + 1,) * 2)

    def test_some_failures_abort_nothing(self) -> None:
        k = self.kernel
        for options in {"stop_on_error": False}, {"silent": True}:
            failing, queued = k.client.execute("func (", **options), k.client.execute("!echo next")
            self.expect(k.answer(failing), "error")
            self.expect(k.answer(queued), "ok", "next")
        self.expect(k.run("!exit 4"), "ok", "exit status 4")

    def test_completion_and_inspection_outlast_a_failure(self) -> None:
        k = self.kernel
        k.run("// Wavelength is documented.\nconst Wavelength = 2")
        # GoNB connects to gopls only after 12 s, and gives up on one that is still loading.
        wait_until(lambda: k.answer(k.client.complete("%%\n_ = Wavel")).matches)
        failing, completion = k.client.execute("func ("), k.client.complete("%%\n_ = Wavel")
        self.expect(k.answer(failing), "error")
        self.assertIn("Wavelength", k.answer(completion).matches)
        self.assertIn("Wavelength", str(k.answer(k.client.inspect("%%\n_ = Wavelength", 9)).data))

    def test_input_and_comms_pass_while_a_cell_runs(self) -> None:
        k = self.kernel
        k.client.execute("%with_inputs\n!read word; echo got $word", allow_stdin=True)
        k.client.get_stdin_msg(timeout=PATIENCE)
        messages: dict[str, dict[str, object]] = {
            "comm_open": {"target_name": "gonb_comm", "kernel_id": "", "data": {}},
            "comm_msg": {"data": {"address": "#heartbeat/ping", "value": True}},
        }
        for kind, content in messages.items():
            k.client.shell_channel.send(k.client.session.msg(kind, {"comm_id": "c", **content}))
            while k.client.get_iopub_msg(timeout=PATIENCE)["msg_type"] != "comm_msg":
                pass
        k.client.input("it")
        self.assertEqual(k.client.get_shell_msg(timeout=PATIENCE)["content"]["status"], "ok")
        while "got it" not in str(k.client.get_iopub_msg(timeout=PATIENCE)["content"]):
            pass
        self.assertTrue(k.client.hb_channel.is_beating())

    def test_requests_that_are_unsigned_or_bare_do_no_harm(self) -> None:
        k = self.kernel
        session = k.client.session
        unsigned = session.serialize(session.msg("shutdown_request", {}))
        unsigned[1] = b""
        k.client.shell_channel.socket.send_multipart(unsigned)
        bare = session.msg("execute_request", {"code": "!echo bare"})
        k.client.shell_channel.send(bare)
        self.expect(k.answer(bare["msg_id"]), "ok", "bare")


class Interrupts(Case):
    def stop(self, request: str, interrupt: Callable[[], None], words: str = "interrupted") -> None:
        k = self.kernel
        queued = k.client.execute("!touch ran")
        time.sleep(0.02)
        start = time.monotonic()
        interrupt()
        answer = k.answer(request)
        self.expect(k.answer(queued), "aborted")
        elapsed = time.monotonic() - start
        print(f"{self.id()}: {elapsed:.2f} s")
        self.expect(answer, "error", words)
        self.assertLess(elapsed, 1)
        self.expect(k.run("!echo next"), "ok", "next")
        self.assertFalse(Path("ran").exists())
        self.assertNotIn("sleep 1000", descendants(k.pid).values())

    def test_running_cells(self) -> None:
        k = self.kernel
        for cell, interrupt in {
            "%%\n" + SPIN: k.signal,
            DEAF + 'exec.Command("sleep", "1000").Start()\n' + SPIN: k.interrupt,
            "!touch started; sleep 1000; true\n!touch ran\n%%\n" + SPIN: k.interrupt,
            "!trap '' INT; touch started; sleep 1000 &": k.signal,
            "%%bash\ntouch started; sleep 1000": k.interrupt,
        }.items():
            with self.subTest(cell):
                self.stop(k.start(cell, stop_on_error=False), interrupt)

    def test_a_cell_has_time_for_its_last_words(self) -> None:
        cell = """%%
ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt)
os.WriteFile("started", nil, 0o600)
<-ctx.Done()
time.Sleep(300 * time.Millisecond)
fmt.Println("so far")"""
        self.stop(self.kernel.start(cell), self.kernel.interrupt, "so far")

    def test_a_study_shows_what_it_has(self) -> None:
        k = self.kernel
        request = k.start("""import "github.com/stochwave/stochwave/swave"
import "github.com/stochwave/stochwave/swave/show"
%%
p := swave.Problem{Mesh: swave.Interval(8), T: 1, Noise: swave.SineModes(1), Sigma: swave.Expr("1")}
os.Create("started")
show.Result(swave.EnergyTrace(p, swave.Euler{}, swave.Settings{Step: 0.01, Samples: 1e8}))""")
        time.sleep(0.7)
        self.stop(request, k.interrupt, "samples")

    def test_a_flood_of_output(self) -> None:
        cell = '%%\nos.Create("started")\nfor {\nfmt.Println("again")\n}'
        self.stop(self.kernel.start(cell), self.kernel.interrupt)

    def test_gonb_itself_hangs(self) -> None:
        os.mkfifo("pipe")
        self.stop(self.kernel.start("!touch started\n%capture -a pipe"), self.kernel.interrupt)

    def test_each_tool(self) -> None:
        k = self.kernel
        path = k.run("!echo -n $PATH").text
        for tool, step in ("goimports", "-w"), ("go", "get"), ("go", "build"):
            with self.subTest(step):
                slow = Path(step.strip("-"), tool).absolute()
                slow.parent.mkdir()
                slow.write_text(
                    f'#!/bin/sh\n[ $1 = {step} ] && touch "{Path.cwd()}/started" && sleep 1000\n'
                    f'PATH="{path}" exec {tool} "$@"\n'
                )
                slow.chmod(0o700)
                k.run(f'%env PATH "{slow.parent}:{path}"')
                self.stop(k.start('%%\nos.Create("ran")'), k.interrupt)
        k.run(f'%env PATH "{path}"')

    def test_at_any_moment(self) -> None:
        for delay in 0, 0.05, 0.1, 0.2, 0.4:
            request = self.kernel.client.execute(f"%%\n_ = {time.time_ns()}\n" + SPIN)
            time.sleep(delay)
            self.stop(request, self.kernel.interrupt)

    def test_before_gonb_is_ready(self) -> None:
        k = self.kernel
        k.run("!kill -9 $PPID")
        self.stop(k.client.execute("!touch ran"), k.interrupt)

    def test_while_idle(self) -> None:
        k = self.kernel
        k.run("const kept = 7")

        def gopls() -> list[int]:
            return [p for p, name in descendants(k.pid).items() if "gopls -listen" in name]

        before = gopls()
        self.stop(k.start("!touch started; sleep 1000"), k.signal)
        k.signal()
        time.sleep(0.05)
        k.interrupt()
        self.assertEqual(k.client.get_control_msg(timeout=PATIENCE)["msg_type"], "interrupt_reply")
        time.sleep(0.05)
        self.expect(k.run("%%\nfmt.Println(kept)"), "ok", "7")
        self.assertTrue(before and gopls() == before)


class OddCells(Case):
    def test_cells_that_run(self) -> None:
        for cell, words in {
            "": "",
            "% \n! ": "",
            "  %%\r\nfmt.Println(6 * 7)\r\n": "42",
            "%%\nfmt.Print(`a\n  %% b`)": "a\n  %% b",
            'var n = flag.Int("n", 0, "")\n%% -n=3 // three\nfmt.Println(*n)': "3",
            "// a long cell\n" * 100_000 + "%%\nfmt.Println(1)": "1",
        }.items():
            with self.subTest(cell[:50]):
                self.expect(self.kernel.run(cell), "ok", words)

    def test_cells_that_are_refused(self) -> None:
        for cell, words in {
            "%%\nx := 1\n%%\n_ = x": "Line 3: %%\n  A cell has only one",
            "%% fmt.Println(1)": "Move it to the next line",
            "%%\n\0": "NUL",
        }.items():
            with self.subTest(cell):
                self.expect(self.kernel.run(cell), "error", words)

    def test_gonb_comes_back_with_its_memory(self) -> None:
        k = self.kernel
        k.run("%env COLOUR red\nvar a, gone = 1, 2\n!echo >>once")
        k.run('func b() int { return 2 }\n%%\nos.Mkdir("made", 0o700)\nos.Exit(1)')
        k.run("var a = unknown")
        k.run("%rm gone")
        os.rmdir("made")
        for cell in "%%script", "%cd ~nobody-has-this-name", "!kill $PPID; sleep 1000":
            with self.subTest(cell):
                self.expect(k.run(cell), "error", "started again")
        self.assertEqual(k.answer(k.client.complete("%execute\nx")).matches, [])
        answer = k.run('%%\nfmt.Println(a, b(), os.Getenv("COLOUR"))')
        self.expect(answer, "ok", "1 2 red")
        self.assertEqual(answer.outputs[1]["execution_count"], answer.execution_count)
        self.expect(k.run("%%\n_ = gone"), "error", "Line 2: _ = gone\n  undefined")
        self.assertEqual(Path("once").read_text(), "\n")
        self.assertFalse(Path("made").exists())


def start_family(kernel: Kernel) -> tuple[list[int], list[str]]:
    """Returns the kernel's processes, among them a deaf cell and its children, and its folders."""
    folders = kernel.run("!echo $GONB_TMP_DIR $SWAVE_KERNEL_STATE").text.split()
    kernel.start(
        DEAF + 'child := exec.Command("sleep", "1000")\n'
        "child.SysProcAttr = &syscall.SysProcAttr{Setsid: true}\nchild.Start()\n" + SPIN
    )
    family = descendants(kernel.pid)
    assert "sleep 1000" in family.values() and "gopls" in str(family), family
    return list(family), folders


class Processes(unittest.TestCase):
    def expect_gone(self, pids: list[int], folders: list[str]) -> None:
        wait_until(lambda: not set(pids) & set(processes()))
        self.assertEqual([f for f in folders if os.path.exists(f)], [])

    def test_the_end_of_the_kernel(self) -> None:
        ends: list[Callable[[Kernel], None]] = [
            lambda k: k.manager.restart_kernel(),
            lambda k: k.manager.signal_kernel(signal.SIGKILL),
            lambda k: k.manager.signal_kernel(signal.SIGTERM),
        ]
        for end in ends:
            kernel = Kernel()
            self.addCleanup(kernel.close)
            family = start_family(kernel)
            end(kernel)
            self.expect_gone(*family)

    def test_the_death_of_the_server(self) -> None:
        with subprocess.Popen([sys.executable, __file__, "serve"], stdout=subprocess.PIPE) as server:
            assert server.stdout
            pids, folders = (server.stdout.readline().decode().split() for _ in range(2))
            server.kill()
        self.assertTrue(pids)
        self.expect_gone([int(pid) for pid in pids], folders)


if sys.argv[1:] == ["serve"]:
    served = Kernel()
    for items in start_family(served):
        print(*items, flush=True)
    time.sleep(PATIENCE)
else:
    unittest.main()
