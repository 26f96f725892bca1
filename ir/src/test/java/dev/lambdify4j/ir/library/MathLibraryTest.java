package dev.lambdify4j.ir.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.ir.math.Elementary;
import dev.lambdify4j.ir.schedule.PiecewiseLaziness;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each definition against {@link StrictMath}, and against the same function's other domains. */
class MathLibraryTest {
  private static final int SAMPLES = Integer.getInteger("samples", 1500);

  private static final double[] EDGES = {
    0,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Float.MIN_VALUE,
    Float.MIN_NORMAL,
    0.5,
    1,
    2,
    2.5,
    3,
    88.7,
    709.7,
    745,
    0x1p17,
    0x1.000002p17,
    0x1p40,
    0x1.0000000000001p40,
    0x1p52 + 1,
    0x1p53,
    1e22,
    // The double, and the float, that is nearest to a multiple of pi / 2.
    0x1.6ac5b262ca1ffp849,
    0x1.f37c8ap95,
    Float.MAX_VALUE,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NaN
  };

  static Stream<Arguments> functions() {
    return Stream.of(Operation.values())
        .filter(MathLibrary::defines)
        .flatMap(
            operation ->
                Stream.of(ElementType.F64, ElementType.F32)
                    .map(type -> Arguments.of(operation, type)));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void isAccurateAndTheSameInEveryDomain(Operation operation, ElementType type) {
    Instruction instruction = instruction(operation, type);
    for (double[] point : points(type)) {
      double value = run(instruction, Domain.ALL, point);
      double error = ulps(value, expected(operation, point[0], point[1]), type);
      if (error > bound(operation)) {
        fail("%s is %s, off by %s ulps", Arrays.toString(point), value, error);
      }
      for (Domain domain : List.of(Domain.ORDINARY, Domain.NEARLY_ALL)) {
        Double other = run(instruction, domain, point);
        if (other != null && !other.equals(value)) {
          fail("%s is %s, but in %s %s", Arrays.toString(point), value, domain, other);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void hasTheDocumentedForm(Operation operation, ElementType type) {
    for (Domain domain : Domain.values()) {
      Kernel kernel = instruction(operation, type).definition(domain).orElseThrow();
      assertThat(kernel.blocks()).noneMatch(Block::hasEffects);
      assertThat(kernel.instructions()).noneMatch(step -> step.definition(domain).isPresent());
      if (domain == Domain.ALL) {
        assertThat(kernel.outputs()).hasSize(1);
        continue;
      }
      assertThat(kernel.blocks()).singleElement().matches(block -> block.guard().isEmpty());
      assertThat(kernel.instructions()).noneMatch(step -> step.operation() == Operation.CONVERT);
      for (Instruction step : kernel.instructions()) {
        if (step.operands().stream().anyMatch(x -> x.operation() == Operation.SHIFT_RIGHT)) {
          long kept =
              (type == ElementType.F32 ? 32 : 64)
                  - step.operands().get(0).operands().get(1).longValue();
          assertThat(step.operation()).isEqualTo(Operation.AND);
          assertThat(step.operands().get(1).longValue() >>> kept).isZero();
        }
      }
    }
  }

  /** The documented bound. For {@code f64} the reference's own error is hidden in the margin. */
  private static double bound(Operation operation) {
    return switch (operation) {
      case TAN -> 4;
      case SINH, TANH, ASIN -> 3;
      default -> operation.isApproximate() ? 2 : 0;
    };
  }

  private static double expected(Operation operation, double a, double b) {
    return switch (operation) {
      case REMAINDER -> a % b;
      case COPY_SIGN -> Math.copySign(a, b);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ROUND -> Math.rint(a);
      case CBRT -> StrictMath.cbrt(a);
      case HYPOT -> StrictMath.hypot(a, b);
      case POW -> a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : StrictMath.pow(a, b);
      case EXP -> StrictMath.exp(a);
      case EXP2 -> StrictMath.pow(2, a);
      case EXPM1 -> StrictMath.expm1(a);
      case LOG -> StrictMath.log(a);
      case LOG2 -> Elementary.log2(a);
      case LOG10 -> StrictMath.log10(a);
      case LOG1P -> StrictMath.log1p(a);
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case TAN -> StrictMath.tan(a);
      case ASIN -> StrictMath.asin(a);
      case ACOS -> StrictMath.acos(a);
      case ATAN -> StrictMath.atan(a);
      case ATAN2 -> StrictMath.atan2(a, b);
      case SINH -> StrictMath.sinh(a);
      case COSH -> StrictMath.cosh(a);
      case TANH -> StrictMath.tanh(a);
      default -> throw new IllegalArgumentException(operation.name());
    };
  }

  private static double ulps(double value, double expected, ElementType type) {
    boolean narrow = type == ElementType.F32;
    double rounded = narrow ? (float) expected : expected;
    if (!Double.isFinite(rounded) || !Double.isFinite(value) || (rounded == 0 && value == 0)) {
      return Double.compare(value, rounded) == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.abs(value - expected) / (narrow ? Math.ulp((float) rounded) : Math.ulp(rounded));
  }

  private static List<double[]> points(ElementType type) {
    List<double[]> points = new ArrayList<>();
    double[] edges = DoubleStream.of(EDGES).flatMap(x -> DoubleStream.of(x, -x)).toArray();
    for (double a : edges) {
      for (double b : edges) {
        points.add(new double[] {a, b});
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < SAMPLES; i++) {
      points.add(new double[] {sample(random, type), sample(random, type)});
    }
    if (type == ElementType.F32) {
      points.forEach(point -> Arrays.setAll(point, i -> (float) point[i]));
    }
    return points;
  }

  private static double sample(SplittableRandom random, ElementType type) {
    return switch (random.nextInt(4)) {
      case 0 ->
          type == ElementType.F32
              ? Float.intBitsToFloat(random.nextInt())
              : Double.longBitsToDouble(random.nextLong());
      case 1 -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-10, 60));
      case 2 -> random.nextLong(1L << random.nextInt(1, 50)) * (Math.PI / 2);
      default -> random.nextDouble(-3, 3);
    };
  }

  private static Instruction instruction(Operation operation, ElementType type) {
    Graph graph = new Graph(Limits.STANDARD);
    List<Node> parameters = new ArrayList<>(List.of(graph.parameter("a", Type.scalar(type))));
    if (operation.name().matches("REMAINDER|COPY_SIGN|HYPOT|POW|ATAN2")) {
      parameters.add(graph.parameter("b", Type.scalar(type)));
    }
    Named result = new Named("result", graph.compute(operation, parameters));
    Program program = new Program(graph, parameters, List.of(result));
    return PiecewiseLaziness.run(program, new BitSet(), false).outputs().get(0);
  }

  /** Returns a definition's value, or null if it leaves the point out. */
  private static @Nullable Double run(Instruction instruction, Domain domain, double[] point) {
    Kernel kernel = instruction.definition(domain).orElseThrow();
    long[] outputs = new long[kernel.outputs().size()];
    new Interpreter(kernel)
        .run(
            1,
            new Interpreter.Memory() {
              @Override
              public long input(int slot, int element) {
                return Semantics.bits(point[slot]);
              }

              @Override
              public long load(int slot, long index) {
                return 0;
              }

              @Override
              public void output(int slot, int element, long value) {
                outputs[slot] = value;
              }

              @Override
              public void checkpoint() {}
            });
    return Arrays.stream(outputs).skip(1).sum() == 0 ? Semantics.real(outputs[0]) : null;
  }
}
