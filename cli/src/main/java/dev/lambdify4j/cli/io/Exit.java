package dev.lambdify4j.cli.io;

/** How the command ended. */
public enum Exit {
  SUCCESS(0, "success, or the reader of the output stopped early"),
  DATA(1, "a file or a value is wrong, or an evaluation failed"),
  USAGE(2, "the command line or a setting is wrong"),
  FORMULA(3, "the formula is wrong"),
  UNSUPPORTED(4, "the language, the backend or this machine cannot do it"),
  INTERNAL(5, "a bug in lambdify4j or in an extension");

  private final int code;
  private final String meaning;

  Exit(int code, String meaning) {
    this.code = code;
    this.meaning = meaning;
  }

  public int code() {
    return code;
  }

  public String meaning() {
    return meaning;
  }
}
