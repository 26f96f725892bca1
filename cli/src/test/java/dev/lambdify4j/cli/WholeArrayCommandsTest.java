package dev.lambdify4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Formulas over whole arrays, in each command that gives values. */
class WholeArrayCommandsTest {
  @TempDir Path folder;

  @Test
  void evalListsAVectorBesideItsResults() {
    assertThat(Run.of("eval", "share = a*x/max(x); total = sum(x)", "x=1,2,4", "a=2").lines())
        .containsExactly(
            "x,a,share,total", "1.0,2.0,0.5,7.0", "2.0,2.0,1.0,7.0", "4.0,2.0,2.0,7.0");
    assertThat(Run.of("eval", "np.sum(2*x)", "x=1,2,4").lines()).containsExactly("result", "14.0");
    assertThat(Run.of("eval", "B.T", "B=[[1,2]]").lines().get(1)).isEqualTo("1.0,2.0");
    assertThat(Run.of("eval", "inputs t: f64, w; t*sum(w)", "t=1,2", "w=1,2,4").lines())
        .containsExactly("t,result", "1.0,7.0", "2.0,14.0");
  }

  @Test
  void aWholeArrayIsAWholeColumn() {
    String table = "name,t,w\na,1,2\nb,NA,2\nc,5,4\nTotal,6,8\n";
    Run centred = Run.fed(table, "eval", "d = t - mean(t); s = sum(t)", "--input", "-");
    assertThat(centred.lines())
        .containsExactly("name,t,w,d,s", "a,1,2,-2.0,6.0", "b,NA,2,,", "c,5,4,2.0,6.0");
    assertThat(centred.err()).contains("1 row of totals (line 5)", "missing value", "line 3");
    assertThat(Run.fed(table, "eval", "sum(t*w)", "--input", "-").lines())
        .containsExactly("result", "22.0");
    assertThat(Run.fed(table, "eval", "inputs w: f64[n]; w[1:] - w[:-1]", "--input", "-").lines())
        .containsExactly("result", "0.0", "2.0");
    assertThat(Run.fed(table, "eval", "[min(t), max(t)]", "--input", "-").lines())
        .containsExactly("result", "1.0", "5.0");
    assertThat(Run.fed("x\n" + "2\n".repeat(10_000), "eval", "sum(x)", "--input", "-").lines())
        .endsWith("20000.0");
    assertThat(
            Run.fed("t\n1\n2\n", "eval", "inputs t: f64, w; t*sum(w)", "w=1,2,4", "--input", "-")
                .lines())
        .containsExactly("t,result", "1,7.0", "2,14.0");
  }

  @Test
  void theReplAndBatchTakeWholeArrays() {
    assertThat(Run.fed("x = 1,2,4\nx[0] + x @ x\n", "repl").lines()).containsExactly("22.0");
    assertThat(Run.fed("{\"formula\": \"x/max(x)\", \"args\": {\"x\": [1, 2]}}", "batch").out())
        .contains("[0.5, 1.0]");
  }

  private Run plot(String... words) {
    return Run.of(
        Stream.concat(
                Stream.of("plot", "--title", "same", "--output", folder.resolve("p.png")),
                Stream.of(words))
            .toArray());
  }

  private byte[] picture(String... words) throws IOException {
    assertThat(plot(words).lines()).isEmpty();
    return Files.readAllBytes(folder.resolve("p.png"));
  }

  @Test
  void aPlotTakesItsRangesWhole() throws IOException {
    assertThat(picture("[x/max(x), -x]", "x=0..4")).isEqualTo(picture("[x/4, -x]", "x=0..4"));
    assertThat(picture("p = x; q = max(x)", "x=0..4")).isEqualTo(picture("p = x; q = 4", "x=0..4"));
    assertThat(picture("inputs x, k: f64; k*x/max(x)", "x=0..4", "k=1,2"))
        .isEqualTo(picture("k*x/4", "x=0..4", "k=1,2"));
    assertThat(picture("inputs x: f64, w; x*sum(w)", "x=0..4", "w=1,2"))
        .isEqualTo(picture("x*3", "x=0..4"));
    assertThat(picture("x - y/max(y)", "x=0..1:5", "y=0..2:3"))
        .isEqualTo(picture("x - y/2", "x=0..1:5", "y=0..2:3"));
    plot("sum(sin(k*x))", "x=0..4", "k=1,2").assertRefused(Exit.FORMULA, "inputs x: f64");
    plot("x[1:]", "x=0..4").assertRefused(Exit.USAGE, "no value for each point");
  }
}
