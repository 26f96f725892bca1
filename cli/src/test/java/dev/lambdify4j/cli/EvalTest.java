package dev.lambdify4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvalTest {
  @TempDir Path folder;

  private static Run eval(String formula, String values) {
    return Run.of(
        (Object[])
            ("eval\n" + formula + (values == null ? "" : "\n" + values.replace(' ', '\n')))
                .split("\n", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          a*x                          | a=2 x=0..1:3           | a,x,result 2.0,0.0,0.0 2.0,0.5,1.0 2.0,1.0,2.0
          -x**2                        | x=-1,3                 | x,result -1.0,-1.0 3.0,-9.0
          -h                           | h=1                    | h,result 1.0,-1.0
          --x                          | x=pi/4                 | x,result 0.7853981633974483,0.7853981633974483
          inputs n: i64; n*n           | n=3..1                 | n,result 3,9 2,4 1,1
          inputs n: i64; n + 1         | n=9007199254740993     | n,result 9007199254740993,9007199254740994
          inputs z: c128; z*I          | z=1+2j,3               | z,result 1.0+2.0j,-2.0+1.0j 3.0+0.0j,0.0+3.0j
          inputs on: bool; not on      | on=true,0              | on,result true,false false,true
          x + y                        | x=[[1],[2]] y=10,20    | x,y,result 1.0,10.0,11.0 1.0,20.0,21.0 2.0,10.0,12.0 2.0,20.0,22.0
          inputs A: f64[2, 2]; A.T[0]  | A=[[1,2],[3,4]]        | result[0],result[1] 1.0,3.0
          inputs k = 3; p = k; q = 2*k |                        | p,q 3.0,6.0
          E*I                          | E=2 I=3                | E,I,result 2.0,3.0,6.0
          x/2                          | x=1 --decimal comma    | x;result 1,0;0,5
          `=HYPERLINK(1)` = `@x`       | @x=1                   | '@x,'=HYPERLINK(1) 1.0,1.0
          `a;=1` = 2.5                 |                        | "a;=1" 2.5
          x                            | x=[]                   | x,result
          0.5                          | x=1,2                  | x,result 1.0,0.5 2.0,0.5
          """)
  void printsTheInputsAndThenTheOutputs(String formula, String values, String rows) {
    assertThat(eval(formula, values).lines()).containsExactly(rows.split(" "));
  }

  @Test
  void aRangeHitsRoundNumbers() {
    assertThat(eval("x", "x=0..1:11").lines()).contains("0.3,0.3", "0.7,0.7").hasSize(12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          sine(x)             | x=1                    | FORMULA | did you mean 'sin'
          x + y               | x=1                    | USAGE   | no value for 'y'
          e**x                | x=1                    | USAGE   | Euler's number is 'E'
          inputs x; x         | x=1 z=2                | USAGE   | 'z' is not among the inputs
          x                   | x=1 x=2                | USAGE   | given twice
          x                   | + 1                    | USAGE   | put the formula in quotes
          x                   | x=abc                  | USAGE   | 'abc' is no number
          x                   | x=1,,2                 | USAGE   | a number is missing
          x                   | x=0..0.5               | USAGE   | how many points
          x                   | x=0..1:0.1             | USAGE   | number of points
          x                   | x=1...3                | USAGE   | no range
          x                   | x=2j                   | USAGE   | c128
          x                   | x=[[1],[2,3]]          | USAGE   | ragged
          inputs n: i64; n    | n=9007199254740993.5   | USAGE   | whole number
          x                   | x=1 --inptu a.csv      | USAGE   | unknown option --inptu
          x                   | x=1 --backend fast     | USAGE   | unknown backend
          x                   | x=@- --input -         | USAGE   | only once
          x                   | --input nowhere.csv    | DATA    | nowhere.csv: no such file
          x + y               | x=1,2 y=1,2,3          | DATA    | do not broadcast
          inputs n: i64; 1//n | n=0                    | DATA    | zero
          """)
  void refusesWithACauseAndAnExitCode(String formula, String values, Exit exit, String message) {
    eval(formula, values).assertRefused(exit, message);
  }

  @Test
  void verboseAddsTheStackTrace() {
    assertThat(Run.of("eval", "1 +", "--verbose").err()).contains("\tat dev.lambdify4j");
  }

  @Test
  void aTerminalGetsAlignedColumns() {
    byte[] table = "name,x\n東京,1\nRio de Janeiro,100\n".getBytes(UTF_8);
    assertThat(Run.on(descriptor -> descriptor == 1, table, "eval", "x/4", "--input", "-").lines())
        .containsExactly(
            "name              x  result",
            "東京              1    0.25",
            "Rio de Janeiro  100    25.0");
    assertThat(
            Run.on(descriptor -> descriptor == 1, table, "eval", "M = [[x, 0], [0, x]]", "x=2")
                .lines())
        .containsExactly("M = [[2.0, 0.0],", "     [0.0, 2.0]]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
  void aFormulaFileMayHaveAnyUsualEncoding(String encoding) throws IOException {
    Path file =
        Files.write(
            folder.resolve("f.txt"),
            "# Größe\r\ngröße = 2·x – 1\r\n".getBytes(Charset.forName(encoding)));
    assertThat(Run.of("eval", "--file", file, "x=3").lines()).containsExactly("x,größe", "3.0,5.0");
  }

  @Test
  void aFaultInAFileNamesIt() {
    Run.fed("y = 1\nz = y +* 2", "eval", "--file", "-")
        .assertRefused(Exit.FORMULA, "standard input: 2:");
  }

  @Test
  void aSavedFormulaIsToldByItsContent() throws IOException {
    Path saved = folder.resolve("line");
    assertThat(Run.of("compile", "a*x + E", "a=2", "E=1", "--output", saved).lines()).isEmpty();
    assertThat(Run.fed("x\n3\n", "eval", "--file", saved, "--input", "-").lines())
        .containsExactly("x,result", "3,7.0");
    byte[] bytes = Files.readAllBytes(saved);
    Run.fed(Arrays.copyOf(bytes, bytes.length - 3), "eval", "--file", "-", "x=1")
        .assertRefused(Exit.DATA, "cut");
  }

  @Test
  void anExportedClassRunsAlone() throws Exception {
    Path jar = folder.resolve("line.jar");
    assertThat(
            Run.of("export", "a*x + 1", "a=2", "--class", "shapes.Line", "--output", jar).lines())
        .isEmpty();
    try (URLClassLoader alone = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(alone.loadClass("shapes.Line").getMethod("apply", double.class).invoke(null, 3.0))
          .isEqualTo(7.0);
    }
    assertThat(Run.of("export", "betainc(2, 3, x)", "--class", "Beta", "--output", jar).err())
        .isEmpty();
    Run.of("export", "x", "--class", "no name", "--output", jar)
        .assertRefused(Exit.USAGE, "no name");
  }

  @Test
  void latexExplainAndBackendsDescribe() {
    assertThat(Run.of("latex", "sqrt(x)/alpha").lines())
        .containsExactly("\\frac{\\sqrt{x}}{\\alpha}");
    assertThat(
            String.join(
                "\n", Run.of("explain", "sin(a)*x", "x=1,2", "--backend", "interpreter").lines()))
        .contains("sin", "interpreter");
    assertThat(Run.of("backends").lines())
        .anyMatch(line -> line.matches("interpreter +available.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eval", "plot", "repl", "batch", "compile", "export", "latex", "explain"})
  void eachCommandHasHelpWithAnExample(String command) {
    assertThat(Run.of(command, "--help").lines()).anyMatch(line -> line.startsWith("Example"));
    assertThat(Run.of("--help").lines()).anyMatch(line -> line.startsWith("  " + command + " "));
  }

  @Test
  void aWrongCommandListsTheRightOnes() {
    Run.of("sin(x)").assertRefused(Exit.USAGE, "eval, plot");
    Run.of().assertRefused(Exit.USAGE, "Commands:");
  }
}
