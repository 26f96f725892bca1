package dev.lambdify4j.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.cli.io.Exit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
  private static final String GOOD =
      "{\"formula\": \"x*y + 1\", \"args\": {\"x\": [1, 2], \"y\": 10}}";
  private static final String ANSWER =
      "{\"backend\": \"interpreter\", \"outputs\": {\"result\": [11.0, 21.0]}}";

  private static List<String> replies(String input) {
    return Run.fed(input, "batch", "--backend", "interpreter").lines();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          inputs x: i64; x + 1  | 9007199254740992             | 9007199254740993
          inputs x: i64; x      | [9007199254740993, 2.0, 1e3] | [9007199254740993, 2, 1000]
          x                     | [2e23, 0.1, -0, -0.0]        | [2.0E23, 0.1, -0.0, -0.0]
          x                     | ["nan", "-inf", Infinity]    | ["nan", "-inf", "inf"]
          x                     | [[], []]                     | [[], []]
          inputs x: f32; x      | 0.1                          | 0.10000000149011612
          inputs x: bool; not x | [[true], [false]]            | [[false], [true]]
          inputs x: c128; x*I   | [{"im": 2, "re": 1}, 3]      | [{"re": -2.0, "im": 1.0}, {"re": 0.0, "im": 3.0}]
          """)
  void valuesKeepEveryDigit(String formula, String argument, String result) {
    assertThat(
            replies(
                "{\"args\": {\"x\": "
                    + argument
                    + "}, \"id\": [1], \"formula\": \""
                    + formula
                    + "\"}"))
        .containsExactly(
            "{\"backend\": \"interpreter\", \"outputs\": {\"result\": " + result + "}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          {"formula": "x", "args": {"x": [[1, 2], [3]]}}              | shape    | 'x' is ragged: x[1] has length 1, not 2
          {"formula": "x", "args": {"x": [[], [[]]]}}                 | shape    | 'x' is ragged
          {"formula": "x", "args": {"x": [1, [2]]}}                   | shape    | x[1] is a list
          {"formula": "x", "args": {"x": [1, "2"]}}                   | argument | x[1] must be a real number
          {"formula": "x", "args": {"x": null}}                       | argument | but is null
          {"formula": "x", "args": {"x": {"re": 1, "im": 2}}}         | argument | c128
          {"formula": "x", "args": {"x": {"re": 1}}}                  | argument | both re and im
          {"formula": "inputs n: i64; n", "args": {"n": 1.5}}         | argument | n must be a whole number
          {"formula": "inputs n: i64; n", "args": {"n": 1e999999999}} | argument | n must be a whole number
          {"formula": "x", "args": {"x": 1, "x": 2}}                  | syntax   | 'x'
          {"formula": "inputs x = 1; x", "arguments": {"x": 2}}       | argument | should be 'args'
          {"formula": "sine(x)", "args": {"x": 1}}                    | type     | did you mean 'sin'
          {"formula": "x", "args": {"x": [1                           | syntax   | not JSON
          {"formula": "1"} {"formula": "2"}                           | argument | more than one
          {"args": {}}                                                | argument | no 'formula'
          [1]                                                         | argument | no JSON object
          """)
  void aBadRequestIsNamedAndTheStreamGoesOn(String request, String kind, String message) {
    List<String> replies = replies(request + "\n" + GOOD);
    assertThat(replies).hasSize(2).endsWith(ANSWER);
    assertThat(replies.get(0))
        .startsWith("{\"error\": {\"kind\": \"" + kind + "\"")
        .contains(message);
  }

  @Test
  void marksLineEndsAndBlankLinesAreNoRequests() {
    assertThat(replies("\uFEFF" + GOOD + "\r\n\r\n  \n" + GOOD)).containsExactly(ANSWER, ANSWER);
    assertThat(Run.fed(GOOD.getBytes(UTF_16), "batch", "--backend", "interpreter").lines())
        .containsExactly(ANSWER);
  }

  @Test
  void bytesThatAreNotUtf8SpoilOnlyTheirLine() {
    List<String> replies =
        Run.fed(
                ("{\"formula\": \"é\"}\n" + GOOD).getBytes(ISO_8859_1),
                "batch",
                "--backend",
                "interpreter")
            .lines();
    assertThat(replies).hasSize(2).endsWith(ANSWER).first().asString().contains("not UTF-8");
  }

  @Test
  void linesMayBeHugeOrDeep() {
    String huge =
        "{\"formula\": \"inputs x: f64[n]; sum(x)\", \"args\": {\"x\": ["
            + "0.5, ".repeat(400_000)
            + "1]}}";
    String deep = "{\"formula\": \"x\", \"args\": {\"x\": " + "[".repeat(100_000) + "}}";
    List<String> replies = replies(deep + "\n" + huge);
    assertThat(replies.get(0)).contains("error").doesNotContain("internal");
    assertThat(replies.get(1)).contains("200001.0");
  }

  @Test
  void anUnknownBackendEndsItBeforeAnyRequest() {
    Run.fed(GOOD, "batch", "--backend", "fast").assertRefused(Exit.USAGE, "'fast'", "interpreter");
  }
}
