package dev.lambdify4j.cli.io;

import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A fault as the user is told of it: a message and an exit code. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 60;

  private final Exit exit;

  public Refusal(Exit exit, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.exit = exit;
  }

  public static Refusal usage(String message) {
    return new Refusal(Exit.USAGE, message, null);
  }

  public static Refusal data(String message) {
    return new Refusal(Exit.DATA, message, null);
  }

  /** Words anything that was thrown. */
  public static Refusal of(Throwable thrown) {
    if (thrown instanceof Refusal refusal) {
      return refusal;
    } else if (thrown instanceof FormulaException fault) {
      return of(fault, Exit.DATA);
    } else if (thrown instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return of(unchecked.getCause());
    } else if (thrown instanceof NoSuchFileException missing) {
      return new Refusal(Exit.DATA, missing.getFile() + ": no such file or folder", thrown);
    } else if (thrown instanceof AccessDeniedException denied) {
      return new Refusal(Exit.DATA, denied.getFile() + ": permission denied", thrown);
    } else if (thrown instanceof IOException || thrown instanceof InvalidPathException) {
      return new Refusal(Exit.DATA, String.valueOf(thrown.getMessage()), thrown);
    } else if (thrown instanceof OutOfMemoryError) {
      return new Refusal(Exit.DATA, "out of memory; allow more, as in JAVA_OPTS=-Xmx8g", thrown);
    }
    return new Refusal(Exit.INTERNAL, "a bug: " + thrown + "; --verbose shows where", thrown);
  }

  /** Words a complaint of the engine, which is the fault of one thing, such as the formula. */
  public static Refusal of(FormulaException fault, Exit blame) {
    Exit exit =
        switch (fault.kind()) {
          case UNSUPPORTED -> Exit.UNSUPPORTED;
          case INTERNAL -> Exit.INTERNAL;
          case SYNTAX, TYPE, SHAPE, ARGUMENT, LIMIT, EVALUATION -> blame;
        };
    return new Refusal(exit, String.valueOf(fault.getMessage()), fault);
  }

  /** Returns users' text for a message: in quotes, cut short, and without control characters. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + cut.replaceAll("\\p{Cc}", " ") + "'";
  }

  public Exit exit() {
    return exit;
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
