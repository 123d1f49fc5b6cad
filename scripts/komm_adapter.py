#!/usr/bin/env python3
"""Run one of Komm's Lempel-Ziv codes from standard input to standard output.

Komm (https://komm.dev, GPL) is installed separately and only called through its public
classes. Its bits are packed most significant first and padded with zeros, with no header,
so a stream can be compared byte for byte with that of `experiments compress --raw`.
"""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from collections.abc import Sequence

BYTE_VALUES = 256


def width(count: int) -> int:
    """Return the number of bits that tell `count` values apart."""
    return (count - 1).bit_length()


def unpadded_length(bits: Sequence[int], code: str, search: int, lookahead: int) -> int:
    """Return where the last token ends: Komm refuses the padding as an incomplete token.

    This only steps over the fields. Trying each of the eight paddings on Komm would be
    shorter, but would charge Komm for several decodings.
    """
    total, end, index = len(bits), 0, 0
    pointer = width(search) + width(lookahead)
    if code == "lz77":
        return total - total % (pointer + 8)
    while end < total:
        if code == "lzss":
            size = 1 + (pointer if bits[end] else 8)
        elif code == "lzw":
            size = width(BYTE_VALUES + index)
        else:
            size = width(index + 1) + 8
        if end + size > total:
            # LZ78 may end with an index alone. It is never 0, so it cannot pass for padding.
            return end + size - 8 if code == "lz78" and any(bits[end:]) else end
        end += size
        index += 1
    return end


def arguments() -> argparse.Namespace:
    """Read and check the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["compress", "decompress"])
    parser.add_argument("code", choices=["lz77", "lzss", "lz78", "lzw"])
    parser.add_argument("--window", type=int, default=8192, help="in bytes (default 8192)")
    parser.add_argument("--lookahead", type=int, default=16, help="in bytes (default 16)")
    args = parser.parse_args()
    if not 0 < args.lookahead < args.window:
        parser.error("--lookahead must be at least 1 and less than --window")
    return args


def main() -> None:
    """Code standard input as the command line says."""
    args = arguments()
    try:
        import komm
        import numpy as np
    except ImportError as error:
        sys.exit(f"Komm is not installed for {sys.executable} ({error}): run `pip install komm`")

    search = args.window - args.lookahead
    data = np.frombuffer(sys.stdin.buffer.read(), dtype=np.uint8)
    coder: Any
    try:
        if args.code in ("lz77", "lzss"):
            windowed = komm.LempelZiv77Code if args.code == "lz77" else komm.LempelZivSSCode
            coder = windowed(
                search_size=search, lookahead_size=args.lookahead, source_cardinality=BYTE_VALUES
            )
        else:
            phrased = komm.LempelZiv78Code if args.code == "lz78" else komm.LempelZivWelchCode
            coder = phrased(BYTE_VALUES)
    except (AttributeError, TypeError) as error:
        sys.exit(f"this Komm has another interface ({error}): run `pip install komm==0.37.0`")

    try:
        if args.action == "compress":
            output = np.packbits(coder.encode(data.astype(int)))
        else:
            bits = np.unpackbits(data)
            end = unpadded_length(bits.tobytes(), args.code, search, args.lookahead)
            output = coder.decode(bits[:end].astype(int)).astype(np.uint8)
    except (ValueError, LookupError) as error:
        sys.exit(f"Komm cannot {args.action} this input: {error}")
    sys.stdout.buffer.write(output.tobytes())


if __name__ == "__main__":
    main()
