"""The syntax tree of some code, with the words taken out."""

import ast


class WithoutWords(ast.NodeTransformer):
    def visit_Constant(self, node):
        return ast.Constant("") if isinstance(node.value, str) else node

    def visit_JoinedStr(self, node):
        """French may need words before the first gap, or none after the last."""
        return ast.JoinedStr(
            [self.visit(v) for v in node.values if not isinstance(v, ast.Constant)]
        )

    def visit_FormattedValue(self, node):
        """The format, as in {x:.2f}, is no word: it must be the same."""
        return ast.FormattedValue(self.visit(node.value), node.conversion, node.format_spec)


def tree_of(source):
    return ast.dump(WithoutWords().visit(ast.parse(source)))
