package dev.lambdify4j.tck.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LibraryRulesTest {
  private static List<String> checkASineOfItsOwn(boolean claimsToMatch) {
    Backend backend =
        new SoundBackend() {
          @Override
          public boolean scalarCallsMatchInterpreter(Settings settings) {
            return claimsToMatch;
          }

          @Override
          long apply(Instruction instruction, ElementType from, long[] operands, long[] values) {
            long bits = super.apply(instruction, from, operands, values);
            return instruction.operation() == Operation.SIN ? bits ^ 1 : bits;
          }
        };
    try (Subject subject = new Subject(backend, Map.of(), (function, type) -> 4)) {
      return Contract.select("11.11").get(0).check(subject);
    }
  }

  @Test
  void onlyAFalseClaimToTheInterpretersBitsIsAFlaw() {
    assertThatThrownBy(() -> checkASineOfItsOwn(true)).hasMessageStartingWith("broken: 11.11 ");
    assertThat(checkASineOfItsOwn(false)).isEmpty();
  }
}
