"""Write a formula in LaTeX, with its symbols or with its numbers in."""

import ast
import re
from dataclasses import dataclass, replace
from enum import IntEnum

from coursekit.show.paper.arithmetic import OVER_LISTS, Values, symbols_in, terms_of, value_of
from coursekit.show.paper.symbols import in_latex, latex_list, symbol, written

MOST_TERMS = 6  # of a sum that is written out; a longer one shows its first two and its last
LONGEST_BRACKET = 90  # characters of LaTeX beyond which a line may be cut inside brackets
BREAK = "\n"  # marks the places where a long line may be cut: before a + or a ×
FUNCTIONS = {
    "exp": r"\exp\left(%s\right)",
    "ln": r"\ln\left(%s\right)",
    "log10": r"\log_{10}\left(%s\right)",
    "sqrt": r"\sqrt{%s}",
    "abs": r"\left\lvert %s\right\rvert ",
    "ceil": r"\left\lceil %s\right\rceil ",
    "floor": r"\left\lfloor %s\right\rfloor ",
    "Gamma": r"\Gamma\left(%s\right)",
    "Phi": r"\Phi\left(%s\right)",
    "Phi_inv": r"\Phi^{-1}\left(%s\right)",
    "comb": r"\binom{%s}{%s}",
    "min": r"\min\left(%s\right)",
    "max": r"\max\left(%s\right)",
}
BIG_SIGN = re.compile(r"\\sum|\\prod")
STARTS_WITH_NUMBER = re.compile(r"\d|\\frac")


class Binding(IntEnum):
    """How tightly a piece holds together. A loose one needs brackets inside a tighter one."""

    SUM = 1
    NEGATIVE = 2
    PRODUCT = 3
    POWER = 4
    WHOLE = 5


@dataclass(frozen=True)
class Piece:
    """A part of a formula, in LaTeX."""

    latex: str
    binding: Binding = Binding.WHOLE

    def unbroken(self) -> str:
        """Its LaTeX, for a place where a line cannot be cut."""
        return self.latex.replace(BREAK, " ")

    def held(self, least: Binding) -> str:
        """Its LaTeX, in brackets if it binds less tightly than its place needs."""
        if self.binding >= least:
            return self.latex
        if BREAK in self.latex and len(self.latex) > LONGEST_BRACKET:
            return rf"\bigl({self.latex}\bigr)"  # unlike \left and \right, these can be cut apart
        return rf"\left({self.unbroken()}\right)"


@dataclass(frozen=True)
class Typesetter:
    """Writes a formula that `compute` has accepted, with symbols or with numbers."""

    values: Values
    digits: int
    with_numbers: bool

    def piece(self, node: ast.expr) -> Piece:
        """A formula, or any part of it."""
        match node:
            case ast.Name(id=name):
                return self.name(name)
            case ast.UnaryOp(operand=operand):
                return Piece("-" + self.piece(operand).held(Binding.PRODUCT), Binding.NEGATIVE)
            case ast.BinOp(left=left, op=sign, right=right):
                return self.operation(self.piece(left), sign, self.piece(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name, arguments)
        return self.number(ast.literal_eval(node))

    def number(self, value: float) -> Piece:
        """A number. One with a sign or a power of ten needs brackets in more places."""
        latex = in_latex(written(value, self.digits))
        if value < 0:
            return Piece(latex, Binding.NEGATIVE)
        return Piece(latex, Binding.PRODUCT if "^" in latex else Binding.WHOLE)

    def name(self, name: str) -> Piece:
        """A symbol, or its value. The constants e and pi stay as letters."""
        if self.with_numbers and name in self.values:
            return self.number(value_of(name, self.values))
        is_list = isinstance(self.values.get(name), list)
        return Piece(symbol(name, "i" if is_list else ""))

    def operation(self, left: Piece, sign: ast.operator, right: Piece) -> Piece:
        """Two pieces, and the operation between them."""
        if isinstance(sign, ast.Div):
            return Piece(rf"\frac{{{left.unbroken()}}}{{{right.unbroken()}}}", Binding.POWER)
        if isinstance(sign, ast.Pow):
            return Piece(f"{left.held(Binding.WHOLE)}^{{{right.unbroken()}}}", Binding.POWER)
        second = right.held(Binding.PRODUCT)
        if isinstance(sign, ast.Mult):
            needs_cross = self.with_numbers or STARTS_WITH_NUMBER.match(second)
            times = BREAK + r"\times " if needs_cross else r"\,"
            binding = Binding.NEGATIVE if left.binding == Binding.NEGATIVE else Binding.PRODUCT
            first = left.held(Binding.NEGATIVE)
            if first == left.latex and BIG_SIGN.search(first):  # or it would seem to reach further
                first = left.held(Binding.WHOLE)
            return Piece(first + times + second, binding)
        plus_or_minus = "+" if isinstance(sign, ast.Add) else "-"
        return Piece(f"{left.latex}{BREAK}{plus_or_minus} {second}", Binding.SUM)

    def call(self, name: str, arguments: list[ast.expr]) -> Piece:
        """A function of one or two arguments."""
        if name in OVER_LISTS and self.with_numbers:
            return self.written_out(name, arguments[0])
        if name in OVER_LISTS:
            return self.with_big_sign(name, arguments[0])
        pieces = [self.piece(argument) for argument in arguments]
        if name == "factorial":
            return Piece(pieces[0].held(Binding.WHOLE) + "!", Binding.POWER)
        if name in ("min", "max"):
            return Piece(FUNCTIONS[name] % latex_list(piece.unbroken() for piece in pieces))
        return Piece(FUNCTIONS[name] % tuple(piece.unbroken() for piece in pieces))

    def with_big_sign(self, name: str, inside: ast.expr) -> Piece:
        """A sum or product with its Σ or Π. A range gives its limits, and a list the index i."""
        limits = "_i"
        for index in symbols_in(inside):
            steps = self.values.get(index)
            if isinstance(steps, range):
                limits = f"_{{{symbol(index)}={steps[0]}}}^{{{steps[-1]}}}"
        term = self.piece(inside).held(Binding.PRODUCT)
        return Piece(rf"\{name}{limits} {term}", Binding.PRODUCT)

    def written_out(self, name: str, inside: ast.expr) -> Piece:
        """A sum or product, term by term."""
        terms = [replace(self, values=row).piece(inside) for row in terms_of(inside, self.values)]
        if len(terms) > MOST_TERMS:
            terms = [terms[0], terms[1], Piece(r"\cdots"), terms[-1]]
        sign = ast.Add() if name == "sum" else ast.Mult()
        total = terms[0]
        for term in terms[1:]:
            total = self.operation(total, sign, term)
        return total
