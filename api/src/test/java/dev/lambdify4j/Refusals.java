package dev.lambdify4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

final class Refusals {
  private Refusals() {}

  static void assertRefused(ThrowingCallable action, ErrorKind kind, String... words) {
    FormulaException refusal = catchThrowableOfType(FormulaException.class, action);
    assertThat(refusal).as("a refusal").isNotNull().hasMessageContainingAll(words);
    assertThat(refusal.kind()).as(refusal.getMessage()).isEqualTo(kind);
  }
}
