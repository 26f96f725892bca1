package dev.lambdify4j.limits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns bytes into a well-typed system whose values all backends must agree on. A function that may
 * differ in its last digits is either applied last, or rounded to single precision at once.
 *
 * <p>In a pattern, {@code $r} is a real, {@code $s} a single, {@code $i} an integer, {@code $b} a
 * boolean, {@code $c} a complex, {@code $v} a vector of three reals, {@code $f} a function's name,
 * and {@code $k} a real that may use the index k.
 */
final class FormulaGenerator {
  private static final String INPUTS =
      "inputs x, y, s: f32, n: i64, j: i64, on: bool, z: c128, X: f64[3], T: f64[m]\n";
  private static final String TYPES = "rrrrrsibcv";

  private static final Map<Character, List<String>> PATTERNS =
      Map.of(
          'r',
          split(
              """
              $r + $r; $r - $r; $r*$r; $r/$r; -$r; $r % $r; $r // $r; $r**2; $r**-1; sqrt($r); \
              Abs($r); sign($r); floor($r); ceiling($r); round($r); trunc($r); frac($r); \
              Min($r, $r); Max($r, $r, $r); clip($r, $r, $r); Heaviside($r); $r if $b else $r; \
              where($b, $r, $r); Piecewise(($r, $b), ($r, $b)); f64($s); $i/$i; $r*$i; $r + $b; \
              re($c); im($c); f64(f32($f(f64($r)))); f64(f32($f(f64($r)))); $v[$i % 3]; $v[-1]; \
              T[$i] if -m <= $i < m else $r; T[j] if 0 <= j < m else $r; Sum($k, (k, 0, $i % 5)); \
              Product($k, (k, $i % 3, 2)); Sum($k, (k, 1, 3)); Sum(T[k]*$k, (k, 0, m - 1)); \
              fold(r/2 + $k, (r, $r), (k, 1, $i % 4)); scan(r*$k + T[k], (r, $r), (k, 0, m - 1))[-1]; \
                  Integral(Abs(w - $r), (w, 0, $r)); Sum($r/k/k/k/k/k, (k, 1, oo)); \
                  nsolve(w*w*w - $r, w, $r); nsolve(w*Abs(w) - $r, w, (-9, $r)); \
                  diff(Integral(w*x*y, (w, y, x)) + nsolve(w*w*w + w - x, w, 1), x)*$r; \
                  twice($r, $r); diff(x*x*Abs(y - x)/Max(x, y), x)*$r"""),
          's',
          split(
              """
              $s + $s; $s*$s; $s/$s; $s - 0.1; sqrt($s); f32($r); f32($i); $s % $s; floor($s); \
              round($s); Max($s, $s); $s if $b else $s; Sum($s*k, (k, 1, 2)); $s*$b"""),
          'i',
          split(
              """
              $i + $i; $i - $i; $i*$i; -$i; ~$i; $i & $i; $i | $i; Xor($i, $i); $i << ($i & 127); \
              $i >> ($i & 127); $i // ($i | 1); $i % ($i | 1); $i // j if j != 0 else $i; Abs($i); \
              sign($i); Min($i, $i); $i if $b else $i; i64($r); i64($s); $i + $b; $i**2; \
              Sum($i + k, (k, 1, $i % 4)); $i % n if $b else 0"""),
          'b',
          split(
              """
              $r < $r; $r <= $r; $r == $r; $r != $r; $r > $r >= $r; $s < $s; $i < $i; $i == $i; \
              $i > $r; $b and $b; $b or $b; not $b; $b & $b; $b | $b; Xor($b, $b); isnan($r); \
              isfinite($s); isinf($r); ITE($b, $b, $b); $c == $c; n != 0 and $i % n == 0"""),
          'c',
          split("$c + $c; $c - $r; $c*$c; $c/$c; conj($c); $r + I*$r; $c if $b else $c; $c**2"),
          'v',
          split(
              """
              [$r, $r, $r]; $v + $v; $v*$r; $v/$v; $v[::-1]; Abs($v); where($v > $r, $v, $r); \
              $v if $b else $v; $v[[2, 0, $i % 3]]; Sum($v*$k, (k, 1, 2)); \
                  fold(q[::-1]*$k + $v, (q, $v), (k, 1, 2)); scan(r + $k, (r, $r), (k, 1, 3)); \
                  Integral($v*w, (w, 0, 1)); nsolve([a - $r, b + a, c*2 - b], [a, b, c], $v)"""));

  private static final List<String> FUNCTIONS =
      List.of(
          ("sin cos tan exp log expm1 log1p log2 log10 exp2 cbrt asin acos atan sinh cosh tanh asinh"
                  + " acosh atanh cot sech sinc erf gamma")
              .split(" "));

  private static final List<String> LAST_STEPS =
      split(
          "$r; $r; $f($r); $f($s); atan2($r, $r); hypot($r, $r); $r**$r; $s**$s; Abs($c); arg($c)");

  private final byte[] choices;
  private final Map<Character, List<String>> leaves = new HashMap<>();
  private int position;

  FormulaGenerator(byte[] choices) {
    this.choices = choices;
    Map.of(
            'r', "x; y; x; y; 0.0; -0.0; 1.0; 2.5; -3.0; 1e308; pi; nan; inf",
            's', "s; s; f32(0.1)",
            'i', "n; j; n; 0; 1; -1; 3; 9223372036854775807",
            'b', "on; x > y; x < 1; True; False",
            'c', "z; z; 2j",
            'v', "X")
        .forEach((type, names) -> leaves.put(type, new ArrayList<>(split(names))));
  }

  private static List<String> split(String patterns) {
    return List.of(patterns.split("; "));
  }

  /** Returns a choice below a bound, or 0 once the bytes are used up. */
  private int choose(int bound) {
    return position < choices.length ? (choices[position++] & 0xFF) % bound : 0;
  }

  private String pick(List<String> options) {
    return options.get(choose(options.size()));
  }

  String system() {
    StringBuilder text = new StringBuilder(INPUTS + "twice(u, w) = u*w + u\n");
    List<String> outputs = new ArrayList<>(List.of("last"));
    int definitions = choose(32) / 3;
    for (int i = 0; i < definitions; i++) {
      char type = TYPES.charAt(choose(TYPES.length()));
      String name = "t" + i;
      text.append(name).append(" = ").append(expression(type, 1 + choose(3))).append('\n');
      leaves.get(type).addAll(List.of(name, name, name));
      if (choose(3) == 0) {
        outputs.add(name);
      }
    }
    text.append("last = ").append(fill(pick(LAST_STEPS), 3));
    return text + "\noutputs " + String.join(", ", outputs);
  }

  private String expression(char type, int depth) {
    boolean leaf = depth == 0 || choose(5) == 0;
    return leaf ? pick(leaves.get(type)) : fill(pick(PATTERNS.get(type)), depth - 1);
  }

  private String fill(String pattern, int depth) {
    StringBuilder text = new StringBuilder();
    int next = 0;
    while (next < pattern.length()) {
      char character = pattern.charAt(next++);
      text.append(character == '$' ? placeholder(pattern.charAt(next++), depth) : character);
    }
    return text.toString();
  }

  private String placeholder(char type, int depth) {
    if (type == 'f') {
      return pick(FUNCTIONS);
    }
    if (type != 'k') {
      String operand = expression(type, depth);
      return operand.matches("\\w+") ? operand : "(" + operand + ")";
    }
    leaves.get('i').add(0, "k");
    leaves.get('r').add(0, "k*x");
    String term = placeholder('r', depth);
    leaves.get('i').remove(0);
    leaves.get('r').remove(0);
    return term;
  }
}
