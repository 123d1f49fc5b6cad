"""An array that the thesis's listings can compare with a list.

They write `assert decoded == source`. A plain numpy array answers `==` with one truth value for
each symbol, and raises an error when `assert` asks for a single one.
"""

from typing import Any

import numpy as np


class ComparableArray(np.ndarray[Any, Any]):
    """An ordinary array, except that the result of its `==` is true if all of that result is."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: object, **options: Any) -> Any:  # noqa: ANN401
        if "out" in options:
            options["out"] = tuple(map(_plain, options["out"]))
        if ufunc in (np.equal, np.not_equal) and method == "__call__" and _differ_in_length(inputs):
            # NumPy would repeat a sequence of one symbol, and so find [0, 0, 0] equal to [0].
            return np.bool_(ufunc is np.not_equal)
        result = getattr(ufunc, method)(*map(_plain, inputs), **options)
        is_comparison = ufunc is np.equal and isinstance(result, np.ndarray)
        return result.view(Equality) if is_comparison else result

    def __repr__(self) -> str:
        return repr(np.asarray(self))


class Equality(ComparableArray):
    """The result of comparing two sequences symbol by symbol."""

    def __bool__(self) -> bool:
        return bool(np.asarray(self).all())


def _differ_in_length(operands: tuple[Any, ...]) -> bool:
    first, second = (np.shape(operand) for operand in operands)
    return len(first) == len(second) == 1 and first != second


def _plain(value: object) -> object:
    return np.asarray(value) if isinstance(value, ComparableArray) else value
