package dev.lambdify4j.tck;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.tck.rules.Contract;
import dev.lambdify4j.tck.rules.Subject;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * One JUnit test for each rule of the backend contract.
 *
 * <pre>{@code
 * class MyBackendTest extends BackendVerification {
 *   protected Backend createBackend() {
 *     return new MyBackend();
 *   }
 * }
 * }</pre>
 *
 * <p>An unavailable backend is skipped with its reason, but fails if the environment has {@code
 * CI=true}. The system property {@code tck.rules}, such as {@code 2,5.1}, runs only those sections
 * and rules. One rule changes the default locale for a moment, so run no other test beside these.
 */
public abstract class BackendVerification {
  /** For subclasses. */
  protected BackendVerification() {}

  /** Returns the backend to check. It is called once, and the instance serves several engines. */
  protected abstract Backend createBackend();

  /**
   * Returns settings for every engine, such as {@code vector.bits}. Tiering is off unless they turn
   * it on.
   */
  protected Map<String, String> settings() {
    return Map.of();
  }

  /**
   * Returns the error, in units in the last place, that this backend promises not to exceed in a
   * function. The contract's own bound holds wherever it is tighter, as it is by default.
   */
  protected double ulpBound(Operation function, ElementType type) {
    return Double.POSITIVE_INFINITY;
  }

  @TestFactory
  final Stream<DynamicTest> contract() {
    Subject subject = new Subject(createBackend(), settings(), this::ulpBound);
    requireAvailable(subject.name(), subject.availability(), System.getenv());
    return Contract.select(System.getProperty("tck.rules", "")).stream()
        .map(rule -> DynamicTest.dynamicTest(rule.toString(), () -> rule.check(subject)))
        .onClose(subject::close);
  }

  static void requireAvailable(
      String name, Availability availability, Map<String, String> environment) {
    if (availability.isAvailable()) {
      return;
    }
    String reason = "backend '" + name + "' is " + availability;
    if (Boolean.parseBoolean(environment.get("CI"))) {
      Assertions.fail(reason + "; with CI=true nothing may be skipped");
    }
    Assumptions.abort(reason);
  }
}
