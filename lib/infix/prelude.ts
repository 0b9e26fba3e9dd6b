/**
 * The prelude: the names that are defined in infix itself. A name of the user's wins
 * over these. Each comment is the description that help shows.
 */
export const PRELUDE = `
tau = 2 pi                         # a full turn, in radians
lg(x) = log10(x)                   # logarithm to base 10
exp2(x) = 2^x                      # 2 to a power
hypot(a, b) = sqrt(a^2 + b^2)      # the long side of a right triangle
npr(n, r) = if(r > n, 0, r! * choose(n, r))  # ordered selections of r from n
sign(x) = (x > 0) - (x < 0)        # -1, 0 or 1
frac(x) = x - trunc(x)             # the fraction, with the sign of x

pmt(rate, n, pv) = if(rate == 0, -pv / n, -pv * rate / (1 - (1 + rate)^-n))  # each payment on a loan
fv(rate, n, pmt, pv) = if(rate == 0, -pv - pmt * n, pmt / rate - (pv + pmt / rate) * (1 + rate)^n)  # future value
pv(rate, n, pmt, fv) = if(rate == 0, -fv - pmt * n, (pmt / rate - fv) / (1 + rate)^n - pmt / rate)  # present value
`;
