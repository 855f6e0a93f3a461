"""A right interpreter for TL, which the tests spoil in one way at a time."""

import operator
import re
import sys

OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
values = {}
labels = {}


def stop(message):
    """Prints one of the handout's messages, and ends the run."""
    print(message)
    sys.exit(1)


def is_expression(words):
    """Says whether words are one operand, or two around an operator."""
    return len(words) == 1 or (len(words) == 3 and words[1] in OPERATORS)


def items(words):
    """Splits the words of a print at its commas."""
    found = [[]]
    for word in words:
        if word == ",":
            found.append([])
        else:
            found[-1].append(word)
    return found


def is_statement(words):
    """Says whether words have one of the four forms."""
    if words[0] == "let":
        return words[2:3] == ["="] and is_expression(words[3:])
    if words[0] == "if":
        return words[-2:-1] == ["goto"] and is_expression(words[1:-2])
    if words[0] == "print":
        return all(is_expression(item) for item in items(words[1:]))
    return words[0] == "input" and len(words) == 2


def parse(text):
    """Gives each statement with the number of its line, and notes the labels."""
    statements = []
    for number, line in enumerate(text.split("\n"), 1):
        words = re.findall(r'"[^"]*"|,|[^\s,]+', line)
        if words and words[0].endswith(":"):
            labels[words.pop(0)[:-1]] = len(statements)
        if words and not is_statement(words):
            stop(f"Syntax error on line {number}.")
        if words:
            statements.append((number, words))
    return statements


def evaluate(words, number):
    """Gives the value of an expression or a string."""
    if len(words) == 3:
        left = evaluate(words[:1], number)
        return float(OPERATORS[words[1]](left, evaluate(words[2:], number)))
    if words[0].startswith('"'):
        return words[0][1:-1]
    if not words[0][0].isalpha():
        return float(words[0])
    if words[0] not in values:
        stop(f"Undefined variable {words[0]} at line {number}.")
    return values[words[0]]


def run(statements):
    """Runs the statements."""
    index = 0
    while index < len(statements):
        number, words = statements[index]
        index += 1
        if words[0] == "let":
            values[words[1]] = evaluate(words[3:], number)
        elif words[0] == "print":
            print(*[evaluate(item, number) for item in items(words[1:])])
        elif words[0] == "input":
            try:
                values[words[1]] = float(input())
            except (EOFError, ValueError):
                stop("Illegal or missing input")
        elif evaluate(words[1:-2], number):
            if words[-1] not in labels:
                stop(f"Illegal goto {words[-1]} at line {number}.")
            index = labels[words[-1]]


def main():
    """Runs the program that the argument names."""
    run(parse(open(sys.argv[1]).read()))


main()
