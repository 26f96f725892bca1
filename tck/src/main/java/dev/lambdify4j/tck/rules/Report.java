package dev.lambdify4j.tck.rules;

/** The wording of violations. */
final class Report {
  private static final int LONGEST_FORMULA = 1500;

  private Report() {}

  static String formula(String text) {
    return "formula:\n" + shortened(text, LONGEST_FORMULA).indent(2);
  }

  static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length) + " ...";
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
