package dev.lambdify4j.checks;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What the setting {@code reproducible} needs of the code that computes values in Java. */
class StrictnessTest {
  /** Their bits differ between JDKs and tiers, except for the last, which may be very slow. */
  private static final String VARYING =
      "a?(sin|cos|tan)h?|atan2|exp|expm1|log|log10|log1p|pow|cbrt|hypot|fma";

  /** These give the interpreter's default values, or choose the fused multiply-add. */
  private static final Set<String> EXEMPT = Set.of("Semantics", "Elementary", "Fma");

  @Test
  void onlyTheDefaultSemanticsUseFunctionsOfMathThatVary() {
    assertThat(
            new ClassFileImporter()
                .importPaths(Repository.classesOf("ir"), Repository.classesOf("runtime")).stream()
                    .filter(type -> !EXEMPT.contains(type.getSimpleName()))
                    .flatMap(type -> type.getAccessesFromSelf().stream())
                    .filter(call -> call.getTargetOwner().isEquivalentTo(Math.class))
                    .filter(call -> call.getName().matches(VARYING))
                    .map(call -> call.getOriginOwner().getSimpleName() + " calls " + call.getName())
                    .distinct())
        .as("use StrictMath, or Fma")
        .isEmpty();
  }

  /** Only the first copy is tested on ties and at the ends of the range. */
  @Test
  void theBytecodeBackendEmulatesAsTheInterpreterDoes() throws IOException {
    assertThat(emulationIn("backend-bytecode", "backend/bytecode"))
        .isEqualTo(emulationIn("ir", "ir/math"));
  }

  private static String emulationIn(String module, String folder) throws IOException {
    String source =
        Files.readString(
            Repository.ROOT.resolve(
                module + "/src/main/java/dev/lambdify4j/" + folder + "/Fma.java"));
    return source.substring(source.indexOf("static float emulated"));
  }
}
