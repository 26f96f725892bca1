package dev.lambdify4j.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFitTest {
  @TempDir private Path folder;

  @Test
  void recoversTheParametersOfADampedWave() {
    double[] times = {0, 0.3, 0.7, 1.1, 1.6, 2.2, 2.9, 3.5};
    double[] heights =
        Arrays.stream(times).map(t -> 3 * Math.exp(-0.4 * t) * Math.cos(1.7 * t)).toArray();
    ModelFit fit =
        new ModelFit(
            "a*exp(-k*t)*cos(w*t) - y", List.of("a", "k", "w"), Map.of("t", times, "y", heights));
    assertThat(fit.from(1, 1, 1.2)).containsExactly(new double[] {3, 0.4, 1.7}, within(1e-12));
  }

  @Test
  void readsAndFitsAFileInNistsFormat() throws IOException {
    // The line through (0, 1), (1, 3) and (2, 2) with the least squares is 1.5 + 0.5 x.
    Files.writeString(
        folder.resolve("Line.dat"),
        """
        Model:  A line
                y = log[b1]
                    + b2*x  +  e

          b1 =  2   4   4.4816890703E+00  0
          b2 =  9   1   5.0000000000E-01  0

        Data:  y    x
               1E0  0
               3E0  1
               2E0  2
        """);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    NistFits.report(folder, new PrintStream(printed, true, UTF_8));
    assertThat(printed.toString(UTF_8))
        .contains("sum of squares 1.500000e+00")
        .contains("Of 1, 1 reach 6 digits from start 1, and 1 from start 2.");
  }

  @Test
  void namesAFileOfAnotherFormat() throws IOException {
    Files.writeString(folder.resolve("notes.dat"), "nothing to fit");
    assertThatThrownBy(() -> NistFits.report(folder, System.out)).hasMessageContaining("notes.dat");
  }
}
