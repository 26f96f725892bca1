package dev.lambdify4j.tck.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.core.ElementType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ContractPageTest {
  private static Stream<MatchResult> rows(String pattern) throws IOException {
    return Pattern.compile(pattern, Pattern.MULTILINE)
        .matcher(Files.readString(Path.of("../docs/backend-contract.md")))
        .results();
  }

  @Test
  void thePageHasEveryRuleInOrder() throws IOException {
    List<String> documented =
        rows("^\\| (\\d+\\.\\d+) \\| \\*\\*(.*?)\\.\\*\\*")
            .map(row -> row.group(1) + " " + row.group(2))
            .toList();
    assertThat(documented)
        .containsExactlyElementsOf(Contract.rules().stream().map(Rule::toString).toList());
  }

  @Test
  void thePageHasEveryBound() throws IOException {
    Map<String, List<Double>> documented = new TreeMap<>();
    rows("^\\| (`.*`) \\| ([\\d.]+) \\| ([\\d.]+) \\|$")
        .forEach(
            row -> {
              for (String name : row.group(1).replace("`", "").split(", ")) {
                documented.put(
                    name, List.of(Double.valueOf(row.group(2)), Double.valueOf(row.group(3))));
              }
            });
    Map<String, List<Double>> enforced = new TreeMap<>();
    RealFunction.ALL.forEach(
        function ->
            enforced.put(
                function.operation().name(),
                List.of(function.bound(ElementType.F64), function.bound(ElementType.F32))));
    assertThat(documented).isEqualTo(enforced);
  }
}
