package dev.lambdify4j.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.special.TrueValues.Sample;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the special functions to the manual. Each file of values has the name of its page. */
class SpecialAccuracyTest {
  private static final Path FOLDER = Path.of("src/test/resources/special");
  private static final String SEARCH = System.getProperty("special.values", "");
  private static final double SLOPE_ULPS = 1e-11 / Math.ulp(1.0);
  private static final List<String> FILES = List.of(new File(FOLDER.toString()).list());
  private static final List<Row> MANUAL = FILES.stream().flatMap(Row::besideValues).toList();
  private static final List<TrueValues> STORED =
      FILES.stream().flatMap(file -> TrueValues.read(FOLDER.resolve(file)).stream()).toList();

  /** A row of the manual. Its accuracy is "N ulp", and may go on to "M ulp if complex". */
  private record Row(String names, String accuracy) {
    static Stream<Row> besideValues(String file) {
      return TrueValues.lines(Path.of("../docs", file.replace(".txt", ".md"))).stream()
          .filter(line -> line.startsWith("| `"))
          .map(line -> line.split("(?<!\\\\)\\|", -1))
          .filter(cells -> cells.length > 5 && cells[4].contains(" ulp"))
          .map(cells -> new Row(cells[1], cells[4]));
    }

    boolean has(String name) {
      return names.contains("`" + name + "`");
    }

    double ulps(boolean complex) {
      boolean ownBound = complex && accuracy.contains("ulp if complex");
      Matcher bound =
          Pattern.compile(ownBound ? "(\\d+) ulp if complex" : "(\\d+) ulp").matcher(accuracy);
      assertThat(bound.find()).as(names).isTrue();
      return Double.parseDouble(bound.group(1));
    }
  }

  @Test
  void valuesAndSlopesAreAsAccurateAsTheManualSays() {
    List<String> faults = new ArrayList<>();
    for (TrueValues values : SEARCH.isEmpty() ? STORED : TrueValues.read(Path.of(SEARCH))) {
      List<Sample> samples = values.samples();
      double[][] actual = evaluate(values, samples.stream().map(Sample::arguments).toList());
      double worst = -1;
      String report = "";
      for (int i = 0; i < samples.size(); i++) {
        Sample sample = samples.get(i);
        double error =
            values.kind().equals("exact") && !Arrays.equals(actual[i], sample.expected())
                ? Double.POSITIVE_INFINITY
                : sample.error(actual[i]);
        if (error > worst) {
          worst = error;
          report = describe(values, sample, actual[i], error);
        }
      }
      if (!SEARCH.isEmpty()) {
        System.out.println(report);
      } else if (worst > boundOf(values, actual[0].length == 2)) {
        faults.add(report);
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void noArgumentThrowsOrSpins() {
    double[] awkward =
        DoubleStream.of(0, 4.9e-324, 1e-300, 1e-17, 0.5, 1, 2, 171.7, 1e4 + 0.5, 1e9, 1e15 + 0.5)
            .flatMap(x -> DoubleStream.of(x, -x, 1 / x, -1 / x, x / x, Double.MAX_VALUE))
            .distinct()
            .toArray();
    Random random = new Random(1);
    for (TrueValues values : STORED.stream().filter(v -> v.kind().equals("value")).toList()) {
      int count = values.parameters().size();
      List<double[]> points =
          Stream.generate(() -> random.ints(count, 0, awkward.length))
              .map(places -> places.mapToDouble(i -> awkward[i]).toArray())
              .limit(100L * count)
              .toList();
      assertThatCode(() -> evaluate(values, points)).as("%s", values).doesNotThrowAnyException();
    }
  }

  private static String describe(TrueValues values, Sample sample, double[] actual, double error) {
    return String.format(
        Locale.ROOT,
        "%s: %.3g ulp at %s: %s for %s",
        values,
        error,
        Arrays.toString(sample.arguments()),
        Arrays.toString(actual),
        Arrays.toString(sample.expected()));
  }

  private static double boundOf(TrueValues values, boolean complex) {
    if (!values.kind().equals("value")) {
      return SLOPE_ULPS;
    }
    return MANUAL.stream()
        .filter(row -> row.has(values.name()))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the manual has no bound for " + values.name()))
        .ulps(complex);
  }

  /** Returns one or two parts for each point. */
  private static double[][] evaluate(TrueValues values, List<double[]> points) {
    Formula formula = Lambdify.compile(values.formula(), values.parameters());
    NdArray result =
        formula.apply(
            IntStream.range(0, values.parameters().size())
                .mapToObj(i -> NdArray.wrap(points.stream().mapToDouble(x -> x[i]).toArray()))
                .toArray(NdArray[]::new));
    List<NdArray> parts =
        result.type() == ElementType.C128
            ? List.of(result.real(), result.imaginary())
            : List.of(result);
    return IntStream.range(0, points.size())
        .mapToObj(i -> parts.stream().mapToDouble(part -> part.getDouble(i)).toArray())
        .toArray(double[][]::new);
  }
}
