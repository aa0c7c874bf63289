"""Slips of typing: a decimal comma, ^ for a power, and other habits from paper."""

import ast
import re
import warnings

from coursekit.language import phrase, tr

TEXT_OR_COMMENT = re.compile(
    r"""
      \"\"\" .*? \"\"\" | ''' .*? '''
    | " (?: [^"\\\n] | \\. )* "
    | ' (?: [^'\\\n] | \\. )* '
    | \# [^\n]*
    """,
    re.VERBOSE | re.DOTALL,
)
DECIMAL_COMMA = re.compile(
    r"""
    (?<![\w.]) (?<!\d,)             # not the end of a name, of a number, or of 1,2,3
    \d+ , \d+ (?: [eE][-+]?\d+ )?
    (?! [\w.] | ,\d )
    """,
    re.VERBOSE,
)
SPACED_THOUSANDS = re.compile(r"(?<![\w.])\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?!\d)")
PERCENTAGE = re.compile(r"\d\s*%\s*(?:[,)*/]|$)")
MISSING_STAR = re.compile(r"(?<![\w.])\d+(?:\.\d+)?\s*\(|\)\s*\(")  # 2(1 - r), or (a)(b)
UNQUOTED_NAME = re.compile(r"student\s*=")
SIGNS_FROM_PAPER = {  # {as it is written: as it is typed}
    "×": "*",
    "·": "*",
    "÷": "/",
    "−": "-",
    "–": "-",
    "²": "**2",
    "³": "**3",
    "“": '"',
    "”": '"',
    "«": '"',
    "»": '"',
}
POWER = phrase("Write a power with two stars: 2.5**2. In Python, ^ means something else.")
LONGEST_CELL = 100_000  # characters: nobody types more, and its tree could fill the memory
# What Python raises on text that it cannot parse, including text that is nested too deeply.
UNPARSABLE = (SyntaxError, ValueError, RecursionError, MemoryError)


def parsed(code: str) -> ast.Module | None:
    """The syntax tree of some code, which is not run, or None if it is not Python."""
    if len(code) > LONGEST_CELL:
        return None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.parse(code)
        except UNPARSABLE:
            return None


def bare(code: str) -> str:
    """The code with its texts and comments blanked, and all the rest where it was."""
    return TEXT_OR_COMMENT.sub(lambda found: re.sub(r"[^\n]", "\0", found[0]), code)


def comma_advice(typed: str) -> str:
    """What to say of two whole numbers with a comma between them, such as 0,95."""
    with_point = typed.replace(",", ".")
    return tr(
        "Write decimals with a point: {with_point}. Python reads {typed} as two numbers.",
        with_point=with_point,
        typed=typed,
    )


def for_syntax(line: str, cell: str) -> str:
    """What to say of the line of a cell that Python cannot read, or "" if it is no known slip."""
    code = bare(line)
    if UNQUOTED_NAME.match(code):
        return tr('Type your name between two straight quotes: student = "Zoé Martin".')
    for written, typed in SIGNS_FROM_PAPER.items():
        if written in code:
            return tr(
                "Python does not know the sign {written}. Type {typed} in its place.",
                written=written,
                typed=typed,
            )
    thousands = SPACED_THOUSANDS.search(code)
    if thousands:
        digits = "".join(thousands[0].split())
        return tr("Write a number with no space in it: {digits}.", digits=digits)
    if PERCENTAGE.search(code.rstrip("\0 \n")):
        return tr("Write a percentage as a fraction, with no % sign: 0.25 for 25%.")
    # In a call that spans several lines, Python may blame a later one.
    for text in (code, bare(cell)):
        for comma in DECIMAL_COMMA.finditer(text):
            if is_to_blame(comma, cell):
                return comma_advice(comma[0])
    return ""


def is_to_blame(comma: re.Match[str], cell: str) -> bool:
    """Whether a comma makes a cell unreadable. That of `range(0,10` does not: a bracket does."""
    if re.search(r",0\d", comma[0]):  # no whole number starts with 0
        return True
    before = comma.string[: comma.start()]
    if is_usual_pair(before):
        return False
    with_points = DECIMAL_COMMA.sub(lambda found: found[0].replace(",", "."), cell)
    return before.endswith("=") or parsed(with_points) is not None


def for_failure(statement: str) -> str:
    """What to say of a statement that was refused for the type or the value of something."""
    code = bare(statement)
    if "^" in code:
        return tr(POWER)
    for comma in DECIMAL_COMMA.finditer(code):
        if not is_usual_pair(code[: comma.start()]):
            return doubtful_comma_advice(comma[0])
    if MISSING_STAR.search(code):
        return tr("Write each product with a star: 2 * (1 - r).")
    return ""


def is_usual_pair(before: str) -> bool:
    """Whether what comes before two numbers calls for two, as `range(` does."""
    return bool(re.search(r"(?:range|linspace|comb|perm|panels|size\s*=\s*)\($", before))


def doubtful_comma_advice(typed: str) -> str:
    """The same advice, where two numbers may have been meant. A leading 0 leaves little doubt."""
    if typed.startswith("0,"):
        return comma_advice(typed)
    with_point = typed.replace(",", ".")
    return tr(
        "Write decimals with a point: if {typed} is one number, type {with_point}.",
        typed=typed,
        with_point=with_point,
    )


def for_success(cell: str) -> str:
    """What to say of a cell that ran, but not as it was meant: 10^3 is 9, and 0,5 is a pair."""
    tree = parsed(cell)
    if tree is None:
        return ""
    for node in ast.walk(tree):
        if is_power(node):
            return tr(POWER)
        for pieces in split_numbers(node):
            comma = DECIMAL_COMMA.search(bare(outside_brackets(cell, pieces)))
            if comma:
                return doubtful_comma_advice(comma[0])
    return ""


def is_power(node: ast.AST) -> bool:
    """Whether this is a ^ beside a number. Between two sets or two masks, it is meant."""
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitXor)):
        return False
    return any(is_arithmetic(side) for side in (node.left, node.right))


def is_arithmetic(node: ast.AST) -> bool:
    """Whether this is a number, or a sum or a product that holds one."""
    if isinstance(node, ast.UnaryOp):
        return is_arithmetic(node.operand)
    if isinstance(node, ast.BinOp):
        return is_arithmetic(node.left) or is_arithmetic(node.right)
    return isinstance(node, ast.Constant) and type(node.value) in (int, float)


def split_numbers(node: ast.AST) -> list[list[ast.expr]]:
    """The lists of values, directly inside a node, that may be one number cut at its comma."""
    match node:
        case ast.Assign(targets=[ast.Name()], value=ast.Tuple() as pair) if is_unbracketed(pair):
            return [pair.elts]  # beta = 2,26
        case ast.Expr(value=ast.Tuple() as pair):
            return [pair.elts]  # 0,99 * 0.9
        case ast.Tuple(elts=values) if any(isinstance(value, ast.BinOp) for value in values):
            return [values]  # (1 - 0,95)
        case ast.BinOp(left=left, right=right):
            return [side.elts for side in (left, right) if isinstance(side, ast.Tuple)]
        case ast.Call(func=ast.Attribute(attr="check") | ast.Name(id="print"), args=values):
            return [values]  # check(0,93) answers two parts
        case ast.List(elts=values) if len(values) > 2:
            return [values]  # [0,9, 0,95], whereas [2,5] is two numbers
    return []


def is_unbracketed(values: ast.Tuple) -> bool:
    """Whether a tuple starts with its first value, and not with a bracket."""
    return bool(values.elts) and values.col_offset == values.elts[0].col_offset


def outside_brackets(cell: str, values: list[ast.expr]) -> str:
    """The text of values that share a line, less their inner brackets, whose commas are meant."""
    if not values or values[0].lineno != values[-1].end_lineno:
        return ""
    line = cell.split("\n")[values[0].lineno - 1].encode()  # the tree counts in bytes
    text = line[values[0].col_offset : values[-1].end_col_offset].decode(errors="replace")
    innermost = re.compile(r"[(\[][^()\[\]]*[)\]]")
    while innermost.search(text):
        text = innermost.sub("_", text)
    return text
