package dev.lambdify4j.tensor;

import static dev.lambdify4j.tensor.Fixtures.ENGINE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Einsum;
import dev.lambdify4j.NdArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random nested contractions against naive loops. Small integers make every order exact. */
class ContractionPropertyTest {
  private static final int[] SMALL = {0, 1, 1, 2, 2, 3, 3, 4};
  private static final int[] LARGE = {1, 2, 9, 17, 24};

  private record Value(String text, int[] shape, long[] entries) {}

  /** One random formula, with its parameters. */
  private static final class Sample {
    final Random random;
    final int[] sizes;
    final List<Value> parameters = new ArrayList<>();

    Sample(long seed, int[] sizes) {
      random = new Random(seed * 7919);
      this.sizes = sizes;
    }

    int size() {
      return sizes[random.nextInt(sizes.length)];
    }

    Value parameter(int[] shape) {
      Value value =
          new Value("p" + parameters.size(), shape, random.longs(volume(shape), -2, 3).toArray());
      parameters.add(value);
      return value;
    }

    Value expression(int[] shape, int depth) {
      if (depth == 0 || random.nextInt(4) == 0) {
        return parameter(shape);
      }
      int[] extents = Arrays.copyOf(shape, Math.min(4, shape.length + random.nextInt(3)));
      Arrays.setAll(extents, label -> label < shape.length ? shape[label] : size());
      List<int[]> terms = new ArrayList<>();
      for (int count = 1 + random.nextInt(3); count > 0; count--) {
        int rank = extents.length == 0 ? 0 : random.nextInt(4);
        terms.add(IntStream.generate(() -> random.nextInt(extents.length)).limit(rank).toArray());
      }
      for (int label = 0; label < extents.length; label++) {
        terms.add(random.nextInt(terms.size()), new int[] {label});
      }
      List<Value> operands = new ArrayList<>();
      for (int[] term : terms) {
        int broadcast = term.length > 1 ? random.nextInt(8) : -1;
        int[] own =
            Arrays.stream(term).map(label -> label == broadcast ? 1 : extents[label]).toArray();
        operands.add(term.length > 1 ? expression(own, depth - 1) : parameter(own));
      }
      String subscripts =
          terms.stream().map(Sample::spell).collect(Collectors.joining(","))
              + "->"
              + spell(IntStream.range(0, shape.length).toArray());
      String text =
          operands.stream()
              .map(Value::text)
              .collect(Collectors.joining(", ", "einsum('" + subscripts + "', ", ")"));
      return new Value(text, shape, naive(terms, operands, extents, shape));
    }

    static String spell(int[] labels) {
      return Arrays.stream(labels)
          .mapToObj(label -> Character.toString('a' + label))
          .collect(Collectors.joining());
    }

    String declarations(String type, boolean named) {
      List<String> all = new ArrayList<>();
      for (Value parameter : parameters) {
        List<String> axes = new ArrayList<>();
        for (int size : parameter.shape()) {
          axes.add(named ? "n" + size + "_" + random.nextInt(2) : Integer.toString(size));
        }
        all.add(parameter.text() + ": " + type + (axes.isEmpty() ? "" : axes));
      }
      return "inputs " + String.join(", ", all) + "\n";
    }
  }

  private static int volume(int[] shape) {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  private static long[] naive(List<int[]> terms, List<Value> operands, int[] extents, int[] shape) {
    long[] result = new long[volume(shape)];
    int[] at = new int[extents.length];
    for (int flat = 0; flat < volume(extents); flat++) {
      int rest = flat;
      for (int label = extents.length - 1; label >= 0; label--) {
        at[label] = rest % extents[label];
        rest /= extents[label];
      }
      long product = 1;
      for (int i = 0; i < terms.size(); i++) {
        int[] own = operands.get(i).shape();
        int entry = 0;
        for (int axis = 0; axis < own.length; axis++) {
          entry = entry * own[axis] + at[terms.get(i)[axis]] % own[axis];
        }
        product *= operands.get(i).entries()[entry];
      }
      result[flat / (volume(extents) / result.length)] += product;
    }
    return result;
  }

  private static NdArray array(Value value, String type) {
    double[] reals = Arrays.stream(value.entries()).asDoubleStream().toArray();
    return (type.equals("i64") ? NdArray.wrap(value.entries()) : NdArray.wrap(reals))
        .reshape(value.shape());
  }

  private static void check(long seed, int[] sizes, int depth, String type, boolean named) {
    Sample sample = new Sample(seed, sizes);
    Value value =
        sample.expression(
            IntStream.generate(sample::size).limit(sample.random.nextInt(3)).toArray(), depth);
    String text = sample.declarations(type, named) + value.text();
    NdArray result =
        ENGINE
            .compile(text)
            .apply(sample.parameters.stream().map(p -> array(p, type)).toArray(NdArray[]::new));
    assertThat(result.shape()).as(text).isEqualTo(value.shape());
    long[] entries =
        type.equals("i64")
            ? result.toLongArray()
            : Arrays.stream((type.equals("c128") ? result.real() : result).toDoubleArray())
                .mapToLong(Math::round)
                .toArray();
    assertThat(entries).as(text).isEqualTo(value.entries());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nestedContractionsEqualNaiveLoops(boolean named) {
    for (int seed = 0; seed < 100; seed++) {
      check(seed, SMALL, 3, seed % 2 == 0 ? "i64" : "f64", named);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"i64", "f32", "f64", "c128"})
  void largeContractionsEqualNaiveLoops(String type) {
    for (int seed = 0; seed < 24; seed++) {
      check(seed, LARGE, type.equals("f32") ? 1 : 2, type, seed % 2 == 0);
    }
  }

  @Test
  void aChainLongerThanOneContractionTakesIsSplit() {
    String chain = String.join(" @ ", Collections.nCopies(90, "F"));
    NdArray fibonacci = Fixtures.integers(1, 1, 1, 0).reshape(2, 2);
    for (var formula : Fixtures.bothWays("inputs F: i64[n:2, n:2]\n(" + chain + ")[0, 1]")) {
      assertThat(formula.apply(fibonacci).getLong()).isEqualTo(2_880_067_194_370_816_120L);
    }
  }

  @Test
  void composedSubscriptsGiveWhatNestedOnesDo() {
    String inputs = "inputs a: i64[2, 2], b: i64[2, 2], c: i64[2, 2]\n";
    List<String> subscripts =
        List.of("ij,jk", "ii,ij->ji", "ab,cd->ca", "ij,ij->ij", "ji,ki->jk", "kj,jj->jk");
    NdArray[] arguments = new NdArray[3];
    Arrays.setAll(
        arguments, i -> NdArray.wrap(new Random(i).longs(4, -9, 9).toArray()).reshape(2, 2));
    for (String outer : subscripts) {
      for (String inner : subscripts) {
        String nested = "einsum('%s', einsum('%s', a, b), c)".formatted(outer, inner);
        String composed = "einsum('%s', a, b, c)".formatted(Einsum.compose(outer, 0, inner));
        assertThat(ENGINE.compile(inputs + composed).apply(arguments).toLongArray())
            .as(nested)
            .isEqualTo(ENGINE.compile(inputs + nested).apply(arguments).toLongArray());
      }
    }
  }
}
