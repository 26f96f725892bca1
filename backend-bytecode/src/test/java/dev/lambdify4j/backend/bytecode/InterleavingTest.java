package dev.lambdify4j.backend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long rows of interleaved operands, which run without buffers, against the interpreter. */
class InterleavingTest {
  private static final int COUNT = 1100;
  private static final Engine BYTECODE = Lambdify.builder().backend("bytecode").build();
  private static final Engine INTERPRETER = Lambdify.builder().backend("interpreter").build();

  /** Each makes a batch of matrices from an array of shape (2, 2, COUNT, 2, 2). */
  private static final List<UnaryOperator<NdArray>> LAYOUTS =
      List.of(
          all -> all.select(0, 1),
          all -> all.select(0, 0).select(0, 1).transpose(0, 2, 1),
          all -> all.select(0, 1).slice(1, COUNT - 1, -COUNT - 1, -1),
          all -> all.reshape(2, COUNT, 2, 2, 2).select(3, 1),
          all -> all.reshape(2, COUNT, 4, 2).slice(2, 0, 2),
          all -> all.select(0, 0).select(0, 0).select(0, 7));

  @ParameterizedTest
  @ValueSource(strings = {"A @ B", "where(A > B.T, A[0, 1], 2) + B[1]", "abs(A[0] + I*B[1]) > 1"})
  void everyLayoutGivesTheInterpretersBits(String expression) {
    String text = "inputs A: f64[2, 2], B: f64[2, 2]\n" + expression;
    var compiled = BYTECODE.compile(text);
    var interpreted = INTERPRETER.compile(text);
    NdArray all =
        NdArray.wrap(new Random(1).doubles(16 * COUNT).toArray()).reshape(2, 2, COUNT, 2, 2);
    for (int i = 0; i < LAYOUTS.size(); i++) {
      for (int j = i; j < LAYOUTS.size(); j++) {
        NdArray first = LAYOUTS.get(i).apply(all);
        NdArray second = LAYOUTS.get(j).apply(all);
        assertThat(compiled.apply(first, second).toDoubleArray())
            .as("layouts %d and %d", i, j)
            .isEqualTo(interpreted.apply(first, second).toDoubleArray());
      }
    }
  }
}
