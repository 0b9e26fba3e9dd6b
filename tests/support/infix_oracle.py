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


NAMES = {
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
        for name in "sqrt exp ln log10 sin cos tan asin acos atan atan2 sinh cosh tanh "
        "asinh acosh atanh radians degrees".split()
    },
}


def answer(case):
    """The value as a fraction, "error", or None where the oracle cannot be sure."""
    global is_exact
    is_exact = True
    try:
        value = eval(case["python"], dict(NAMES))
    except OverflowError:
        return None
    except (ValueError, ZeroDivisionError):
        return "error" if is_exact else None
    if not is_exact and abs(value) < F(1, 10**450):
        value = F(0)
    places = max(case["places"], 20)
    while value != 0 and abs(value) * 10**places < 10**19:
        places += 1
    result = round_away(value, places)
    return [str(result.numerator), str(result.denominator)]


with open(sys.argv[1]) as request:
    json.dump([answer(case) for case in json.load(request)], sys.stdout)
