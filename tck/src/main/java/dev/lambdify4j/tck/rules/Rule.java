package dev.lambdify4j.tck.rules;

import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** One numbered rule of the contract, with its test. */
public final class Rule {
  private final String number;
  private final String title;
  private final Consumer<Subject> test;

  Rule(String number, String title, Consumer<Subject> test) {
    this.number = number;
    this.title = title;
    this.test = test;
  }

  boolean fallsUnder(String ruleOrSection) {
    return number.equals(ruleOrSection) || number.startsWith(ruleOrSection + ".");
  }

  /**
   * Checks a backend, and returns the reasons it gave for what it declined within its rights.
   *
   * @throws AssertionError whose first line names this rule, if it is broken
   */
  public List<String> check(Subject subject) {
    try {
      Future<List<String>> run = Background.start(() -> subject.refusalsDuring(test));
      return Background.await(run);
    } catch (AssertionError violation) {
      throw new AssertionError(
          "broken: " + this + "\n" + violation.getMessage(), violation.getCause());
    }
  }

  @Override
  public String toString() {
    return number + " " + title;
  }
}
