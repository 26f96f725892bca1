package dev.lambdify4j.backend.opencl.source;

/**
 * A function that a kernel calls: one of OpenCL's costly built-ins, corrected where its meaning or
 * a driver's result differs from the kernel operation's. The parts are templates of {@link
 * Dialect}.
 */
record Helper(String name, String result, String parameters, String body) {
  private static final String TABLE =
      "global const uchar* tables, global const long* entry, long# index";

  /** OpenCL's {@code fmin} drops a NaN, and may give either zero. */
  static final String LESSER =
      "a < b ? a : b < a ? b : a == b ? as_$t#(as_$i#(a) | as_$i#(b)) : a + b";

  static final String GREATER =
      "a > b ? a : b > a ? b : a == b ? as_$t#(as_$i#(a) & as_$i#(b)) : a + b";

  static final Helper MINIMUM = binary("minimum", "return " + LESSER + ";");
  static final Helper MAXIMUM = binary("maximum", "return " + GREATER + ";");

  /**
   * Long division, in which each step is exact. PoCL's own {@code fmod} of vectors never returns
   * for some operands.
   */
  static final Helper REMAINDER =
      binary(
          "remainder",
          """
      const $t digit = sizeof($t) == 8 ? 0x1p50f : 0x1p20f;
      $t# rest = (fabs(a) < INFINITY) & (fabs(b) > 0) ? fabs(a) : ($t#)(NAN);
      while (any(rest >= fabs(b))) {
        $t# step = fabs(b);
        while (any(step * digit <= rest)) step = step * digit <= rest ? step * digit : step;
        $t# less = fma(-trunc(rest / step), step, rest);
        rest = rest < step ? rest : less < 0 ? less + step : less;
      }
      return copysign(rest, a);
      """);

  /** No lane divides by 0 or -1, which can trap on a processor. */
  static final Helper FLOOR_DIVIDE =
      binary(
          "floor_divide",
          """
      long# divisor = (b == 0) | (b == -1) ? (long#)(1) : b;
      long# quotient = a / divisor;
      quotient -= ((quotient * divisor != a) & ((a ^ divisor) < 0)) & 1;
      return b == 0 ? b : b == -1 ? as_long#(-as_ulong#(a)) : quotient;
      """);

  static final Helper FLOOR_MODULO =
      binary(
          "floor_modulo",
          """
      long# divisor = (b == 0) | (b == -1) ? (long#)(1) : b;
      long# rest = a % divisor;
      return rest + ((rest != 0) & ((rest ^ divisor) < 0) ? divisor : (long#)(0));
      """);

  /**
   * In PoCL, a lane that is not normal, or whose power is not, spoils its neighbours. Such lanes
   * are computed one by one.
   */
  static final Helper POWER =
      binary(
          "pow",
          """
      const int bias = sizeof($t) == 8 ? 1023 : 127;
      $t# exponent = convert_$t#((as_$i#(fabs(a)) >> (sizeof($t) == 8 ? 52 : 23)) - bias);
      $i# plain = (fabs(exponent) < bias) & ((fabs(exponent) + 1) * fabs(b) < bias - 8);
      $t# power = pow(plain ? a : ($t#)(1), plain ? b : ($t#)(1));
      if (any(!plain)) power = plain ? power : ($t#)(each{pow(a@, b@)});
      return power;
      """);

  /** OpenCL allows {@code exp2} and {@code log2} an error at powers of 2, but not {@code ldexp}. */
  static final Helper EXP2 =
      unary(
          "exp2",
          """
      $i# whole = (x == rint(x)) & (fabs(x) < 2048);
      return whole ? ldexp(($t#)(1), convert_int#(whole ? x : ($t#)(0))) : exp2(x);
      """);

  static final Helper LOG2 =
      unary(
          "log2",
          """
      $t# value = log2(x);
      $t# nearest = fabs(value) < 2048 ? rint(value) : ($t#)(0);
      return ldexp(($t#)(1), convert_int#(nearest)) == x ? nearest : value;
      """);

  /** PoCL turns the least subnormals into 0. */
  static final Helper LOG1P = unary("log1p", "return fabs(x) < 0x1p-60f ? x : log1p(x);");

  /** PoCL's {@code tanh} of a float never reaches 1. */
  static final Helper TANH =
      unary(
          "tanh",
          "return fabs(x) > (sizeof($t) == 8 ? 20 : 10) ? copysign(($t#)(1), x) : tanh(x);");

  /** Java's cast. OpenCL's saturating one only "should" make NaN 0. */
  static final Helper TRUNCATE =
      new Helper(
          "truncate",
          "long#",
          "$t# x",
          """
      long# inside = convert_long#(fabs(x) < 0x1p63f ? x : ($t#)(0));
      inside = convert_long#(x >= 0x1p63f) ? (long#)(LONG_MAX) : inside;
      return convert_long#(x <= -0x1p63f) ? (long#)(LONG_MIN) : inside;
      """);

  /** Every table has room for one element, which the lanes outside it read. */
  static final Helper LOAD =
      new Helper(
          "load",
          "$t#",
          TABLE,
          """
      long# inside = (index >= 0) & (index < entry[1]);
      long# at = inside ? index : (long#)(0);
      global const $t* table = (global const $t*)(tables + entry[0]);
      return convert_$i#(inside) ? ($t#)(each{table[at@]}) : ($t#)(0);
      """);

  static final Helper LOAD_BOOLEAN =
      new Helper(
          "load",
          "int#",
          TABLE,
          """
      long# inside = (index >= 0) & (index < entry[1]);
      long# at = inside ? index : (long#)(0);
      return convert_int#(inside) & ((int#)(each{tables[entry[0] + at@]}) != 0);
      """);

  static Helper unary(String builtIn) {
    return unary(builtIn, "return " + builtIn + "(x);");
  }

  private static Helper unary(String name, String body) {
    return new Helper(name, "$t#", "$t# x", body);
  }

  static Helper binary(String builtIn) {
    return binary(builtIn, "return " + builtIn + "(a, b);");
  }

  private static Helper binary(String name, String body) {
    return new Helper(name, "$t#", "$t# a, $t# b", body);
  }

  /** In PoCL, one float from 2^23 up makes the small ones beside it wrong in the third digit. */
  static Helper angular(String builtIn) {
    return unary(
        builtIn,
        """
        int# plain = fabs(x) < 0x1p23f;
        float# value = BUILT_IN(plain ? x : (float#)(0));
        if (any(!plain)) value = plain ? value : (float#)(each{BUILT_IN(x@)});
        return value;
        """
            .replace("BUILT_IN", builtIn));
  }

  /** Returns the template of the name that calls it. */
  String function() {
    return name + "_of_$t";
  }

  String definition() {
    return result + " " + function() + "(" + parameters + ") {\n" + body.indent(2) + "}\n";
  }
}
