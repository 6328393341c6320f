"""The dense steps of a Cholesky factorisation, in place, by SciPy's LAPACK.

SciPy's Python wrappers copy every block and hold the interpreter's lock. The entry points that it
publishes for Cython do neither, so two threads can factorise side by side.
"""

import ctypes
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

from scipy.linalg import cython_blas, cython_lapack
from threadpoolctl import ThreadpoolController

from gearstress.errors import SolveError
from gearstress.geometry.curves import Array

_ONE, _MINUS_ONE = (ctypes.pointer(ctypes.c_double(value)) for value in (1, -1))
_SINGLE_ONE = ctypes.pointer(ctypes.c_float(1))
_MOST_ONE_BY_ONE = 3


def one_thread() -> AbstractContextManager[object]:
    """A context in which BLAS uses one thread: faster at this size, and the same bits each time."""
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()


def eliminate(front: Array, pivots: int) -> None:
    """One step of block Cholesky on the lower triangle of a matrix in Fortran order.

    Its first `pivots` columns become the factor's, and the rest the update that they leave.
    """
    size, start, failed = len(front), front.ctypes.data, ctypes.c_int64()
    below, update = start + 8 * pivots, start + 8 * pivots * (size + 1)
    count, rest, stride = _integer(pivots), _integer(size - pivots), _integer(size)
    _routine("dpotrf", 5)(b"L", count, start, stride, ctypes.byref(failed))
    if failed:
        raise SolveError("The stiffness matrix is singular: the model is not held.")
    if size > pivots:
        dtrsm, dsyrk = _routine("dtrsm", 11), _routine("dsyrk", 10)
        dtrsm(b"R", b"L", b"T", b"N", rest, count, _ONE, start, stride, below, stride)
        dsyrk(b"L", b"N", rest, count, _MINUS_ONE, below, stride, _ONE, update, stride)


def divide_by(columns: Array, rows: Array, transposed: bool) -> None:
    """Solve with the triangle at the head of `columns` (Fortran order), for `rows` (C order)."""
    is_double, (count, cases) = rows.itemsize == 8, rows.shape
    triangle, size = (columns.ctypes.data, _integer(len(columns))), _integer(count)
    start, stride = right = rows.ctypes.data, _integer(cases)
    if cases <= _MOST_ONE_BY_ONE:
        solve, way = _routine("dtrsv" if is_double else "strsv", 8), b"T" if transposed else b"N"
        for case in range(cases):
            solve(b"L", way, b"N", size, *triangle, start + case * rows.itemsize, stride)
    else:
        name, alpha = ("dtrsm", _ONE) if is_double else ("strsm", _SINGLE_ONE)
        way = b"N" if transposed else b"T"  # LAPACK sees `rows` transposed
        _routine(name, 11)(b"R", b"L", way, b"N", stride, size, alpha, *triangle, *right)


@cache
def _integer(value: int) -> Any:
    """A pointer to an integer. The low half comes first, so LAPACK may read 32 bits or 64."""
    return ctypes.pointer(ctypes.c_int64(value))


@cache
def _routine(name: str, arguments: int) -> Any:
    module: Any = cython_lapack if name == "dpotrf" else cython_blas
    capsule, api, address = module.__pyx_capi__[name], ctypes.pythonapi, ctypes.c_void_p
    name_of = ctypes.PYFUNCTYPE(address, ctypes.py_object)(("PyCapsule_GetName", api))
    opened = ctypes.PYFUNCTYPE(address, ctypes.py_object, address)(("PyCapsule_GetPointer", api))
    return ctypes.CFUNCTYPE(None, *[address] * arguments)(opened(capsule, name_of(capsule)))
