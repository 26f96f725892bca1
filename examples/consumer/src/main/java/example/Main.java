package example;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.function.DoubleUnaryOperator;

/** The README's example. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Formula f = Lambdify.compile("a*exp(-x**2/2)"); // parameters a, x
    double y = f.applyAsDouble(2, 0);
    double[] xs = {0, 100};
    NdArray ys = f.apply(NdArray.scalar(2), NdArray.wrap(xs)); // no copy of xs
    DoubleUnaryOperator g = f.bind("a", 2).as(DoubleUnaryOperator.class);

    System.out.println(y);
    System.out.println(ys);
    System.out.println(g.applyAsDouble(0));
    System.out.println(f.backend());
  }
}
