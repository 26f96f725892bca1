package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.spi.UserFunction;
import dev.lambdify4j.store.SavedFormat;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Files that an earlier release wrote. They never change; each has the text that it came from. */
class SavedFixturesTest {
  static final List<String> FIXTURES =
      Stream.concat(
              Stream.of("v1/system", "v1/functions", "v1/operators", "v1/arrays"), allOf("v2"))
          .toList();

  private static Stream<String> allOf(String version) {
    return Stream.of(new File("src/test/resources/saved", version).list())
        .filter(name -> name.endsWith(".lmb"))
        .sorted()
        .map(name -> version + "/" + name.replace(".lmb", ""));
  }

  record Scale(double factor) implements DoubleUnaryOperator, Serializable {
    @Override
    public double applyAsDouble(double value) {
      return factor * value;
    }
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in = SavedFixturesTest.class.getResourceAsStream("/saved/" + name)) {
      return in.readAllBytes();
    }
  }

  /** Gives every entry of every parameter without a default another value of its type. */
  private static Outputs evaluate(Formula formula) {
    Call call = formula.call();
    for (Declaration parameter : formula.parameters()) {
      int[] shape =
          parameter.coreShape().stream()
              .mapToInt(size -> size.matches("\\d+") ? Integer.parseInt(size) : 3)
              .toArray();
      int seed = parameter.name().charAt(0);
      double[] values =
          IntStream.range(0, IntStream.of(shape).reduce(1, (a, b) -> a * b))
              .mapToDouble(
                  i ->
                      parameter.type() == ElementType.I64 || parameter.type() == ElementType.BOOL
                          ? (seed + i) % 2
                          : Math.abs(Math.sin(seed + i * i)))
              .toArray();
      if (parameter.defaultValue().isEmpty()) {
        call.with(parameter.name(), NdArray.wrap(values).reshape(shape));
      }
    }
    return call.evaluate();
  }

  @ParameterizedTest
  @FieldSource("FIXTURES")
  void aFileMeansWhatItsTextMeans(String fixture) throws IOException {
    Formula loaded = Lambdify.builder().build().load(read(fixture + ".lmb"));
    Formula compiled =
        Lambdify.compile(new String(read(fixture + ".formula"), StandardCharsets.UTF_8));
    assertThat(loaded.parameters()).hasToString(compiled.parameters().toString());
    assertThat(loaded.outputs()).hasToString(compiled.outputs().toString());
    assertThat(evaluate(loaded)).hasToString(evaluate(compiled).toString());
  }

  @Test
  void aFileGivesKnownValues() throws IOException {
    Outputs outputs =
        Lambdify.builder()
            .build()
            .load(read("v1/system.lmb"))
            .call()
            .with("x", 2)
            .with("v", new double[] {1, 2, 4})
            .evaluate();
    assertThat(outputs)
        .hasToString(
            "slope = 12.0\nweighted = 10.0\ntail = 20.0\nθ' = 1.0+4.0j\nFlow (l/s) = 9007199254740994\nscaled = [[0.5, 0.0], [0.0, 0.5]]");
  }

  @Test
  void aFileKeepsItsValuesWhereItsTextNowMeansOthers() throws IOException {
    Formula loaded = Lambdify.builder().build().load(read("v1/reread.lmb"));
    for (Formula formula : List.of(loaded, Lambdify.compile(loaded.toString()))) {
      Outputs outputs =
          formula
              .call()
              .with("x", new double[] {0.5, 2})
              .with("A", NdArray.copyOf(new double[][] {{3}}))
              .evaluate();
      assertThat(outputs)
          .hasToString(
              "total = [1.0, 4.0]\nshare = [1.0, 1.0]\nshifted = [[[3.0+1.0j]], [[3.0+1.0j]]]\nrounded = [0.0, 2.0]");
    }
  }

  @Test
  void aFileHasTheEarliestVersionThatHoldsIt() {
    assertThat(ByteBuffer.wrap(Lambdify.compile("sum([x, y])").toBytes()).getInt(8)).isEqualTo(1);
    assertThat(ByteBuffer.wrap(Lambdify.compile("sum(x)").toBytes()).getInt(8)).isEqualTo(2);
    assertThat(ByteBuffer.wrap(Lambdify.compile("Math.round(x)").toBytes()).getInt(8)).isEqualTo(2);
  }

  @Test
  void userFunctionsAreFoundByNameOrTravelInAStream() throws IOException, ClassNotFoundException {
    Engine engine = Lambdify.builder().function(UserFunction.of("scale", new Scale(5))).build();
    assertThat(engine.load(read("v1/user-function.lmb")).applyAsDouble(2)).isEqualTo(11);
    Formula streamed =
        (Formula)
            new ObjectInputStream(new ByteArrayInputStream(read("v1/user-function.ser")))
                .readObject();
    assertThat(streamed.applyAsDouble(2)).isEqualTo(7);
    assertThat(streamed.derivative("x").applyAsDouble(2)).isEqualTo(3);
  }

  @Test
  void theFixturesCoverEveryKindOfNodeAndEveryFunction() throws IOException {
    FunctionTable table = FunctionTable.standard();
    List<Node> nodes = new ArrayList<>();
    for (String fixture : FIXTURES) {
      nodes.addAll(SavedFormat.decode(read(fixture + ".lmb"), table, Limits.STANDARD).allNodes());
    }
    assertThat(nodes)
        .map(Node::kind)
        .contains(
            Node.Kind.CONSTANT,
            Node.Kind.PARAMETER,
            Node.Kind.SIZE,
            Node.Kind.VARIABLE,
            Node.Kind.TEXT,
            Node.Kind.APPLY);
    assertThat(nodes)
        .filteredOn(Node::isConstant)
        .map(Node::element)
        .contains(ElementType.values());
    assertThat(table.names().stream().map(name -> table.get(name).canonicalName()).distinct())
        .filteredOn(name -> nodes.stream().noneMatch(node -> node.applies(name)))
        .as("functions in no fixture")
        .isEmpty();
  }
}
