package dev.lambdify4j.parser;

import static dev.lambdify4j.parser.Programs.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lambdify4j.core.FormulaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  /** Each row is a text (¶ breaks a line), the kind and place of its fault, and a part of why. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          "" => syntax 1:1 => nothing to compute
          f(x) = x => syntax 1:9 => nothing to compute
          (x + 1 => syntax 1:1 => this '(' is never closed
          x + 1) => syntax 1:6 => closes nothing
          [x) => syntax 1:3 => does not match the open '['
          x +* 2 => syntax 1:4 => expected a value, found '*'
          x + => syntax 1:4 => expected a value, found the end of the text
          x y => syntax 1:3 => missing between 'x' and 'y'
          2 x => syntax 1:3 => missing between '2' and 'x'
          a = 1¶b = a $ 2 => syntax 2:7 => unexpected character '$' (U+0024)
          1,5 + x => syntax 1:2 => a decimal number has a point
          (1,5) + x => syntax 1:1 => a decimal number 1.5
          1.2.3 => syntax 1:4 => this point
          1__0 => syntax 1:2 => underscore
          0xFG => syntax 1:4 => base 16
          n! => syntax 1:2 => factorial(n)
          ||x|| => syntax 1:1 => norm(x)
          (c > 0 ? 1) : 2 => syntax 1:8 => this '?' has no ':'
          sin x - 2 => syntax 1:5 => write sin(x);
          sin^2(x + 1) => syntax 1:6 => write sin(x + 1)^2
          np.cos² t => syntax 1:9 => write np.cos(t)²
          |x| => syntax 1:1 => Abs(x)
          a if b => syntax 1:7 => expected 'else'
          `a => syntax 1:1 => never closed
          1/2x => syntax 1:4 => write (1/2)*x or 1/(2*x)
          y + a/-(b)(c) => syntax 1:11 => write (a/-(b))*(c) or a/(-(b)*(c))
          -2^3x => syntax 1:5 => write (-2^3)*x or -2^(3*x)
          x > 0 & y > 0 => syntax 1:7 => '&' binds tighter than a comparison; write (x > 0) & (y > 0)
          inputs on: bool, x; on | x > 0 => syntax 1:24 => write (on) | (x > 0)
          (x > 0) ^ True & False => syntax 1:9 => write Xor((x > 0), True)
          2*~True ^ False => syntax 1:9 => binds tighter here than in Python
          y = a*x¶- b => syntax 2:1 => leaves 'y' unused
          a*x¶- b => syntax 1:1 => indent a line that starts with '-'
          x + 1 = y => syntax 1:1 => '==' compares
          where(x = 1, 2, 3) => syntax 1:7 => '==' compares
          f(u, u) = u => syntax 1:6 => 'u' is repeated
          x.getClass() => syntax 1:3 => unknown method 'getClass'
          java.lang.System.exit(0) => syntax 1:6 => unknown attribute 'lang'
          Sum(k, k, 1, 3) => syntax 1:8 => Sum(term, (k, first, last))
          sine(x) => type 1:1 => unknown function 'sine'; did you mean 'sin'?
          `+`(1, 2) => type 1:1 => unknown function '+'
          np.load('f') => unsupported 1:1 => 'np.load' is unknown or not supported
          x*x(x + 1) => type 1:3 => write x*(...)
          np.pie => type 1:1 => did you mean 'pi'?
          1 + sin(x, x) => type 1:5 => sin
          x + (y << 2) => type 1:8 => <<
          Piecewise((1, x + 1)) => type 1:15 => must be true or false
          Piecewise(1, x > 1) => type 1:11 => takes pairs
          diff(x) => type 1:1 => needs a variable
          np.max(x, 0) => type 1:1 => np.maximum
          x + 'a' => type 1:5 => a string
          x(x + 1) => type 1:1 => write x*(...)
          tau(t) => type 1:1 => list the call as a parameter
          clip(x, 1) => type 1:1 => write clip(a, a_min, a_max)
          1 + left_shift(x, 1) => type 1:5 => in 'left_shift'
          x.astype(np.int8) => type 1:10 => the types are
          t = 1; Subs(t, t, 2) => type 1:8 => 't' is defined
          np.linalg.eig(A) => unsupported 1:1 => pass it as a parameter
          special.bdtr(x) => unsupported 1:1 => betainc
          special.bernoulli(4) => unsupported 1:1 => drop the prefix
          remainder(x, 2) => unsupported 1:1 => math.remainder
          LOG(x) => unsupported 1:1 => log10
          np.random.rand() => unsupported 1:1 => pass random numbers
          cmath.sqrt(x) => unsupported 1:1 => principal
          (x + 1).doit() => unsupported 1:9 => in SymPy
          x.sin() => syntax 1:3 => write sin(...)
          np.sqrtt(x) => type 1:1 => did you mean 'sqrt'?
          np.add(x, 1, out=x) => type 1:14 => takes no 'out'
          x + O(x**6) => unsupported 1:5 => removeO
          CRootOf(x**5 - x + 1, 0) => unsupported 1:1 => nsolve
          d(f, v) = diff(f, v); d(x, x) => type 1:11 => always 0
          inputs speed¶sped*2 => type 2:1 => unknown name 'sped'; did you mean 'speed'?
          inputs x; t = x*k; Sum(t, (k, 1, 3)) => type 1:17 => term(k)
          inputs x, x¶x => type 1:11 => declared twice
          inputs x: f65¶x => type 1:11 => did you mean 'f64'?
          inputs x¶x = 2 => type 2:1 => 'x' is a parameter
          inputs X: f64[n], n¶n => type 1:19 => both a size and an input
          inputs x, y = 2*x¶y => type 1:15 => depends on 'x'
          inputs n: i64 = 0.5¶n => type 1:17 => 'n' is i64, but its default is f64
          outputs zz¶z = 1 => type 1:9 => 'zz' is not defined; did you mean 'z'?
          a = 1; a = 2 => type 1:8 => 'a' is defined twice
          c = a; a = b; b = a => type 1:8 => 'a' -> 'b' -> 'a'
          f(n) = f(n - 1); 1 => type 1:1 => recursion is not allowed: 'f' -> 'f'
          f(u) = u; f(1, 2) => type 1:11 => takes 1 argument, not 2
          inputs A: Matrix[2]¶A => shape 1:11 => two sizes
          inputs X: f64¶X[0] => shape 2:2 => inputs X: f64[n]
          diff(x, x, 1000000) => limit 1:12 => lambdify.limit.derivative-order
          inputs A: f64[1000000, 1000000]¶A => limit 1:24 => lambdify.limit.elements
          """)
  void saysWhatAndWhere(String text, String kindAndPlace, String reason) {
    FormulaException refusal =
        catchThrowableOfType(FormulaException.class, () -> read(text.replace('¶', '\n')));
    assertThat(refusal).isNotNull();
    assertThat(refusal.reason()).contains(reason);
    assertThat(refusal.kind() + " " + refusal.getMessage()).startsWith(kindAndPlace + ": ");
  }

  @Test
  void showsTheLineWithACaret() {
    assertThatThrownBy(() -> read("a = 1\nb = 2*coss(a)"))
        .hasMessage(
            """
            2:7: unknown function 'coss'; did you mean 'cos'?
              b = 2*coss(a)
                    ^\
            """);
  }
}
