"""Made-up results tables, so that every answer is known and nothing is measured."""

from __future__ import annotations

import csv
import io
from dataclasses import dataclass

Row = dict[str, object]

HOSTILE_NAMES = [
    'a<b>&"c,\\|_%.txt',
    "</template></script><script>window.ran=1</script>",
    '"><img src=x onerror=window.ran=1>',
]


def row(codec: str, size: int, encode_ms: float, decode_ms: float, **columns: object) -> Row:
    """Return a megabyte brought to `size` bytes, with a spread of 1% in its times."""
    known: Row = {
        "input": "data",
        "input_bytes": 1_000_000,
        "input_sha256": "a" * 64,
        "codec": codec,
        "status": "ok",
        "compressed_bytes": size,
        "timed_as": "call",
        "timing": "fresh",
    }
    for way, ms in [("encode", encode_ms), ("decode", decode_ms)]:
        known |= {
            f"{way}_ns": round(ms * 1e6),
            f"{way}_ns_mad": round(ms * 1e4),
            f"{way}_samples": 15,
            f"{way}_peak_heap_bytes": 2_000_000,
            f"{way}_working_heap_bytes": 1_000_000,
            f"{way}_stack_bytes": 0,
        }
    return known | columns


@dataclass(frozen=True)
class Run:
    """A results table, and the plan to report it with, if any."""

    table: str
    plan: str = ""


def run(rows: list[Row], plan: str = "") -> Run:
    """Return the run of `rows`."""
    text = io.StringIO()
    writer = csv.DictWriter(text, list({column: None for one in rows for column in one}))
    writer.writeheader()
    writer.writerows(rows)
    return Run(text.getvalue(), plan)


CHOICE = run(
    [
        row("store", 1_000_000, 0.01, 0.01, encode_working_heap_bytes=64),
        # Its memory shows as 16.5 KiB, and its ratio lies exactly between two roundings.
        row("lz4", 562_500, 2, 0.4, encode_working_heap_bytes=16_920),
        # Slightly faster than lz4, so noise decides its place on the front.
        row("snappy", 570_000, 1.98, 0.9),
        row("fastlz:level=1", 580_000, 3, 2, encode_peak_heap_bytes=259, encode_stack_bytes=65_536),
        row("zstd:level=1", 400_000, 4, 1, encode_samples=1),
        row("zstd:level=3", 350_000, 6, 1.1, reference_ns=1500, steady_reference_ns=1000),
        row("zstd:level=19", 300_000, 300, 1.2, dictionary_bytes=4096),
        row("xz:level=6", 300_000, 303, 12),
        row("lz77:window=4k,lookahead=16", 640_000, 20, 3),
        row("lz77:window=64k,lookahead=16", 520_000, 25, 3),
        row("lz77:window=8k,lookahead=4k", 700_000, 22, 3),
        row("tool", 310_000, 50, 9, timed_as="process"),
    ]
)

NOTHING_SHRINKS = run([row("lzw", 1_400_000, 9, 5), row("lz4", 1_091_000, 2, 1)])

UNTIMED = run([row(codec, 500_000, 1, 1, decode_ns="") for codec in ["lzw", "lz4"]])

ALL_ALIKE = run([row(f"zstd:level={level}", 500_000, 10, 1) for level in range(1, 9)])

MANY_INPUTS = run(
    [
        row(codec, 1000 * number + extra, 1, 1, input=f"f{number}", input_sha256=f"{number:064x}")
        for number in range(1, 251)
        for codec, extra in [("lzw", 0), ("fano", 1)]
    ]
)

WIDE = run(
    [
        row(
            "lzss:window=32k,lookahead=258,parse=optimal,entropy=arithmetic",
            400_000,
            1,
            1,
            input="long" * 15 + str(number),
            block_bytes=4096,
            timed_as="process",
            machine=f"machine {number % 2}",
            encode_peak_rss_bytes=2**30,
            decode_peak_rss_bytes=1024 * (700_000 + number),
        )
        for number in range(10)
    ]
)

HOSTILE = run(
    [row(name, 300_000 + place, 1, 1) for place, name in enumerate(HOSTILE_NAMES)]
    # Enough lines that the last ones travel as text.
    + [
        row(f"{number} {HOSTILE_NAMES[1]}", 1, 1, 1, status="failed", error=HOSTILE_NAMES[2])
        for number in range(210)
    ],
    """
    link = '1mbit'
    [[claim]]
    id = 'c'
    text = '<img src=x onerror=window.ran=1>'
    [[claim.check]]
    rule = 'round-trip'
    """,
)

STUDY = run(
    [
        row(f"lz77:window={window},lookahead=16", size, 1e7 / size, 3, input=name)
        for name in ["a-long-name-for-a-text.txt", "picture.bmp"]
        for window, size in [("1k", 700_000), ("4k", 600_000), ("64k", 500_000)]
    ],
    """
    memory = 'peak-heap'
    [[figure]]
    id = 'time'
    metric = 'encode-time'
    [[claim]]
    id = 'good'
    text = 'It is small'
    [[claim.check]]
    rule = 'value'
    below = 1
    [[claim]]
    id = 'bad'
    text = 'It is tiny'
    [[claim.check]]
    rule = 'value'
    below = 0.1
    """,
)
