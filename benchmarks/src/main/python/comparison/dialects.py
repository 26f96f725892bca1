"""Plain assignments in the syntax of C, Java, Numba and exp4j."""

import ast

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Lt: "<"}


class C:
    def __init__(self, single: bool) -> None:
        self.single = single
        self.real = "float" if single else "double"

    def expression(self, node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return name
            case ast.Constant(value):
                return self.literal(float(value))
            case ast.UnaryOp(ast.USub(), operand):
                return f"(-{self.expression(operand)})"
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(count))) if count > 0:
                return "(" + "*".join([self.expression(base)] * count) + ")"
            case ast.BinOp(base, ast.Pow(), exponent):
                return self.call("pow", [self.expression(base), self.expression(exponent)])
            case ast.BinOp(left, operator, right) | ast.Compare(left, [operator], [right]):
                return f"({self.expression(left)} {_OPERATORS[type(operator)]} {self.expression(right)})"
            case ast.Call(ast.Name("where"), operands):
                return self.choice(*map(self.expression, operands))
            case ast.Call(ast.Name(name), operands):
                return self.call(name, list(map(self.expression, operands)))
        raise ValueError(f"no peer can spell {ast.unparse(node)}")

    def literal(self, value: float) -> str:
        return repr(value) + ("f" if self.single else "")

    def call(self, name: str, operands: list[str]) -> str:
        return f"{name}{'f' if self.single else ''}({', '.join(operands)})"

    def choice(self, condition: str, taken: str, otherwise: str) -> str:
        return f"({condition} ? {taken} : {otherwise})"

    def define(self, name: str, value: str) -> str:
        return f"{self.real} {name} = {value};"

    def store(self, place: str, value: str) -> str:
        return f"{place} = {value};"

    def buffer(self, name: str) -> str:
        return f"{self.real} {name}[n];"

    def loop(self, index: str, body: list[str]) -> list[str]:
        promise = ["#pragma GCC ivdep"] if index == "i" else []
        return [*promise, f"for (long {index} = 0; {index} < n; {index}++) {{", *indented(body), "}"]


class Java(C):
    def call(self, name: str, operands: list[str]) -> str:
        function = "org.apache.commons.numbers.gamma.Erfc.value" if name == "erfc" else f"Math.{name}"
        return f"{'(float) ' if self.single else ''}{function}({', '.join(operands)})"

    def buffer(self, name: str) -> str:
        return f"{self.real}[] {name} = new {self.real}[n];"

    def loop(self, index: str, body: list[str]) -> list[str]:
        return [f"for (int {index} = 0; {index} < n; {index}++) {{", *indented(body), "}"]


class Numba(C):
    def literal(self, value: float) -> str:
        return f"numpy.float32({value!r})" if self.single else repr(value)

    def call(self, name: str, operands: list[str]) -> str:
        return f"math.{name}({', '.join(operands)})"

    def choice(self, condition: str, taken: str, otherwise: str) -> str:
        return f"({taken} if {condition} else {otherwise})"

    def define(self, name: str, value: str) -> str:
        return f"{name} = {value}"

    store = define

    def buffer(self, name: str) -> str:
        return f"{name} = numpy.empty(n)"

    def loop(self, index: str, body: list[str]) -> list[str]:
        return [f"for {index} in range(n):", *indented(body)]


class Exp4j(C):
    """Its caller adds where, atan2, erfc and <, which exp4j lacks."""

    def __init__(self) -> None:
        super().__init__(single=False)

    def choice(self, condition: str, taken: str, otherwise: str) -> str:
        return self.call("where", [condition, taken, otherwise])


def indented(lines: list[str]) -> list[str]:
    return ["    " + line for line in lines]
