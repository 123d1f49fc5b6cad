"""What the module promises beyond Komm's behaviour."""

import array
import doctest
import os
import re
import subprocess
import sys
import threading
import zlib
from pathlib import Path

import numpy as np
import pytest

import lempelziv

ROOT = Path(__file__).parents[3]
ALICE = (ROOT / "corpora/data/alice29.txt").read_bytes()


def test_the_thesis_listings_run():
    code = lempelziv.LempelZiv77Code(
        window_size=13, lookahead_size=6, source_cardinality=256, target_cardinality=2
    )
    source = list(b"cabracadabrarrarrad")
    assert code.decode(code.encode(source)) == source
    assert code.tokens_to_source(code.source_to_tokens(source)) == source
    assert not bool(code.decode(code.encode(source)) == source[::-1])

    code = lempelziv.LempelZiv77Code(
        window_size=13, lookahead_size=6, source_cardinality=256, search_buffer=source[:7]
    )
    tokens = [(6, 0, 100), (0, 4, 114), (4, 5, 100)]
    np.testing.assert_equal(code.source_to_tokens(source[7:]), tokens)
    np.testing.assert_equal(code.tokens_to_source(tokens), source[7:])
    np.testing.assert_equal(code.decode(code.encode(source[7:])), source[7:])


def test_sequences_of_different_lengths_are_never_equal():
    code = lempelziv.LempelZiv77Code(window_size=13, lookahead_size=6, source_cardinality=6)
    for source, other in [([0, 0, 0], [0]), ([], [5]), ([0], [0, 0]), ([1, 2, 3], [1, 2])]:
        decoded = code.decode(code.encode(source))
        assert not bool(decoded == other)
        assert not bool(other == decoded)
        assert decoded != other


def test_what_the_listings_compare_is_otherwise_an_ordinary_array():
    code = lempelziv.LempelZiv77Code(window_size=13, lookahead_size=6, source_cardinality=3)
    decoded = code.decode(code.encode([1, 2, 2]))
    assert (repr(decoded), decoded.dtype) == ("array([1, 2, 2])", np.int64)
    assert (type(decoded + 1), type(decoded.sum())) == (np.ndarray, np.int64)
    assert decoded[decoded == 2].tolist() == [2, 2]
    decoded += 1
    assert decoded.tolist() == [2, 3, 3]


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({}, TypeError, "search_size or window_size"),
        ({"search_size": 7, "window_size": 13}, TypeError, "not both"),
        ({"window_size": 6}, ValueError, "window_size is 6, but must be from 7"),
        ({"window_size": 2**70}, ValueError, "to 67108864"),
        ({"search_size": 2**40}, ValueError, "search_size"),
        ({"search_size": 1, "search_buffer": [3]}, ValueError, "3 at position 0"),
        ({"search_size": 1, "search_buffer": [0.5]}, TypeError, "whole numbers"),
    ],
)
def test_a_window_that_cannot_be_is_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        lempelziv.LempelZiv77Code(lookahead_size=6, source_cardinality=3, **arguments)


def test_a_changed_search_buffer_takes_effect():
    code = lempelziv.LempelZiv77Code(search_size=2, lookahead_size=3, source_cardinality=256)
    code.search_buffer[:] = [5, 6]
    assert code.target_to_tokens(code.encode([5, 6, 7])) == [(0, 2, 7)]


@pytest.mark.parametrize("kind", [lempelziv.LempelZiv78Code, lempelziv.LempelZivWelchCode])
def test_the_largest_alphabets_work(kind):
    source = [sys.maxsize - 1, 0] * 9
    for code in [kind(sys.maxsize), kind(sys.maxsize, sys.maxsize), kind(sys.maxsize, 3)]:
        assert code.decode(code.encode(source)).tolist() == source


def test_a_token_that_does_not_fit_is_refused_and_not_cut_to_size():
    code = lempelziv.LempelZiv77Code(search_size=5, lookahead_size=3, source_cardinality=3)
    with pytest.raises(ValueError, match="token 1 has a pointer"):
        code.tokens_to_target([(0, 0, 0), (8, 0, 0)])


@pytest.mark.parametrize("name", lempelziv.codecs())
def test_every_codec_restores_its_input_and_notices_damage(name):
    for data in [b"", b"a", ALICE[:5000]]:
        assert lempelziv.decompress(lempelziv.compress(data, name)) == data
    packed = lempelziv.compress(ALICE[:200], name)
    for at in range(len(packed)):
        for damaged in [packed[:at], packed[:at] + bytes([packed[at] ^ 4]) + packed[at + 1 :]]:
            with pytest.raises(ValueError, match="cannot decompress"):
                lempelziv.decompress(damaged)


def test_the_command_lines_files_open():
    fixtures = ROOT / "experiments/tests/fixtures"
    for name in lempelziv.codecs():
        stored = min(fixtures.glob(f"{name}[._]*")).read_bytes()
        assert lempelziv.decompress(stored) == (fixtures / "original.txt").read_bytes()


def test_any_bytes_like_object_is_taken():
    grid = np.arange(60, dtype=np.int16).reshape(6, 10)
    for data in [bytearray(b"ab"), memoryview(b"abcd")[::2], array.array("i", [1]), grid, grid.T]:
        packed = lempelziv.compress(data, "lzw")
        assert lempelziv.decompress(memoryview(packed)) == memoryview(data).tobytes()


@pytest.mark.parametrize(
    ("data", "spec", "error", "message"),
    [
        ("text", "lzw", TypeError, "bytes-like"),
        (b"", None, TypeError, "str"),
        (b"", "lzv", ValueError, "lzw"),
        (b"", "lz77:window=1", ValueError, "window"),
        (np.broadcast_to(np.uint8(0), 2**40), "lzw", ValueError, "limit"),
    ],
    ids=["text", "no spec", "unknown codec", "bad key", "too long"],
)
def test_bad_calls_of_compress_are_refused(data, spec, error, message):
    with pytest.raises(error, match=message):
        lempelziv.compress(data, spec)


def test_huge_sizes_are_refused():
    code = lempelziv.LempelZivWelchCode(2)
    for source in [np.broadcast_to(0, 2**40), range(2**70)]:
        with pytest.raises(ValueError, match="limit"):
            code.encode(source)
    # Each token is one symbol longer than the last, so these stand for five billion.
    with pytest.raises(ValueError, match="stand for over"):
        code.tokens_to_source([0, *range(2, 100_000)])


def stating_length(packed, length):
    """The container with another original length, and a header checksum to match."""
    at = 7 + int.from_bytes(packed[5:7], "little")
    header = packed[:at] + length.to_bytes(8, "little") + packed[at + 8 : at + 24]
    return header + zlib.crc32(header).to_bytes(4, "little") + packed[at + 28 :]


def test_a_container_that_states_a_huge_length_is_refused():
    with pytest.raises(ValueError, match="over the limit"):
        lempelziv.decompress(stating_length(lempelziv.compress(b"abc", "lzw"), 2**63))


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on the address space")
@pytest.mark.parametrize(
    "call",
    [
        "LempelZivWelchCode(2).tokens_to_source([0, *range(2, 50_000)])",
        "LempelZiv78Code(256).encode(bytearray(200_000_000))",
        "LempelZiv78Code(3).source_to_tokens(bytearray(20_000_000))",
        "compress(bytes(200_000_000), 'hashlz:effort=best')",
    ],
)
def test_a_lack_of_memory_raises_and_does_not_end_the_interpreter(call):
    program = (
        "import resource; from lempelziv import *\n"
        "resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))\n"
        f"try: {call}\n"
        "except MemoryError: print('raised')"
    )
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, env=environment)
    assert (run.returncode, run.stdout) == (0, b"raised\n"), run.stderr


LZW = lempelziv.LempelZivWelchCode(256)
LONG = np.frombuffer(ALICE * 4, np.uint8)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (lempelziv._native.compress, (LONG.tobytes(), "lzw")),
        (lempelziv._native.decompress, (lempelziv.compress(LONG, "arithmetic"),)),
        (lempelziv._native.encode_bits, ("lzw", LONG)),
        (LZW._stages().source_to_tokens, (LONG.astype(np.uintp),)),
        (LZW._stages().decode, (LZW.encode(LONG).astype(np.uintp),)),
    ],
    ids=["compress", "decompress", "encode", "source_to_tokens", "decode"],
)
def test_another_thread_runs_during_a_native_call(function, arguments):
    # With this interval a thread keeps the GIL until it gives it up. The calls are the native
    # ones, because numpy gives it up too while the Python side checks an array.
    interval, start, ran = sys.getswitchinterval(), threading.Event(), []
    other = threading.Thread(target=lambda: start.wait() and ran.append(True))
    sys.setswitchinterval(1000)
    try:
        other.start()
        start.set()
        for _ in range(200):
            if not ran:
                function(*arguments)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_the_examples_in_our_docstrings_pass():
    modules = [lempelziv, lempelziv._container, lempelziv._dictionary, lempelziv._windowed]
    for module in modules:
        failed, attempted = doctest.testmod(module)
        assert failed == 0 < attempted, module


def test_the_manuals_page_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("alice.txt").write_bytes(ALICE)
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S):
        exec(block, names)
    ratios = re.findall(r"^\d+ (0\.\d+)$", capsys.readouterr().out, re.M)
    assert len(ratios) == 6 and ratios == sorted(ratios, reverse=True)
