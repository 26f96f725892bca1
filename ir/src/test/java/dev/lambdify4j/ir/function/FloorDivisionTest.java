package dev.lambdify4j.ir.function;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.pass.Evaluation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FloorDivisionTest {
  @ParameterizedTest
  @EnumSource(names = {"F32", "F64"})
  void quotientsNearAnIntegerAgreeWithExactArithmetic(ElementType type) {
    Evaluation division = division(type);
    boolean single = type == ElementType.F32;
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double b = rounded(Math.scalb(random.nextGaussian(), random.nextInt(60) - 30), single);
      double whole = Math.rint(Math.scalb(random.nextGaussian(), random.nextInt(single ? 30 : 60)));
      double a = rounded(b * whole, single);
      BigDecimal quotient = new BigDecimal(a).divide(new BigDecimal(b), 0, RoundingMode.FLOOR);
      BigDecimal rest = new BigDecimal(a).subtract(quotient.multiply(new BigDecimal(b)));
      double[] actual = division.at(a, b);
      assertThat(actual[1] + 0.0)
          .as("%s %% %s", a, b)
          .isEqualTo(single ? rest.floatValue() : rest.doubleValue());
      if (Math.abs(whole) < (single ? 0x1p21 : 0x1p50)) {
        assertThat(actual[0] + 0.0).as("%s // %s", a, b).isEqualTo(quotient.doubleValue());
      }
    }
  }

  /** The results are those of numpy.divmod. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.1, 9, 0.09999999999999995",
    "-0.0, 3, -0.0, 0",
    "0, -3, -0.0, -0.0",
    "-6, 3, -2, 0",
    "6, -3, -2, -0.0",
    "-1e-300, 1e300, -1, 1e300",
    "1e300, 7, 1.4285714285714286e299, 1",
    "3, Infinity, 0, 3",
    "-3, Infinity, -1, Infinity",
    "Infinity, 3, NaN, NaN",
    "-3, 0, -Infinity, NaN",
    "0, 0, NaN, NaN",
    "NaN, 1, NaN, NaN"
  })
  void edgeCasesFollowNumPy(double a, double b, double quotient, double rest) {
    assertThat(division(ElementType.F64).at(a, b)).containsExactly(quotient, rest);
  }

  @Test
  void integersRoundDown() {
    assertThat(division(ElementType.I64).at(-7, 2)).containsExactly(-4, 1);
  }

  private static double rounded(double value, boolean single) {
    return single ? (float) value : value;
  }

  private static Evaluation division(ElementType type) {
    Graph graph = new Graph(Limits.STANDARD);
    List<Node> operands =
        List.of(graph.parameter("a", Type.scalar(type)), graph.parameter("b", Type.scalar(type)));
    FunctionTable table = FunctionTable.standard();
    return new Evaluation(
        graph,
        operands,
        List.of(graph.apply(table.get("//"), operands), graph.apply(table.get("%"), operands)));
  }
}
