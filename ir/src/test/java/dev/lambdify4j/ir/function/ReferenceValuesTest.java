package dev.lambdify4j.ir.function;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.pass.Evaluation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the table with mpmath; see src/test/python/reference_values.py. */
class ReferenceValuesTest {
  private static final int COMPLEX_ULPS = 16;
  private static final double DERIVATIVE_TOLERANCE = 1e-11;

  private final FunctionTable table = FunctionTable.standard();

  private record Sample(String kind, String name, double[] arguments, double[] expected) {
    static Sample of(String line) {
      String[] sides = line.split(" = ");
      String[] words = sides[0].split(" ", 3);
      return new Sample(words[0], words[1], numbers(words[2]), numbers(sides[1]));
    }

    private static double[] numbers(String text) {
      return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    double size() {
      return Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    }

    @Override
    public String toString() {
      return kind + " " + name + Arrays.toString(arguments);
    }
  }

  @Test
  void realValuesAreAsAccurateAsTheManualSays() throws IOException {
    Map<String, DocumentedFunction> manual =
        DocumentedFunction.all().stream()
            .collect(Collectors.toMap(DocumentedFunction::name, function -> function));
    List<Sample> samples = samples("real").toList();
    for (Sample sample : samples) {
      DocumentedFunction function = manual.get(sample.name());
      boolean isAbsolute =
          function.accuracy().contains("zero")
              && Arrays.stream(sample.arguments()).anyMatch(x -> x < 0);
      assertWithin(sample, function.ulps() * Math.ulp(Math.max(sample.size(), isAbsolute ? 1 : 0)));
    }
    assertThat(DocumentedFunction.of("functions.md"))
        .filteredOn(function -> function.ulps() > 0 && !function.name().equals("**"))
        .allMatch(
            function ->
                samples.stream().anyMatch(s -> table.get(s.name()) == table.get(function.name())));
  }

  @Test
  void singlePrecisionIsCloseToDoublePrecision() throws IOException {
    for (Sample sample : samples("real").toList()) {
      double[] floats = Arrays.stream(sample.arguments()).map(x -> (float) x).toArray();
      double wide = compile(sample, ElementType.F64).at(floats)[0];
      double narrow = compile(sample, ElementType.F32).at(floats)[0];
      if (Float.isFinite((float) wide) && Math.abs(wide) > Float.MIN_NORMAL * 4) {
        // The sum in gamma(x + 1) is rounded to single precision.
        int ulps = sample.name().equals("factorial") ? 512 : 4;
        assertThat(Math.abs(narrow - wide))
            .as("%s", sample)
            .isLessThanOrEqualTo(ulps * Math.ulp((float) wide));
      }
    }
  }

  @Test
  void complexValuesAreOnThePrincipalBranchAtAnySize() throws IOException {
    for (Sample sample : samples("complex").toList()) {
      double growth = sample.name().equals("exp2") ? 1 + Math.abs(sample.arguments()[1]) : 1;
      assertWithin(sample, COMPLEX_ULPS * growth * Math.ulp(sample.size()));
    }
  }

  @Test
  void derivativesAgreeWithNumericalOnesOfHighPrecision() throws IOException {
    for (Sample sample : Stream.concat(samples("slope:.*"), samples("complex-.*")).toList()) {
      assertWithin(sample, DERIVATIVE_TOLERANCE * sample.size());
    }
  }

  private void assertWithin(Sample sample, double error) {
    ElementType type = sample.kind().startsWith("complex") ? ElementType.C128 : ElementType.F64;
    double[] actual = compile(sample, type).at(sample.arguments());
    for (int i = 0; i < actual.length; i++) {
      assertThat(Math.abs(actual[i] - sample.expected()[i]))
          .as("%s gave %s", sample, actual[i])
          .isLessThanOrEqualTo(error);
    }
  }

  private Evaluation compile(Sample sample, ElementType type) {
    Graph graph = new Graph(Limits.STANDARD);
    List<Node> parameters =
        IntStream.range(0, sample.arguments().length / sample.expected().length)
            .mapToObj(i -> graph.parameter("x" + i, Type.scalar(type)))
            .toList();
    Node result = graph.apply(table.get(sample.name()), parameters);
    String[] slope = sample.kind().replace("complex-curvature", "slope:0:2").split(":");
    if (slope.length > 1) {
      Node variable = parameters.get(Integer.parseInt(slope[1]));
      result =
          graph.apply(table.get("diff"), result, variable, graph.literal(Long.parseLong(slope[2])));
    }
    return new Evaluation(graph, parameters, List.of(result));
  }

  private static Stream<Sample> samples(String kind) throws IOException {
    List<Sample> samples =
        Files.readAllLines(Path.of("src/test/resources/reference-values.txt")).stream()
            .map(Sample::of)
            .filter(sample -> sample.kind().matches(kind))
            .toList();
    assertThat(samples).isNotEmpty();
    return samples.stream();
  }
}
