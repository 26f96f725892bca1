package dev.lambdify4j.cli;

import dev.lambdify4j.cli.io.InputFile;
import java.io.PrintStream;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.LongConsumer;

/** A line on a terminal that counts the rows done. Short work never shows it. */
final class Progress implements LongConsumer, AutoCloseable {
  private static final long INTERVAL_NANOSECONDS = 500_000_000;

  private final PrintStream terminal;
  private final InputFile input;
  private long shownAt = System.nanoTime();
  private int shownLength;

  Progress(PrintStream terminal, InputFile input) {
    this.terminal = terminal;
    this.input = input;
  }

  @Override
  public void accept(long rows) {
    long now = System.nanoTime();
    if (now - shownAt >= INTERVAL_NANOSECONDS) {
      OptionalDouble fraction = input.fractionRead();
      String line =
          String.format(Locale.ROOT, "%,d rows", rows)
              + (fraction.isPresent() ? ", " + (int) (100 * fraction.getAsDouble()) + "%" : "");
      terminal.print("\r" + line);
      shownAt = now;
      shownLength = line.length();
    }
  }

  @Override
  public void close() {
    if (shownLength > 0) {
      terminal.print("\r" + " ".repeat(shownLength) + "\r");
    }
  }
}
