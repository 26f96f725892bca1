package dev.lambdify4j.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.lambdify4j.cli.io.Exit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  @TempDir Path folder;

  private static Run eval(String table, String formula, String... flags) {
    return Run.fed(
        table,
        Stream.concat(Stream.of("eval", formula, "--input", "-"), Stream.of(flags)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,2\n3,4",
        "\uFEFFx,y\r\n1.5,2\r\n3,4\r\n\r\n",
        "x,y\r1.5,2\r3,4\r",
        " x , y \n 1.5 ,\u00A02\n3, 4\n",
        "\"x\", \"y\"\n\"1.5\", \"2\"\n\"3\",\"4\"\n",
        "x,y,\n1.5,2,\n,,\n   \n3,4,\n,,\n",
        "Values of x and y\nx\nmade on,2024\n\nx,y\n1.5,2\n3,4\n",
        "# x, y in \"metres\nx,y\n# first, then the rest\n1.5,2\n#gone\n3,4\n",
        "sep=,\nx,y\n1.5,2\n3,4\n"
      })
  void untidyFilesGiveWhatACleanOneDoes(String table) {
    assertThat(eval(table, "x*y").lines()).containsExactly("x,y,result", "1.5,2,3.0", "3,4,12.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void readsEachEncoding(String encoding) {
    byte[] table = "x,Größe,€\n1,2,Köln\n".getBytes(Charset.forName(encoding));
    assertThat(Run.fed(table, "eval", "x + Größe", "--input", "-").lines())
        .containsExactly("x,Größe,€,result", "1,2,Köln,3.0");
  }

  @Test
  void aGuessedEncodingIsAnnouncedAndCanBeCorrected() {
    byte[] late = ("x,city\n" + "1,Bonn\n".repeat(20_000) + "2,Köln\n").getBytes(ISO_8859_1);
    Run guessed = Run.fed(late, "eval", "x", "--input", "-");
    assertThat(guessed.lines()).hasSize(20_002).endsWith("2,Köln,2.0");
    assertThat(guessed.err()).contains("Windows-1252", "--encoding");
    byte[] russian = "x,city\n1,Омск\n".getBytes(Charset.forName("windows-1251"));
    assertThat(Run.fed(russian, "eval", "x", "--input", "-", "--encoding", "windows-1251").lines())
        .endsWith("1,Омск,1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x,a\n1,K\u00C3\u00B6ln\n2,K\u00F6ln\n", "x,a\n1,K\u00F6ln\n2,K\u00C3\u00B6ln\n"})
  void mixedEncodingsAreRefused(String bytes) {
    Run.fed(bytes.getBytes(ISO_8859_1), "eval", "x", "--input", "-")
        .assertRefused(Exit.DATA, "line 3", "--encoding");
  }

  static Stream<Arguments> dialects() {
    return Stream.of(
        arguments("x;y\n1,5;3\n", "x*y", "x;y;result\n1,5;3;4,5"),
        arguments("x;y\n1.5;3\n", "x*y", "x;y;result\n1.5;3;4.5"),
        arguments("x;y\n1,234;0,5\n", "x*y", "x;y;result\n1,234;0,5;0,617"),
        arguments("x;y\n1.234,5;1.000\n", "x + y", "x;y;result\n1.234,5;1.000;2234,5"),
        arguments("x;price\n1;2,50\n", "x/2", "x;price;result\n1;2,50;0,5"),
        arguments("x,y\n\"1,5\",3\n", "x*y", "x,y,result\n\"1,5\",3,\"4,5\""),
        arguments("x,y\n\"1,234.5\",1.250\n", "x + y", "x,y,result\n\"1,234.5\",1.250,1235.75"),
        arguments("x\n1,5\n", "x*3", "x;result\n1,5;4,5"),
        arguments(
            "x\ty\tnote\n1\t2\t\n3\t4\ta, b\n",
            "x*y",
            "x\ty\tnote\tresult\n1\t2\t\t2.0\n3\t4\ta, b\t12.0"),
        arguments("x\t\ty\n1\t2\n", "x*y", "x y result\n1 2 2.0"),
        arguments(
            "   x      y  who\n 1.5D+03  2  \"A B\"\n",
            "x*y",
            "x y who result\n1.5D+03 2 \"A B\" 3000.0"),
        arguments("Flow rate   y\n  3   2\n", "`Flow rate`*y", "\"Flow rate\" y result\n3 2 6.0"),
        arguments("# x y\n1 2\n", "x*y", "x y result\n1 2 2.0"),
        arguments("# x,y\n1,2\n", "x*y", "\"# x\",y,result\n1,2,2.0"),
        arguments("#,x\n#1,2\n", "x", "\"#\",x,result\n\"#1\",2,2.0"),
        arguments(
            "x\nNaN\n-Infinity\n\u22121e3\n",
            "x",
            "x,result\nNaN,nan\n-Infinity,-inf\n\u22121e3,-1000.0"),
        arguments(
            "id,\"a\nb\",x\n007,\" =1 \"\"q\"\"\n\",1\n",
            "x",
            "id,\"a\nb\",x,result\n007,\" =1 \"\"q\"\"\n\",1,1.0"),
        arguments("MASS,Gro\u0308ße\n2,3\n", "mass*größe", "MASS,Gro\u0308ße,result\n2,3,6.0"),
        arguments("t,T\n2,3\n", "t - T", "t,T,result\n2,3,-1.0"),
        arguments("I,E,pi\n2,3,text\n", "I*E + 1E1 # pi", "I,E,pi,result\n2,3,text,16.0"),
        arguments("i,x\na,0\n", "re(I*I) + x", "i,x,result\na,0,-1.0"),
        arguments("q(t)\n2\n", "q(t)**2", "q(t),result\n2,4.0"),
        arguments(
            "n\n9007199254740993\n",
            "inputs n: i64, k: i64 = 1; n + k",
            "n,result\n9007199254740993,9007199254740994"),
        arguments(
            "z\n(1+2j)\n-1e-1-1e+1j\n2j\n",
            "inputs z: c128; im(z)",
            "z,result\n(1+2j),2.0\n-1e-1-1e+1j,-10.0\n2j,2.0"),
        arguments(
            "v[1],v[0]\n4,3\n",
            "inputs v: f64[n]; v/v[0]*3",
            "v[1],v[0],result[0],result[1]\n4,3,3.0,4.0"),
        arguments("x,y\n1,5\n", "y = 2*x", "x,y,y_2\n1,5,2.0"),
        arguments("a,b\n1,2\n3,4\n", "0.5", "a,b,result\n1,2,0.5\n3,4,0.5"),
        arguments("x,y\n", "[x, y]", "x,y,result[0],result[1]"));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void readsADialectAndKeepsIt(String table, String formula, String expected) {
    assertThat(String.join("\n", eval(table, formula).lines())).isEqualTo(expected);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            "x;y\n1,234;2\n", List.of("line 2, column 1", "'1,234'", "two ways", "--decimal")),
        arguments("x;y\n1.234;2\n", List.of("'1.234'", "two ways")),
        arguments("x,y\n0.5,\"1,234\"\n", List.of("column 2", "two ways")),
        arguments("x;y\n1,5;2\n2.5;3\n", List.of("line 3", "decimal point")),
        arguments(
            "x;y\n" + "1;2\n".repeat(5000) + "1,5;2\n", List.of("line 5002", "--decimal comma")),
        arguments("x,y,x\n1,2,3\n", List.of("repeats 'x'", "columns 1 and 3", "--column x=1")),
        arguments(
            "Title\n\nx,y\n\"1\n\",2\n3,?\n",
            List.of("line 6, column 2 ('y')", "'?'", "--missing")),
        arguments("x,y\n3d,2\n", List.of("'3d'")),
        arguments("x,y\n0x10,2\n", List.of("'0x10'")),
        arguments("x,y\n2024-01-05,2\n", List.of("'2024-01-05'")),
        arguments("x,y\n<0.1,5%\n1,2\n", List.of("line 2", "'<0.1'")),
        arguments("x,y\n1,5,2\n", List.of("line 2", "3 cells", "has 2")),
        arguments("x y z\n1 2 3\n1 3\n", List.of("line 3", "2 cells")),
        arguments("x,y,a\n1,2,\"open\n3,4,b\n", List.of("quote")),
        arguments("a,y\n1,2\n", List.of("no column 'x'", "'a', 'y'", "--column")),
        arguments("1,2\n3,4\n", List.of("no header", "--column x=1")),
        arguments("\n", List.of("empty")),
        arguments("PK\3\4", List.of("save it as CSV")));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void neverMisreadsSilently(String table, List<String> words) {
    eval(table, "x*y").assertRefused(Exit.DATA, words.toArray(String[]::new));
  }

  @Test
  void aColumnServesOnlyTheOneParameterThatCanMeanIt() {
    eval("T,u\n1,2\n", "t + T").assertRefused(Exit.DATA, "no column 't'");
    eval("AB,u\n1,2\n", "ab + Ab").assertRefused(Exit.DATA, "no column 'ab'");
  }

  @Test
  void flagsSettleWhatTheFileCannot() {
    assertThat(eval("x;y\n1,234;2\n", "x*y", "--decimal", "point").lines())
        .endsWith("1,234;2;2468.0");
    assertThat(eval("x;y\n1,234;2\n", "x*y", "--decimal", "comma").lines())
        .endsWith("1,234;2;2,468");
    assertThat(
            eval("x,x,Mass (kg)\n1,2,3\n", "x*m", "--column", "x=2", "--column", "m=Mass (kg)")
                .lines())
        .endsWith("1,2,3,6.0");
    assertThat(eval("x\n0\na 1 2\n", "x", "--skip", "2", "--column", "x=3").lines())
        .containsExactly("\"column 1\" \"column 2\" x result", "a 1 2 2.0");
    assertThat(eval("x,k\n1,2\n", "x*k", "k=5").lines()).endsWith("1,2,5.0");
    eval("x\n1\n2\n", "x*k", "k=5,6").assertRefused(Exit.USAGE, "'k' has several values");
  }

  @Test
  void anEmptyCellEmptiesOnlyTheResultsThatNeedIt() {
    Run run = eval("a,b,c\n6,,\n,3,\n8,2,\n", "inputs a: i64, b: i64\np = a + 1; q = a // b");
    assertThat(run.lines()).containsExactly("a,b,c,p,q", "6,,,7,", ",3,,,", "8,2,,9,4");
    assertThat(run.err()).contains("2 empty cells", "2 rows", "line 2");
  }

  @Test
  void anEvaluationErrorNamesItsLine() {
    eval("n\n" + "1\n".repeat(5000) + "0\n1\n", "inputs n: i64; 1 // n")
        .assertRefused(Exit.DATA, "line 5002", "zero");
  }

  @Test
  void damageIsNeverReportedAsABug() {
    String[] tables = {"T\nx,y,z\n1.5,2,\"a b\"\n3,4,c\n", "# x y\n1 2\n3 4\n", "x;y\r\n1,5;2\r\n"};
    String marks = "\"\",;\t \n\r#|.x1e\u00A0\uFEFF\u000B";
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder table = new StringBuilder(tables[trial % tables.length]);
      for (int edit = random.nextInt(4); edit >= 0; edit--) {
        int at = random.nextInt(table.length());
        table.replace(
            at,
            at + random.nextInt(2),
            String.valueOf(marks.charAt(random.nextInt(marks.length()))));
      }
      Run run = eval(table.toString(), "x*y", "--backend=interpreter");
      assertThat(run.exit()).as(table + run.err()).isIn(Exit.SUCCESS, Exit.DATA);
    }
  }

  @Test
  void theInputIsReplacedWholeOrNotAtAll() throws IOException {
    String good = "x\n" + "1\n".repeat(50_000);
    Path file = Files.writeString(folder.resolve("data.csv"), good + "oops\n");
    Run.of("eval", "x", "--input", file, "--output", file).assertRefused(Exit.DATA, "oops");
    assertThat(file).hasContent(good + "oops\n");
    assertThat(folder.toFile().list()).containsExactly("data.csv");

    Files.setPosixFilePermissions(
        Files.writeString(file, good), PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    assertThat(Run.of("eval", "x", "--input", link, "--output", link).lines()).isEmpty();
    assertThat(file).hasContent("x,result\n" + "1,1.0\n".repeat(50_000));
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
