package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.kernel.HostFunction;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A function that stands in where OpenCL has no built-in with a kernel operation's meaning. */
enum Helper {
  /** OpenCL's {@code fmin} drops a NaN, and may give either zero. */
  MINIMUM(
      "$t#",
      "$t# a, $t# b",
      """
      return a < b ? a : b < a ? b : a == b ? as_$t#(as_$i#(a) | as_$i#(b)) : a + b;
      """),
  MAXIMUM(
      "$t#",
      "$t# a, $t# b",
      """
      return a > b ? a : b > a ? b : a == b ? as_$t#(as_$i#(a) & as_$i#(b)) : a + b;
      """),
  /**
   * Long division, in which each step is exact. PoCL's own {@code fmod} of vectors never returns
   * for some operands.
   */
  REMAINDER(
      "$t#",
      "$t# a, $t# b",
      """
      const $t digit = sizeof($t) == 8 ? 0x1p50f : 0x1p20f;
      $i# defined = (fabs(a) < INFINITY) & (fabs(b) > 0);
      $t# rest = defined ? fabs(a) : ($t#)(NAN);
      while (any(rest >= fabs(b))) {
        $t# step = fabs(b);
        while (any(step * digit <= rest)) step = step * digit <= rest ? step * digit : step;
        $t# less = fma(-trunc(rest / step), step, rest);
        rest = rest < step ? rest : less < 0 ? less + step : less;
      }
      return copysign(rest, a);
      """),
  /** No lane divides by 0 or -1, which can trap on a processor. */
  FLOOR_DIVIDE(
      "long#",
      "long# a, long# b",
      """
      long# divisor = (b == 0) | (b == -1) ? (long#)(1) : b;
      long# quotient = a / divisor;
      quotient -= ((quotient * divisor != a) & ((a ^ divisor) < 0)) & 1;
      return b == 0 ? b : b == -1 ? as_long#(-as_ulong#(a)) : quotient;
      """),
  FLOOR_MODULO(
      "long#",
      "long# a, long# b",
      """
      long# divisor = (b == 0) | (b == -1) ? (long#)(1) : b;
      long# rest = a % divisor;
      return rest + ((rest != 0) & ((rest ^ divisor) < 0) ? divisor : (long#)(0));
      """),
  /**
   * In PoCL, a lane that is not normal, or whose power is not, spoils its neighbours. Such lanes
   * are computed one by one.
   */
  POWER(
      "$t#",
      "$t# a, $t# b",
      """
      const int bias = sizeof($t) == 8 ? 1023 : 127;
      $t# exponent = convert_$t#((as_$i#(fabs(a)) >> (sizeof($t) == 8 ? 52 : 23)) - bias);
      $i# plain = (fabs(exponent) < bias) & ((fabs(exponent) + 1) * fabs(b) < bias - 8);
      $t# power = pow(plain ? a : ($t#)(1), plain ? b : ($t#)(1));
      if (any(!plain)) power = plain ? power : ($t#)(each{pow(a@, b@)});
      return power;
      """),
  SINE("float#", "float# x", angular("sin")),
  COSINE("float#", "float# x", angular("cos")),
  TANGENT("float#", "float# x", angular("tan")),
  /** Java's cast. OpenCL's saturating one only "should" make NaN 0. */
  TRUNCATE(
      "long#",
      "$t# x",
      """
      long# inside = convert_long#(fabs(x) < 0x1p63f ? x : ($t#)(0));
      inside = convert_long#(x >= 0x1p63f) ? (long#)(LONG_MAX) : inside;
      return convert_long#(x <= -0x1p63f) ? (long#)(LONG_MIN) : inside;
      """),
  /** Every table has room for one element, which lanes outside it read. */
  LOAD(
      "$t#",
      "global const uchar* tables, global const long* entry, long# index",
      """
      long# inside = (index >= 0) & (index < entry[1]);
      long# at = inside ? index : (long#)(0);
      global const $t* table = (global const $t*)(tables + entry[0]);
      return convert_$i#(inside) ? ($t#)(each{table[at@]}) : ($t#)(0);
      """),
  LOAD_BOOLEAN(
      "int#",
      "global const uchar* tables, global const long* entry, long# index",
      """
      long# inside = (index >= 0) & (index < entry[1]);
      long# at = inside ? index : (long#)(0);
      return convert_int#(inside) & ((int#)(each{tables[entry[0] + at@]}) != 0);
      """),
  ERF(
      "double#",
      "double# x",
      """
      return erf(x);
      """),
  ERFC(
      "double#",
      "double# x",
      """
      return erfc(x);
      """),
  /** PoCL loses the sign of a result that underflows. */
  GAMMA(
      "double#",
      "double# x",
      """
      double# value = tgamma(x);
      return (x < 0) & (floor(x) != 2 * floor(x / 2)) ? -fabs(value) : value;
      """),
  LOGGAMMA(
      "double#",
      "double# x",
      """
      return lgamma(x);
      """);

  private static final Map<String, Helper> HOST_FUNCTIONS =
      Map.of("erf", ERF, "erfc", ERFC, "gamma", GAMMA, "loggamma", LOGGAMMA);

  private final String result;
  private final String parameters;
  private final String body;

  Helper(String result, String parameters, String body) {
    this.result = result;
    this.parameters = parameters;
    this.body = body;
  }

  /** In PoCL, one float from 2^23 up makes the small ones beside it wrong in the third digit. */
  private static String angular(String builtIn) {
    return """
        int# plain = fabs(x) < 0x1p23f;
        float# value = FUNCTION(plain ? x : (float#)(0));
        if (any(!plain)) value = plain ? value : (float#)(each{FUNCTION(x@)});
        return value;
        """
        .replace("FUNCTION", builtIn);
  }

  /** Returns what replaces a function of the language. A user's function is never replaced. */
  static Optional<Helper> forHostFunction(HostFunction function) {
    return function.isBuiltIn()
        ? Optional.ofNullable(HOST_FUNCTIONS.get(function.name()))
        : Optional.empty();
  }

  /** Returns the template of its name. */
  String function() {
    return name().toLowerCase(Locale.ROOT) + "_$t";
  }

  /** Returns the template of its definition. */
  String definition() {
    return result + " " + function() + "(" + parameters + ") {\n" + body.indent(2) + "}\n";
  }
}
