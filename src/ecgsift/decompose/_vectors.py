"""Eight doubles as one value in compiled code, with + - * / lane by lane.

LLVM splits a vector to fit whatever registers a processor has. Only `permute` asks which it is.
"""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from llvmlite import ir
from numba import njit, types
from numba.core.cgutils import get_or_insert_function
from numba.core.registry import cpu_target
from numba.core.typing import templates
from numba.cpython.unsafe import numbers
from numba.extending import intrinsic, lower_builtin, models, register_model

LANES = 8
WORD = 64  # samples in a bit mask

_njit: Any = njit  # its stubs lack the options below
# For functions that only other compiled functions call. They allocate nothing.
_inner = partial(
    _njit, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False
)
inner = _inner(fastmath={"contract"})
inner_sum = _inner(fastmath={"contract", "reassoc"})  # may add in any order, and so in vectors
trailing_zeros: Any = numbers.trailing_zeros
unsigned = np.uint64  # such an index spares Numba's test for a negative one

_LANE = ir.IntType(32)
_DOUBLES, _PAIR = (ir.VectorType(ir.DoubleType(), size) for size in (LANES, 2))
_intrinsic: Any = intrinsic  # Numba's stubs count the typing context as an argument


def permutes_quickly() -> bool:
    """Whether `permute` is one instruction on the processor that is compiled for."""
    return "+avx512f" in cpu_target.target_context.codegen().magic_tuple()[2]


class _Vector(types.Type):
    pass


_vector = _Vector("ecgsift.vector")


@register_model(_Vector)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _DOUBLES)


def _shuffle(builder: Any, first: Any, second: Any, lanes: Any) -> Any:
    order = list(lanes)
    return builder.shuffle_vector(first, second, ir.VectorType(_LANE, len(order))(order))


def _as_vector(builder: Any, value: Any) -> Any:
    if value.type == _DOUBLES:
        return value
    first = builder.insert_element(_DOUBLES(None), value, _LANE(0))
    return _shuffle(builder, first, first, [0] * LANES)


def _define(operation: Callable[[Any, Any], Any], instruction: str) -> None:
    """Give vectors an arithmetic operator. A scalar operand is repeated in every lane."""
    operands = [(_vector, _vector), (_vector, types.float64), (types.float64, _vector)]

    @templates.infer_global(operation)
    class _Typing(templates.ConcreteTemplate):
        cases = tuple(_vector(*pair) for pair in operands)

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        left, right = (_as_vector(builder, value) for value in args)
        return getattr(builder, instruction)(left, right, flags=["contract"])

    for pair in operands:
        lower_builtin(operation, *pair)(build)


_define(operator.add, "fadd")
_define(operator.sub, "fsub")
_define(operator.mul, "fmul")
_define(operator.truediv, "fdiv")


def _pointer(context: Any, builder: Any, kind: Any, array: Any, index: Any, to: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    return builder.bitcast(builder.gep(data, [index]), to.as_pointer())


def _pair_pointers(context: Any, builder: Any, kind: Any, args: Any) -> list[Any]:
    array, start, stride = args[:3]
    places = (builder.add(start, builder.mul(stride, stride.type(k))) for k in range(LANES // 2))
    return [_pointer(context, builder, kind, array, place, _PAIR) for place in places]


@_intrinsic
def ramp(_: Any) -> Any:
    """0, 1, ... 7."""
    return _vector(), lambda *_: _DOUBLES([float(lane) for lane in range(LANES)])


@_intrinsic
def load(_: Any, x: Any, start: Any) -> Any:
    """x[start : start + 8]. Nothing here checks bounds."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_pointer(context, builder, x, args[0], args[1], _DOUBLES), align=8)

    return _vector(x, types.int64), build


@_intrinsic
def store(_: Any, x: Any, start: Any, values: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _pointer(context, builder, x, args[0], args[1], _DOUBLES), align=8)
        return context.get_dummy_value()

    return types.void(x, types.int64, values), build


@_intrinsic
def shifted(_: Any, earlier: Any, values: Any) -> Any:
    """Each lane's left neighbour, the first from the end of `earlier`."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _shuffle(builder, args[0], args[1], range(LANES - 1, 2 * LANES - 1))

    return _vector(earlier, values), build


@_intrinsic
def load_pairs(_: Any, x: Any, start: Any, stride: Any) -> Any:
    """Two neighbours from each of four places that lie `stride` apart."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        a, b, c, d = (builder.load(at, align=8) for at in _pair_pointers(context, builder, x, args))
        low, high = _shuffle(builder, a, b, range(4)), _shuffle(builder, c, d, range(4))
        return _shuffle(builder, low, high, range(LANES))

    return _vector(x, types.int64, types.int64), build


@_intrinsic
def store_pairs(_: Any, x: Any, start: Any, stride: Any, values: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        for k, at in enumerate(_pair_pointers(context, builder, x, args)):
            builder.store(_shuffle(builder, args[3], args[3], (2 * k, 2 * k + 1)), at, align=8)
        return context.get_dummy_value()

    return types.void(x, types.int64, types.int64, values), build


@_intrinsic
def permute(_: Any, values: Any, orders: Any, start: Any) -> Any:
    """Lane i gets values[orders[start + i]]; `orders` holds 64-bit integers."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        kind = ir.VectorType(ir.IntType(64), LANES)
        order = builder.load(_pointer(context, builder, orders, args[1], args[2], kind), align=8)
        if permutes_quickly():
            shape = ir.FunctionType(_DOUBLES, [_DOUBLES, kind])
            name = "llvm.x86.avx512.permvar.df.512"
            return builder.call(
                get_or_insert_function(builder.module, shape, name), [args[0], order]
            )
        result = _DOUBLES(None)
        for lane in map(_LANE, range(LANES)):
            chosen = builder.extract_element(args[0], builder.extract_element(order, lane))
            result = builder.insert_element(result, chosen, lane)
        return result

    return _vector(values, orders, types.int64), build


@_intrinsic
def slope_bits(_: Any, x: Any, start: Any) -> Any:
    """A word whose bit i tells if x rises after sample start + i; and non-zero if x is level."""

    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        word = ir.IntType(WORD)

        def samples(offset: int) -> Any:
            index = builder.add(args[1], word(offset))
            return builder.load(_pointer(context, builder, x, args[0], index, _DOUBLES), align=8)

        def as_word(lanes: Any) -> Any:
            return builder.zext(builder.bitcast(lanes, ir.IntType(LANES)), word)

        rises, level = word(0), ir.VectorType(ir.IntType(1), LANES)(None)
        following = samples(0)
        for offset in range(0, WORD, LANES):
            here, following = following, samples(offset + LANES)
            after = _shuffle(builder, here, following, range(1, LANES + 1))
            bits = as_word(builder.fcmp_ordered(">", after, here))
            rises = builder.or_(rises, builder.shl(bits, word(offset)))
            level = builder.or_(level, builder.fcmp_ordered("==", after, here))
        return context.make_tuple(builder, signature.return_type, [rises, as_word(level)])

    return types.UniTuple(types.uint64, 2)(x, types.int64), build


@_intrinsic
def count_bits(_: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda context, builder, _, args: builder.ctpop(args[0])
