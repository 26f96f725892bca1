package dev.lambdify4j.benchmarks.fresh;

import dev.lambdify4j.Lambdify;
import java.util.function.DoubleBinaryOperator;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ExpressionEvaluator;

/**
 * Prints the nanoseconds from a text to its first scalar result, and that result. Each peer has a
 * class of its own, so that none loads another's, and nothing is linked before the clock starts.
 */
public final class FirstResult {
  static final String FORMULA = "cos(3*x)*exp(-y) + log(x + y)";
  private static final String JAVA = "Math.cos(3*x)*Math.exp(-y) + Math.log(x + y)";
  private static final double X = 0.5;
  private static final double Y = 1.5;

  private FirstResult() {}

  /** Takes the peer's name. */
  public static void main(String[] arguments) throws Exception {
    long start = System.nanoTime();
    double result =
        switch (arguments[0]) {
          case "lambdify4j" -> Ours.result();
          case "Janino" -> Janino.result();
          case "exp4j" -> Exp4j.result();
          default -> throw new IllegalArgumentException("unknown peer " + arguments[0]);
        };
    long nanos = System.nanoTime() - start;
    System.out.println(nanos + " " + result);
  }

  private static final class Ours {
    static double result() {
      return Lambdify.compile(FORMULA).applyAsDouble(X, Y);
    }
  }

  private static final class Janino {
    static double result() throws CompileException {
      return new ExpressionEvaluator()
          .createFastEvaluator(JAVA, DoubleBinaryOperator.class, "x", "y")
          .applyAsDouble(X, Y);
    }
  }

  private static final class Exp4j {
    static double result() {
      return new ExpressionBuilder(FORMULA)
          .variables("x", "y")
          .build()
          .setVariable("x", X)
          .setVariable("y", Y)
          .evaluate();
    }
  }
}
