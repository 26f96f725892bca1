package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ExplainTest {
  private static List<String> passesOf(String formula) {
    return Pattern.compile("(?m)^== after .* \\((\\w+)\\)$")
        .matcher(Lambdify.compile(formula).explain())
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  @Test
  void itShowsEveryPassThatTheManualLists() throws IOException {
    String manual = Files.readString(Path.of("../docs/architecture.md"));
    List<String> listed =
        Pattern.compile("(?m)^\\| [a-z]* *\\| `([A-Z]\\w+)` \\|")
            .matcher(manual)
            .results()
            .map(match -> match.group(1))
            .toList();
    List<String> staged = new ArrayList<>(passesOf("inputs A: f64[n, n]; sum(exp(A @ A))"));
    List<String> unrolled = passesOf("inputs A: f64[2, 2]; sum(exp(A @ A))");
    assertThat(listed)
        .contains("ConstantBroadcasting", "PiecewiseLaziness", "ContractionFusion")
        .containsSubsequence(staged)
        .containsSubsequence(unrolled);
    staged.addAll(unrolled);
    assertThat(staged).containsAll(listed);
  }
}
