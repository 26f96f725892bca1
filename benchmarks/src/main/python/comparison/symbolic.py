"""A workload's formula in SymPy."""

from .workloads import Workload


def expressions(workload: Workload) -> tuple[list, list]:
    """Returns the parameters' symbols, and each entry of each output."""
    import sympy

    symbols = [sympy.Symbol(parameter.name) for parameter in workload.inputs]
    scope = dict(vars(sympy)) | {symbol.name: symbol for symbol in symbols}
    scope["where"] = lambda condition, taken, otherwise: sympy.Piecewise((taken, condition), (otherwise, True))
    exec(workload.formula, scope)
    return symbols, [
        entry for output in workload.outputs for entry in (scope[output.name] if output.core else [scope[output.name]])
    ]


def shared(workload: Workload) -> str:
    """Returns the formula with its common subexpressions named, and an assignment to each entry."""
    import sympy

    names = [f"{output.name}_{entry}" for output in workload.outputs for entry in range(output.entries)]
    temporaries, entries = sympy.cse(expressions(workload)[1], sympy.numbered_symbols("t"))
    return "\n".join(f"{name} = {value}" for name, value in [*temporaries, *zip(names, entries)])
