"""Evaluates expressions with exact fractions and mpmath, and rounds as &calc must."""
import json
import math
import statistics
import sys
from fractions import Fraction as F

import mpmath as mp

mp.mp.dps = 700
sys.set_int_max_str_digits(0)


def real(x):
    return mp.mpf(x.numerator) / x.denominator


def inexact(function):
    def apply(*operands):
        global is_exact
        is_exact = False
        value = function(*map(real, operands))
        if not isinstance(value, mp.mpf) or not mp.isfinite(value):
            raise ValueError
        if value != 0 and abs(mp.log10(abs(value))) > 200:
            raise OverflowError
        sign, mantissa, exponent, _ = value._mpf_
        return (-1) ** sign * F(int(mantissa)) * F(2) ** exponent

    return apply


def on_integers(function):
    def apply(*operands):
        if any(x.denominator != 1 for x in operands):
            raise ValueError
        return F(function(*map(int, operands)))

    return apply


def round_away(x, places=0):
    unit = F(10) ** int(places)
    return math.floor(abs(x) * unit + F(1, 2)) * (1 if x > 0 else -1) / unit


def shifted(a, n):
    if n > 300:
        raise OverflowError
    return a << n


def figures(x, count):
    places = 0
    while x != 0 and abs(x) * F(10) ** places >= 10**count:
        places -= 1
    while x != 0 and abs(x) * F(10) ** places < 10 ** (count - 1):
        places += 1
    return round_away(x, places)


def percentile(values, percent):
    ordered = sorted(values)
    index, share = divmod(F(percent * (len(values) - 1), 100), 1)
    return ordered[index] + (ordered[index + 1] - ordered[index]) * share


def root(x, n):
    if n < 1 or not mp.isint(n) or (x < 0 and n % 2 == 0):
        raise ValueError
    return mp.sign(x) * mp.root(abs(x), int(n))


def angle(y, x):
    if x == y == 0:
        raise ValueError
    return mp.atan2(y, x)


def logarithm(x, base):
    if x <= 0 or base <= 0:
        raise ValueError
    return mp.log(x, base)


NAMES = {
    "figures": figures,
    "percentile": percentile,
    "root": inexact(root),
    "atan2": inexact(angle),
    "log": inexact(logarithm),
    "log2": inexact(lambda x: logarithm(x, 2)),
    "F": F,
    "floor": lambda x: F(math.floor(x)),
    "ceil": lambda x: F(math.ceil(x)),
    "trunc": lambda x: F(math.trunc(x)),
    "round": round_away,
    "mean": lambda *xs: sum(xs) / len(xs),
    "median": lambda *xs: statistics.median(xs),
    "variance": lambda *xs: statistics.variance(xs),
    "total": lambda *xs: sum(xs),
    "gcd": on_integers(math.gcd),
    "bit_and": on_integers(lambda a, b: a & b),
    "bit_or": on_integers(lambda a, b: a | b),
    "bit_xor": on_integers(lambda a, b: a ^ b),
    "shl": on_integers(shifted),
    "shr": on_integers(lambda a, n: a >> n),
    "factorial": on_integers(math.factorial),
    "pi": inexact(lambda: +mp.pi),
    "power": inexact(mp.power),
    **{
        name: inexact(getattr(mp, name))
        for name in "sqrt exp ln log10 sin cos tan asin acos atan sinh cosh tanh "
        "asinh acosh atanh radians degrees".split()
    },
}


def answer(case):
    """The value as a fraction, "error", or None where the oracle cannot be sure."""
    global is_exact
    is_exact = True
    try:
        names = dict(NAMES)
        exec(case.get("setup", ""), names)
        value = eval(case["python"], names)
    except OverflowError:
        return None
    except (ValueError, ZeroDivisionError):
        return "error" if is_exact or case.get("isFarFromEdges") else None
    if not is_exact and abs(value) < F(1, 10**450):
        value = F(0)
    places = max(case["places"], 20)
    while value != 0 and abs(value) * 10**places < 10**19:
        places += 1
    result = round_away(value, places)
    return [str(result.numerator), str(result.denominator)]


with open(sys.argv[1]) as request:
    json.dump([answer(case) for case in json.load(request)], sys.stdout)
