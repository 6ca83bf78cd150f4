"""What only a process of its own shows of the command. The rest is in cli/tests."""

import gzip
import os
import pty
import resource
import signal
import subprocess
import time

import pytest
from shell import COMMAND, attempt, run

NUMBERS = "".join(f"{number}\n" for number in range(1_000_000))


def shell(script, folder):
    return attempt("bash", "-c", script, COMMAND, cwd=folder, LC_ALL="C")


def test_help_ends_with_examples():
    for verb in [], ["solve"], ["decide"], ["thin"], ["cost"]:
        assert run(COMMAND, *verb, "--help").endswith("  lrdisp cost panel.bim\n")


def test_a_closed_pipe_ends_quietly(tmp_path):
    done = shell('seq 999999 | $0 thin --spacing 1 | head -1; echo "${PIPESTATUS[1]}"', tmp_path)
    assert (done.stdout, done.stderr) == ("1\n0\n", "")


def test_a_pipe_longer_than_its_buffer_comes_back_whole(tmp_path):
    shell("seq 0 999999 | $0 thin --spacing 1 -o all.gz", tmp_path)
    assert gzip.decompress((tmp_path / "all.gz").read_bytes()).decode() == NUMBERS
    done = shell("seq 0 999999 | TMPDIR=/no/such $0 thin --spacing 1", tmp_path)
    assert (done.returncode, done.stdout) == (2, "") and "TMPDIR" in done.stderr


@pytest.mark.parametrize("name", ["out.txt", "out.gz"])
def test_a_full_disk_leaves_the_target(tmp_path, name):
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    (tmp_path / "in").write_text(NUMBERS)
    (tmp_path / name).write_text("old")
    command = [COMMAND, "thin", "--spacing", "1", "in", "-o", name]
    done = subprocess.run(command, cwd=tmp_path, preexec_fn=limit, capture_output=True)
    assert done.returncode == 2 and b"cannot write" in done.stderr
    assert (tmp_path / name).read_text() == "old" and len(os.listdir(tmp_path)) == 2
    assert shell("$0 thin --spacing 1 in >/dev/full", tmp_path).returncode == 2


def test_a_kill_while_writing_leaves_the_target(tmp_path):
    (tmp_path / "in").write_text(NUMBERS)
    (tmp_path / "out").write_text("old")
    # The limit kills it by a signal, once 50 blocks are written.
    done = shell("ulimit -c 0 -f 50; exec $0 thin --spacing 1 in -o out", tmp_path)
    assert done.returncode == -signal.SIGXFSZ and (tmp_path / "out").read_text() == "old"


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("(echo 'a,b'; echo '1,\"'; yes 2,3) | $0 cost --at a", "line 2: the row is longer than"),
        ("$0 cost /dev/zero", "binary"),
        ("$0 cost .", "directory"),
        ("ulimit -v 60000; seq 9999999 | $0 cost", "out of memory"),
    ],
)
def test_input_with_no_end_or_no_room(tmp_path, script, message):
    done = shell(script, tmp_path)
    assert (done.returncode, done.stdout) == (2, "") and message in done.stderr


def test_a_vcf_of_half_a_million_samples(tmp_path):
    header = "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT".replace(" ", "\t") + "\tS" * 500_000
    calls = "\t0/1:12,14:26:99:255,0,255" * 500_000
    rows = [header, *(f"1\t{at}\t.\tA\tC\t.\t.\t.\tGT{calls}" for at in (1, 2, 9))]
    (tmp_path / "wide.vcf").write_text("\n".join(rows))
    assert run(COMMAND, "solve", "-k", "2", tmp_path / "wide.vcf").split("\n") == [
        rows[at] for at in (0, 1, 3)
    ]


@pytest.mark.parametrize(("terminal", "flags"), [(True, []), (True, ["-q"]), (False, [])])
def test_a_long_read_shows_progress_on_a_terminal_only(terminal, flags):
    ours, theirs = pty.openpty() if terminal else os.pipe()
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": theirs}
    with subprocess.Popen([COMMAND, "cost", *flags], env={"TERM": "xterm"}, **pipes) as process:
        for _ in range(2):
            process.stdin.write(b"1\n" * 100_000)
            process.stdin.flush()
            time.sleep(0.6)
    os.write(theirs, b"end")
    assert (b"iB" in os.read(ours, 1 << 16)) == (terminal and not flags)
