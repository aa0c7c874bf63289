"""Read a formula, and compute it. It is only ever read as arithmetic, never run as a program."""

import ast
import math
import operator
from collections.abc import Callable
from statistics import NormalDist

from coursekit.errors import InputError
from coursekit.language import list_separator, number, tr

Values = dict[str, float | list[float] | range]  # what each symbol stands for


def normal_probability(u: float) -> float:
    """Phi(u), written with erfc so that the far left tail keeps its digits."""
    return math.erfc(-u / math.sqrt(2)) / 2


def whole(count: float) -> int:
    """A count as Python's `factorial` and `comb` want it."""
    if count != int(count):
        raise ValueError(count)
    return int(count)


def factorial(n: float) -> float:
    """n!, for a whole n."""
    return math.gamma(whole(n) + 1)


def combinations(n: float, k: float) -> float:
    """The number of ways to choose k things among n."""
    return float(math.comb(whole(n), whole(k)))


CONSTANTS = {"pi": math.pi, "e": math.e}
OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
OF_ONE_NUMBER: dict[str, Callable[..., float]] = {
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "sqrt": math.sqrt,
    "abs": abs,
    "ceil": math.ceil,
    "floor": math.floor,
    "factorial": factorial,
    "Gamma": math.gamma,
    "Phi": normal_probability,
    "Phi_inv": NormalDist().inv_cdf,
}
OF_TWO_NUMBERS: dict[str, Callable[..., float]] = {"comb": combinations, "min": min, "max": max}
OVER_LISTS: dict[str, Callable[..., float]] = {"sum": math.fsum, "prod": math.prod}


def read(text: str) -> ast.expr:
    """The right side of a formula, as Python's tree of its operations."""
    if "^" in text:
        raise InputError(tr("Write a power with two stars, as in t**2, and not with ^."))
    try:
        return ast.parse(text, mode="eval").body
    except (SyntaxError, ValueError):
        raise InputError(
            tr(
                "Cannot read the formula {text!r}. Close each bracket, write * for each product, "
                "write decimals with a point, and write lambda_ for lambda.",
                text=text,
            )
        ) from None


def symbols_in(node: ast.expr) -> list[str]:
    """The names that stand for numbers, once each."""
    functions = [part.func for part in ast.walk(node) if isinstance(part, ast.Call)]
    names = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
    return list(dict.fromkeys(name.id for name in names if name not in functions))


def terms_of(node: ast.expr, values: Values) -> list[Values]:
    """The values for each term of a sum or product: the lists in it are read side by side."""
    lists = {}
    for name in symbols_in(node):
        value = values.get(name)
        if isinstance(value, list | range):
            lists[name] = value
    if len({len(items) for items in lists.values()}) != 1:
        formula = ast.unparse(node)
        raise InputError(
            tr(
                "To sum or multiply {formula}, give one list, or lists of one length.",
                formula=formula,
            )
        )
    rows = zip(*lists.values(), strict=True)
    return [values | dict(zip(lists, row, strict=True)) for row in rows]


def compute(node: ast.expr, values: Values) -> float:
    """The value of a formula, or of a part of it."""
    match node:
        case ast.Constant(value=int() | float() as constant):
            return float(constant)
        case ast.Name(id=name):
            return value_of(name, values)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -compute(operand, values)
        case ast.BinOp(left=left, op=sign, right=right) if type(sign) in OPERATORS:
            operands = [compute(left, values), compute(right, values)]
            return applied(OPERATORS[type(sign)], operands, node)
        case ast.Call(func=ast.Name(id=name), args=[inside], keywords=[]) if name in OVER_LISTS:
            terms = [compute(inside, term) for term in terms_of(inside, values)]
            return applied(OVER_LISTS[name], [terms], node)
        case ast.Call(func=ast.Name(id=name), args=[inside], keywords=[]) if name in OF_ONE_NUMBER:
            return applied(OF_ONE_NUMBER[name], [compute(inside, values)], node)
        case ast.Call(func=ast.Name(id=name), args=[a, b], keywords=[]) if name in OF_TWO_NUMBERS:
            return applied(OF_TWO_NUMBERS[name], [compute(a, values), compute(b, values)], node)
    part = ast.unparse(node)
    functions = ", ".join([*OF_ONE_NUMBER, *OVER_LISTS])
    raise InputError(
        tr(
            "Cannot work out {part}. Use numbers with a decimal point, symbols, + - * / **, "
            "comb(n, k), min(a, b), max(a, b), and these functions of one argument: {functions}.",
            part=part,
            functions=functions,
        )
    )


def value_of(name: str, values: Values) -> float:
    """The one number that a symbol stands for."""
    value = values.get(name, CONSTANTS.get(name))
    if value is None:
        raise InputError(
            tr("The formula needs {name}. Give its value after it, as in {name}=2.", name=name)
        )
    if isinstance(value, list | range):
        raise InputError(
            tr("{name} is a list. Give one number, or use it in sum(...) or prod(...).", name=name)
        )
    return float(value)


def in_brackets(operands: list) -> str:
    """A list of numbers, or of lists of them, written the reader's way."""
    items = [in_brackets(item) if isinstance(item, list) else number(item) for item in operands]
    return f"[{list_separator().join(items)}]"


def applied(function: Callable[..., float], operands: list, node: ast.expr) -> float:
    """The result of one operation, or a refusal that names the part of the formula at fault."""
    try:
        result = float(function(*operands))
    except (ArithmeticError, ValueError):
        result = math.nan
    if not math.isfinite(result):
        part = ast.unparse(node)
        raise InputError(
            tr(
                "{part} has no finite value for {operands}. Check the values given.",
                part=part,
                operands=in_brackets(operands),
            )
        )
    return result
