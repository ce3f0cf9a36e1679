"""Works a printed line of numbers as a reader with a calculator would. It reads arithmetic and nothing else."""

import ast
import math
import operator
import re

RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
POWER = "[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+"
NUMBER = rf"\d+(?:,\d{{3}})*(?:\.\d+)?(?:×10{POWER})?"
RESULT = re.compile(rf"(−?{NUMBER}|unbounded)(?: ([A-Za-z][A-Za-z·/²³⁴]*))?")
OPERATION = re.compile(rf"[×÷√]|[\d)|π] ?[+−·/*^-] ?[\w(|−]|\w [+−·/*] [\w(]|(?:min|max)\(|[\d)]{POWER}")
CONVERSIONS = {("kg·mm²", "kg·m²"): 1e-6}
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: lambda a, b: a / b if b else math.inf,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
FUNCTIONS = {"min": min, "max": max, "abs": abs, "sqrt": math.sqrt}


def read(number):
    if number == "unbounded":
        return math.inf
    return float(number.replace(",", "").replace("×10", "e").replace("−", "-").translate(RAISED))


def has_arithmetic(text):
    return bool(OPERATION.search(re.sub(NUMBER, "1", text)))


def half_step(value):
    """How far a figure of four digits can be from what it stands for."""
    return 0.5 * 10 ** (math.floor(math.log10(abs(value))) - 3) if 0 < abs(value) < math.inf else 1e-12


def work(expression):
    """The value, and how far the rounding of the printed figures could move it."""
    figures = {}

    def named(found):
        figures[name := f"n{len(figures)}"] = read(found[0])
        return name

    text = re.sub(NUMBER, named, expression)
    text = re.sub(r"(n\d+)π", r"(\1*π)", text)
    text = re.sub(POWER, lambda found: "**" + found[0].translate(RAISED), text)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    for printed, plain in {"×": "*", "·": "*", "−": "-", "√": "sqrt", ")(": ")*("}.items():
        text = text.replace(printed, plain)
    try:
        tree = ast.parse(text, mode="eval").body
    except SyntaxError:
        raise ValueError(f"Cannot read {expression}") from None
    names = figures | {"π": math.pi}
    value = _value(tree, names)
    if math.isinf(value):
        return value, 0
    moved = (_value(tree, names | {name: x + half_step(x)}) for name, x in figures.items() if x)
    return value, sum(abs(other - value) for other in moved)


def _value(node, names):
    match node:
        case ast.Constant(int(power)):
            return power
        case ast.Name(name) if name in names:
            return names[name]
        case ast.UnaryOp(op, operand) if type(op) in OPERATORS:
            return OPERATORS[type(op)](_value(operand, names))
        case ast.BinOp(left, op, right) if type(op) in OPERATORS:
            return OPERATORS[type(op)](_value(left, names), _value(right, names))
        case ast.Call(ast.Name(name), arguments, []) if name in FUNCTIONS:
            return FUNCTIONS[name](*(_value(argument, names) for argument in arguments))
    raise ValueError(f"Cannot work {ast.unparse(node)}")


def holds(line):
    """Whether “numbers = result” is true within its rounding. Raises ValueError for a line of any other form."""
    expression, _, printed = line.rpartition(" = ")
    if not (result := RESULT.fullmatch(printed)):
        raise ValueError(f"Cannot read the result of {line}")
    scale = 1
    for (before, after), factor in CONVERSIONS.items():
        if expression.endswith(before) and result[2] == after:
            expression, scale = expression.removesuffix(before), factor
    value, slack = work(expression)
    value, expected = value * scale, read(result[1])
    return value == expected or abs(value - expected) <= 1.01 * (slack * scale + half_step(expected))
