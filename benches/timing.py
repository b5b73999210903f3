"""Times whole processes."""

import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
WORK = ROOT / "target/bench"
PLOTC = WORK / "plotc"
ENVIRONMENT = dict(os.environ)

Command = Sequence[object]


@dataclass
class Result:
    seconds: float
    mebibytes: float


def build_plotc() -> None:
    """Leaves a copy, as `cargo install` would: the file that the linker wrote is slower to map."""
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
    WORK.mkdir(exist_ok=True)
    shutil.copy(ROOT / "target/release/plotc", PLOTC)


def run(command: Command) -> float:
    """The seconds taken. `posix_spawn` adds less to a short run than `subprocess` does."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile() as log:
        streams = [(os.POSIX_SPAWN_DUP2, log.fileno(), stream) for stream in (1, 2)]
        program = shutil.which(words[0]) or words[0]

        start = time.perf_counter()
        process_id = os.posix_spawn(program, words, ENVIRONMENT, file_actions=streams)
        _, status = os.waitpid(process_id, 0)
        seconds = time.perf_counter() - start

        if status != 0:
            log.seek(0)
            raise RuntimeError(f"{words[:3]} failed: {log.read().decode()}")
    return seconds


def peak_memory(command: Command) -> float:
    """From GNU time. Python's own measure of a child would include Python's memory."""
    report = WORK / f"memory-{os.getpid()}.txt"
    run(["time", "--format=%M", f"--output={report}", *command])
    kibibytes = int(report.read_text())
    report.unlink()
    return kibibytes / 1024


def compare(
    commands: dict[str, Command], rounds: int, before: Callable[[str], None] = lambda _: None
) -> dict[str, Result]:
    """Runs the commands in turn, so that a drift in the machine's speed touches all alike."""
    memory = {name: peak_memory(command) for name, command in commands.items()}
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            before(name)
            times[name].append(run(command))
    return {name: Result(statistics.median(times[name]), memory[name]) for name in commands}


def print_row(*cells: str) -> None:
    """Prints a row of a Markdown table at once, since the next may take minutes."""
    print("|", " | ".join(cells), "|", flush=True)
