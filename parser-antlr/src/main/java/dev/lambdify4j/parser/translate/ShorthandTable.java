package dev.lambdify4j.parser.translate;

/**
 * Other libraries' functions, in terms of ours. A call is replaced as it is read, so a row needs no
 * derivative and no place in the saved format. The first row of a name that fits the call is taken.
 *
 * <ul>
 *   <li>{@code f(x) = text} is a formula, which may start with helpers of its own. {@code f(x) ->
 *       g} passes the arguments to {@code g} of the function table.
 *   <li>A name with a library, such as {@code np.round}, comes before the bare name.
 *   <li>A parameter is also a keyword, and {@code a|b} has two. {@code x=0} has a default, and
 *       {@code *x} stands for one or more arguments.
 *   <li>{@code x: int}, {@code x: bool}, {@code x: f32} and {@code x: complex} fit only that type.
 *       {@code x: None} fits {@code None}, which a method or a call with keywords may leave out.
 * </ul>
 */
final class ShorthandTable {
  /** NumPy's, Python's, Java's, SymPy's and SciPy's, and those of spreadsheets and SBML. */
  static final String ROWS =
      """

      absolute(*x) -> Abs
      add(p: bool, q: bool) = p | q
      add(*x) -> +
      angle(z) -> arg
      angle(z, deg) = arg(z)*(180/pi if deg else 1)
      around(a, decimals) -> around
      around(a) -> around
      bitwise_and(*x) -> &
      bitwise_count(n) = two(v) = v - (v >> 1 & 0x5555555555555555); \
      four(v) = (v & 0x3333333333333333) + (v >> 2 & 0x3333333333333333); \
      eight(v) = (v + (v >> 4)) & 0x0F0F0F0F0F0F0F0F; \
      eight(four(two(Abs(i64(n | 0)))))*0x0101010101010101 >> 56
      bitwise_invert(*x) -> ~
      bitwise_left_shift(*x) -> <<
      bitwise_not(*x) -> ~
      bitwise_or(*x) -> |
      bitwise_right_shift(*x) -> >>
      bitwise_xor(x, y) -> Xor
      clip(a, a_min|min: None, a_max|max: None) = a
      clip(a, a_min|min: None, a_max|max) = Min(a, a_max)
      clip(a, a_min|min, a_max|max: None) = Max(a, a_min)
      clip(a, a_min|min, a_max|max) -> clip
      copy(x) = x
      deg2rad(x) = radians(x)
      degrees(x) = x*(180/pi)
      divide(*x) -> /
      divmod(x, y) = [x // y, x % y]
      equal(*x) -> ==
      fabs(n: int) = Abs(n/1)
      fabs(x) -> Abs
      fix(*x) -> trunc
      float_power(z: complex, y) -> pow
      float_power(x, y) = f64(x)**y
      floor_divide(*x) -> //
      fmax(x, y) = y if isnan(x) else x if isnan(y) else Max(x, y)
      fmin(x, y) = y if isnan(x) else x if isnan(y) else Min(x, y)
      frexp(x) = up(k) = k + (ldexp(Abs(x), -k) >= 1); \
      split(k) = [ldexp(x, -k), k]; \
      split(up(up(floor(log2(Abs(x))))) if isfinite(x) and x != 0 else 0)
      greater(*x) -> >
      greater_equal(*x) -> >=
      heaviside(x, y) -> Heaviside
      imag(*z) -> im
      invert(*x) -> ~
      iscomplex(z) = im(z) != 0
      isneginf(x) = x == -inf
      isposinf(x) = x == inf
      isreal(z) = im(z) == 0
      left_shift(*x) -> <<
      less(*x) -> <
      less_equal(*x) -> <=
      logical_and(p, q) = bool(p) & bool(q)
      logical_not(p) = not bool(p)
      logical_or(p, q) = bool(p) | bool(q)
      logical_xor(p, q) = Xor(bool(p), bool(q))
      modf(x) = [copysign(0 if isinf(x) else x - trunc(x), x), trunc(x)]
      nan_to_num(x: int, copy=True, nan=0, posinf=0, neginf=0) = x
      nan_to_num(x, copy=True, nan=0, posinf=nextafter(x, 0), neginf=nextafter(x, 0)) = \
      nan if isnan(x) else posinf if x == inf else neginf if x == -inf else x
      negative(*x) -> neg
      not_equal(*x) -> !=
      np.bool_(x) = bool(x)
      np.complex128(x) = c128(x)
      np.double(x) = f64(x)
      np.float32(x) = f32(x)
      np.float64(x) = f64(x)
      np.int64(x) = i64(x)
      np.isclose(a, b, rtol=1e-5, atol=1e-8) = \
      a == b or isfinite(b) and Abs(a - b) <= atol + rtol*Abs(b)
      np.isclose(a, b, rtol=1e-5, atol=1e-8, equal_nan) = \
      np.isclose(a, b, rtol, atol) or equal_nan and isnan(a) and isnan(b)
      np.remainder(*x) -> Mod
      np.round(a, decimals) -> around
      np.round(a) -> round
      np.sinc(*x) -> np.sinc
      positive(*x) -> pos
      rad2deg(x) = degrees(x)
      radians(x) = x*(pi/180)
      real(*z) -> re
      reciprocal(n: int) = n if Abs(n) == 1 else 0 // n
      reciprocal(x) = 1/x
      right_shift(*x) -> >>
      rint(n: int) = n/1
      rint(x) -> round
      signbit(x) = copysign(1, x) < 0
      spacing(x) = nextafter(x, -inf if x < 0 else inf) - x
      square(x) = x**2
      subtract(*x) -> -
      true_divide(*x) -> /

      comb(n, k, exact=False) = 0 if k > n or k < 0 else binomial(n, k)
      float(x) = f64(x)
      hypot(x) = fabs(x)
      hypot(x, y) -> hypot
      hypot(x, y, *z) = hypot(hypot(x, y), *z)
      isqrt(n) = below(r) = r - (r*r > n); below(int(sqrt(n)))
      math.isclose(a, b, rel_tol=1e-9, abs_tol=0) = \
      a == b or isfinite(a - b) and Abs(a - b) <= Max(rel_tol*Max(Abs(a), Abs(b)), abs_tol)
      math.pow(m: int, n: int) = (m/1)**n
      math.pow(*x) -> pow
      math.remainder(*x) -> IEEEremainder
      perm(n, k=n, exact=False) = 0 if k > n or k < 0 else FallingFactorial(n, k)
      round(number, ndigits) -> round
      round(number) -> round
      ulp(x) = gap(a, up) = a - nextafter(a, 0) if isinf(up) else up - a; \
      gap(fabs(x), nextafter(fabs(x), inf))

      absExact(n) = negateExact(n) if n < 0 else n
      addExact(m, n) = int(inf) if Abs(m/1 + n - (m + n)) > 2**62 else m + n
      ceilDiv(m, n) = m // n + (m % n != 0)
      ceilMod(m, n) = m % n - n*(m % n != 0)
      clamp(x, low, high) -> clip
      copySign(*x) -> copysign
      decrementExact(n) = addExact(n, -1)
      floorDiv(*x) -> //
      floorMod(*x) -> Mod
      getExponent(x: f32) = int(128 if not isfinite(x) else frexp(Max(Abs(x), 2.0**-127))[1] - 1)
      getExponent(x) = int(1024 if not isfinite(x) else frexp(Max(Abs(x), 2.0**-1023))[1] - 1)
      incrementExact(n) = addExact(n, 1)
      Math.pow(m: int, n: int) = math.pow(m, n)
      Math.pow(*x) -> pow
      Math.round(*x) -> Math.round
      multiplyExact(m, n) = int(inf) if Abs(m/1*n - m*n) > 2**62 else m*n
      negateExact(n) = subtractExact(0, n)
      nextAfter(*x) -> nextafter
      nextDown(x) = nextafter(x, -inf)
      nextUp(x) = nextafter(x, inf)
      scalb(*x) -> ldexp
      signum(x) = copysign(sign(x), x)
      subtractExact(m, n) = int(inf) if Abs(m/1 - n - (m - n)) > 2**62 else m - n
      toDegrees(x) = degrees(x)
      toRadians(x) = radians(x)

      Cbrt(x) = x**(1/3)
      cosm1(x) = -2*sin(x/2)**2
      deg(x) = degrees(x)
      divisor_count(n) = divisor_sigma(n, 0)
      divisor_sigma(n, k=1) = Sum(d**k if n % d == 0 else 0, (d, 1, n)) if n > 0 else nan
      Eijk(*i) -> LeviCivita
      Equivalent(*p) = And(*p) or not Or(*p)
      exp10(x) = 10.0**x
      Float(x) = x/1
      igcd(*n) -> gcd
      ilcm(*n) -> lcm
      Implies(p, q) = not p or q
      Integer(n: int) = n
      Integer(x) -> int
      isprime(n) = n > 1 and n % 1 == 0 and Sum(n % d == 0, (d, 2, isqrt(n))) == 0
      mobius(n) = round(Sum(cos(2*pi*k/n)*(gcd(n, k) == 1), (k, 1, n))) + 0 if n > 0 else nan
      Nand(*p) = not And(*p)
      Nor(*p) = not Or(*p)
      polar_lift(z) = z
      powm1(z: complex, y) = z**y - 1
      powm1(x, z: complex) = x**z - 1
      powm1(x, y) = near(t) = expm1(t) if Abs(t) < 1 and (x > 0 or y % 2 == 0) else (x/1)**y - 1; \
      near(y*log(Abs(x)))
      primepi(x) = Sum(isprime(k), (k, 2, floor(x)))
      rad(x) = radians(x)
      real_root(x, n) = -(-x)**(1/n) if x < 0 and n % 2 == 1 else x**(1/n)
      Rem(*x) -> fmod
      root(x, n) = x**(1/n)
      root(x, n, k) = x**(1/n)*exp(2*pi*I*k/n)
      sp.S(x) = x
      special.loggamma(z: complex) -> loggamma
      special.loggamma(x) = nan if x < 0 and x != floor(x) else loggamma(x)
      special.sinc(*x) -> np.sinc
      spence(z) = polylog(2, 1 - z)
      Sqrt(*x) -> sqrt
      totient(n) = Sum(gcd(n, k) == 1, (k, 1, n)) if n > 0 else nan
      UnevaluatedExpr(x) = x
      Xnor(*p) = not Xor(*p)

      AND(*p) -> And
      and(*p) -> And
      arccot(*x) -> acot
      arccoth(*x) -> acoth
      arccsc(*x) -> acsc
      arccsch(*x) -> acsch
      arcsec(*x) -> asec
      arcsech(*x) -> asech
      eq(*x) -> ==
      geq(*x) -> >=
      gt(*x) -> >
      IF(c, a, b) -> where
      if(c, a, b) -> where
      implies(p, q) = Implies(p, q)
      leq(*x) -> <=
      lt(*x) -> <
      neq(*x) -> !=
      NOT(*p) -> Not
      OR(*p) -> Or
      or(*p) -> Or
      XOR(*p) -> Xor
      xor(*p) -> Xor

      airy(x) = [airyai(x), airyaiprime(x), airybi(x), airybiprime(x)]
      fresnel(x) = [fresnels(x), fresnelc(x)]
      hankel1e(v, x) = hankel1(v, x)*exp(-I*x)
      hankel2e(v, x) = hankel2(v, x)*exp(I*x)
      hyp0f1(b, x) = hyper((), (b,), x)
      hyp1f1(a, b, x) = hyper((a,), (b,), x)
      hyp2f1(a, b, c, x) = hyper((a, b), (c,), x)
      i0(x) = besseli(0, x)
      i0e(x) = ive(0, x)
      i1(x) = besseli(1, x)
      i1e(x) = ive(1, x)
      j0(x) = besselj(0, x)
      j1(x) = besselj(1, x)
      k0(x) = besselk(0, x)
      k0e(x) = kve(0, x)
      k1(x) = besselk(1, x)
      k1e(x) = kve(1, x)
      lpmv(m, n, x) = assoc_legendre(n, m, x)
      shichi(x) = [Shi(x), Chi(Abs(x))]
      sici(x) = [Si(x), Ci(Abs(x))]
      sph_harm(m, n, azimuth, polar) = Ynm(n, m, polar, azimuth)
      y0(x) = bessely(0, x)
      y1(x) = bessely(1, x)
      Ynm_c(n, m, polar, azimuth) = conjugate(Ynm(n, m, polar, azimuth))
      """;

  private ShorthandTable() {}
}
