package dev.lambdify4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lambdify4j.cli.io.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures come from src/test/python/make_npy_fixtures.py. */
class NpyTest {
  private static final Path PYTHON = Path.of("/usr/bin/python3");

  @TempDir Path folder;

  private static Path fixture(String name) {
    return Path.of("src/test/resources/npy", name + ".npy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          int8           | i64  | -128 1 127
          int16          | i64  | -32768 1 32767
          int32          | i64  | -2147483648 1 2147483647
          int64          | i64  | -9223372036854775808 1 9223372036854775807
          uint8          | i64  | 0 1 255
          uint16         | i64  | 0 1 65535
          uint32         | i64  | 0 1 4294967295
          uint64         | f64  | 0.0 1.0 1.8446744073709552e+19
          float16        | f64  | -1.5 65504.0 5.960464477539063e-08 -0.0 inf nan
          float32        | f32  | -1.5 3.4028234663852886e+38 1.401298464324817e-45 -0.0 inf nan
          float64        | f64  | -1.5 1.7976931348623157e+308 4.9e-324 -0.0 inf nan
          complex64      | c128 | 1.5-2.0j 0.0+0.25j
          complex128     | c128 | 1.5-2.0j 0.0+0.25j
          bool           | bool | true false
          big-endian-i2  | i64  | 1 -2 300
          big-endian-i8  | f64  | 1.0 -2.0 300.0
          big-endian-f4  | f64  | 1.0 -2.0 300.0
          big-endian-f8  | f64  | 1.0 -2.0 300.0
          big-endian-c16 | c128 | 1.0+0.0j -2.0+0.0j 300.0+0.0j
          version-1      | f64  | 1.0 -2.0 300.0
          version-2      | f64  | 1.0 -2.0 300.0
          version-3      | f64  | 1.0 -2.0 300.0
          scalar         | f64  | 2.5
          """)
  void readsWhatNumPyWrote(String name, String type, String values) {
    List<String> rows = Run.of("eval", "inputs x: " + type + "; x", "x=@" + fixture(name)).lines();
    assertThat(rows.stream().skip(1).map(row -> row.split(",")[1]))
        .containsExactly(values.split(" "));
  }

  @Test
  void keepsShapesInBothOrders() {
    assertThat(
            Run.of("eval", "inputs A: f64[2, 3, 4]; A[1, 2]", "A=@" + fixture("fortran")).lines())
        .endsWith("20.0,21.0,22.0,23.0");
    assertThat(Run.of("eval", "inputs A: f64[3]; A[0]", "A=@" + fixture("empty")).lines())
        .containsExactly("A[0],A[1],A[2],result");
  }

  @ParameterizedTest
  @CsvSource({
    "object, Python objects",
    "structured, structured",
    "text, <U1",
    "uint64, must be i64"
  })
  void refusesWhatIsNoArrayOfFittingNumbers(String name, String message) {
    Run.of("eval", "inputs x: i64; x", "x=@" + fixture(name)).assertRefused(Exit.DATA, message);
  }

  @Test
  void refusesAFileOfAnyOtherLength() throws IOException {
    byte[] whole = Files.readAllBytes(fixture("version-2"));
    for (int length = 0; length <= whole.length + 1; length++) {
      if (length != whole.length) {
        Run.fed(Arrays.copyOf(whole, length), "eval", "x", "x=@-")
            .assertRefused(Exit.DATA, "standard input");
      }
    }
  }

  @Test
  void severalOutputsDoNotFit() {
    Run.of("eval", "a = 1; b = 2", "--output", folder.resolve("a.npy"))
        .assertRefused(Exit.USAGE, "one array");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void numPyReadsWhatIsWritten() throws Exception {
    assumeTrue(
        "true".equals(System.getenv("CI"))
            || (Files.isExecutable(PYTHON) && python("import numpy").isEmpty()),
        "NumPy is missing");
    write("f64", "", "[x, 2*x]", "x=[[1,2,3],[4,5,6]]");
    write("f32", "", "inputs x: f32; x", "x=0.1,nan");
    write("i64", "", "inputs x: i64; x", "x=9007199254740993");
    write("bool", "", "x > 1", "x=1,2");
    write("c128", "", "x + I", "x=0..9999");
    write("table", "x,y\n" + "1,2\n".repeat(9999) + ",2\n3,4\n", "[x, y]", "--input=-");
    String check =
        """
        import numpy as np
        x = np.arange(1.0, 7.0).reshape(2, 3)
        for name, wanted in dict(
                f64=np.stack([x, 2*x], -1), f32=np.float32([0.1, np.nan]), i64=np.int64(2**53 + 1),
                bool=np.array([False, True]), c128=np.arange(10000) + 1j,
                table=np.array([[1, 2]] * 9999 + [[np.nan, np.nan], [3, 4]])).items():
            found = np.load(name + '.npy')
            assert (found.dtype, found.shape) == (wanted.dtype, wanted.shape), name
            np.testing.assert_array_equal(found, wanted)
        print('equal')
        """;
    assertThat(python(check)).isEqualTo("equal");
  }

  private void write(String name, String input, String formula, String argument) {
    assertThat(
            Run.fed(input, "eval", formula, argument, "--output", folder.resolve(name + ".npy"))
                .lines())
        .isEmpty();
  }

  private String python(String script) throws IOException {
    Process process =
        new ProcessBuilder(PYTHON.toString(), "-c", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
  }
}
