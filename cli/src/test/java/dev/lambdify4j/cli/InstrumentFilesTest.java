package dev.lambdify4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lambdify4j.cli.io.Exit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables as loggers, oscilloscopes, R and spreadsheets write them. */
class InstrumentFilesTest {
  @TempDir Path folder;

  private static Run eval(String table, String formula, String... flags) {
    return Run.fed(
        table,
        Stream.concat(
                Stream.of("eval", formula, "--input", "-", "--backend=interpreter"),
                Stream.of(flags))
            .toArray());
  }

  /** In each, x is 1.5 and then 4. */
  static Stream<Arguments> files() {
    return Stream.of(
        arguments(
            "Stamp                rh  x    wind speed\n2024-01-01 00:00:00  80  1.5  12\n2024-01-01 00:10:00  81  4    13\n",
            ""),
        arguments("Name     x    wind speed\nRun 1    1.5  7\nRun 2    4    8\n", ""),
        arguments("id stamp x\n7 01/02/2024 1:05 PM 1.5\n8 01/02/2024 1:10 PM 4\n", ""),
        arguments("Date Time x\n2024-01-01 00:00 1.5\n2024-01-01 00:10 4\n", ""),
        arguments("t (s) x [m s-1] y\n0 1.5 7\n1 4 8\n", "'x [m s-1]'"),
        arguments("Time (s),X (mm)\n0,1.5\n1,4\n", "'X (mm)'"),
        arguments("% t x\n0 1.5\n1 4\n", ""),
        arguments("%x,t\n1.5,0\n% paused\n4,1\n", "1 title or comment line (line 3)"),
        arguments(
            "# The value of x\n# Columns: t u x\n0 0 1.5\n1 1 4\n", "1 title or comment line"),
        arguments("\"y\" \"x\"\n\"1\" 7 1.5\n\"2\" 8 4\n", "row name"),
        arguments("y\tx\nMazda RX4\t7\t1.5\nValiant\t8\t4\n", "row name"),
        arguments("t,x\n(s),(V)\n0,1.5\n1,4\n", "1 row of units (line 2)"),
        arguments("t  x\n----------\n0  1.5\n1  4\n", "line 2"),
        arguments(
            "\"TOA5\",\"Mast\"\n\"TS\",\"x\"\n\"\",\"mV\"\n\"\",\"Avg\"\n\"2024-01-01 00:00\",1.5\n\"2024-01-01 00:01\",4\n",
            "2 rows of units"),
        arguments("n,x,Start,Step,\nSequence,Volt,-1e-3,1e-6,\n0,1.5,\n1,4,\n", "fewer cells"),
        arguments("t\tx\tComment\n0\t1.5\n1\t4\n", "fewer cells"),
        arguments(
            "t,x\n0,1.5\n1,4\n\nSource: bench 2, room 7, 2024\nx in volts\n",
            "2 lines of a footer (from line 5)"),
        arguments("t,x\n0,1.5\n1,4\nEND\n", "footer"),
        arguments("t,x\n0,1.5\n1,4\nTotal,5.5\n", "footer"),
        arguments("t,x\nx,m\n0,1.5\n1,4\n", "row of units"),
        arguments("t,x\ns,V\n0,1.5\nt,x\ns,V\n1,4\n", "1 repeated header (line 4)"),
        arguments("t,x\n0,1.5\n,\n\n1,4\n\n", "2 empty rows (from line 3)"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void eachIsReadAsAPersonWouldReadIt(String table, String note) throws IOException {
    Run run = eval(table, "twice = 2*x");
    assertThat(run.lines())
        .hasSize(3)
        .satisfiesExactly(
            header -> assertThat(header).endsWith("twice"),
            first -> assertThat(first).endsWith("3.0"),
            second -> assertThat(second).endsWith("8.0"));
    assertThat(run.err()).contains(note);

    Path file = Files.writeString(folder.resolve("data.txt"), table);
    assertThat(Run.of("eval", "twice = 2*x", "--input", file, "--output", file).lines()).isEmpty();
    List<String> before = table.lines().toList();
    assertThat(Files.readAllLines(file))
        .zipSatisfy(before, (after, old) -> assertThat(after).startsWith(old));
    assertThat(Run.of("eval", "sum(twice - x)", "--input", file).lines()).endsWith("5.5");
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("# Monthly mean values\n1958 3 315.7\n", "mean*2", "line 1 reads as a sentence"),
        arguments("mean of runs\n1958 3 315.7\n", "mean*2", "no header"),
        arguments("Stamp temp rh wind speed\n2024-01-01 00:00:00 5.5 80 12\n", "rh", "--separator"),
        arguments("x (min),x (max)\n1,2\n", "x", "--column x=1"),
        arguments("E/GPa,strain\n200,0.5\n", "E*strain", "--column E=1"),
        arguments("t,I_mA\n0,5\n", "2*I", "'I_mA'"),
        arguments("i,x\n1,5\n2,6\n3,7\n", "exp(I*x)", "sp.I"),
        arguments("name,x,y\na,1,2\nb,3,4\nc,5\n", "x", "line 4"),
        arguments("name,x\na,1\nb,oops\n", "x", "'oops'"),
        arguments("x,y\n1,2\n\nSecond run\nu,v,w\n1,2,3\n", "x", "line 4"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void aDoubtIsRefused(String table, String formula, String words) {
    eval(table, formula).assertRefused(Exit.DATA, words);
  }

  @Test
  void aConstantNeverWinsSilently() {
    Run modulus = eval("E (GPa),strain\n200,0.5\n", "E*strain");
    assertThat(modulus.lines()).endsWith("200,0.5,100.0");
    assertThat(modulus.err()).contains("not the constant");
    assertThat(eval("i,r\n2,10\n", "I*R").lines()).endsWith("2,10,20.0");
    assertThat(eval("E_kin,x\n5,0\n", "E**x").err())
        .contains("means the constant, not the column 'E_kin'");
    assertThat(eval("i,x\n1,0\n", "re(exp(sp.I*x)) + i").lines()).endsWith("1,0,2.0");
    assertThat(eval("E/GPa,x\n5,0\n", "sp.E**x").lines()).endsWith("5,0,1.0");
  }

  @Test
  void theSeparatorIsTheOneThatLeavesNumbers() {
    assertThat(eval("0,5 1,5\n1,5 2,5\n", "v*2", "--column", "v=1").lines())
        .endsWith("1,5 2,5 3,0");
    assertThat(eval("1, 2\n3, 4\n", "v*2", "--column", "v=1").lines()).endsWith("3,4,6.0");
  }

  @Test
  void missingValuesLeaveResultsEmpty() {
    Run run =
        eval(
            "x\nNA\nn/a\n#N/A\nNULL\n\"\"\n-999.0\n-\n-99\n",
            "x",
            "--missing",
            "-999",
            "--missing=-");
    assertThat(run.lines())
        .hasSize(9)
        .filteredOn(line -> !line.endsWith(","))
        .containsExactly("x,result", "-99,-99.0");
    assertThat(run.err()).contains("7 rows");
  }

  static Stream<Arguments> encodings() {
    return Stream.of(
        arguments("UTF-8", "\uFEFF", "\r\n"),
        arguments("UTF-16LE", "\uFEFF", "\r\n"),
        arguments("UTF-16BE", "", "\r"),
        arguments("UTF-32LE", "\uFEFF", "\n"),
        arguments("windows-1251", "", "\r\n"));
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void writingOverTheInputOnlyAddsCells(String encoding, String mark, String end)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    String form =
        mark + "Trial 7\nname; x%s\n\"вода\nлёд\"; 2,50%s\n# note\n\"b\";%s".replace("\n", end);
    Path file =
        Files.write(folder.resolve("data.csv"), form.formatted("", "", "").getBytes(charset));
    assertThat(Run.of("eval", "y = 2*x", "--input", file, "--output", file).lines()).isEmpty();
    assertThat(file).hasBinaryContent(form.formatted(";y", ";5,0", ";").getBytes(charset));
  }

  @Test
  void aNameIsNotWrittenInAnEncodingThatWasGuessed() throws IOException {
    byte[] old = "name,x\nвода,2\n".getBytes(Charset.forName("windows-1251"));
    Path file = Files.write(folder.resolve("data.csv"), old);
    Run.of("eval", "é = x", "--input", file, "--output", file)
        .assertRefused(Exit.DATA, "--encoding");
    assertThat(file).hasBinaryContent(old);
    Run.of("eval", "я = x", "--input", file, "--output", file, "--encoding", "windows-1251")
        .lines();
    assertThat(file).usingCharset("windows-1251").hasContent("name,x,я\nвода,2,2.0\n");
  }
}
