package example.strict;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectionTest {
  @Test
  void isChosenByName() {
    Formula formula = Lambdify.builder().backend("strict").build().compile("sin(x)");
    double[] xs = IntStream.range(0, 1000).asDoubleStream().toArray();
    assertEquals("strict", formula.backend());
    assertArrayEquals(
        IntStream.range(0, 1000).mapToDouble(StrictMath::sin).toArray(),
        formula.apply(NdArray.wrap(xs)).toDoubleArray());
  }

  @Test
  void isNeverChosenAutomatically() {
    assertNotEquals(
        "strict", Lambdify.builder().backend("auto").build().compile("sin(x)").backend());
  }

  @Test
  void runsOnThePathThatTheBuildAskedFor() {
    boolean modulePath = Boolean.parseBoolean(System.getProperty("surefire.useModulePath", "true"));
    assertEquals(modulePath, StrictBackend.class.getModule().isNamed());
    assertEquals(modulePath, Lambdify.class.getModule().isNamed());
  }
}
