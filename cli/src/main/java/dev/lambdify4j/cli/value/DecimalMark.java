package dev.lambdify4j.cli.value;

import com.fasterxml.jackson.core.io.NumberOutput;

/** What stands before a number's fraction. */
public enum DecimalMark {
  POINT('.'),
  COMMA(',');

  /** Numbers from 1e-4 up to 1e16 are written without an exponent, as Python writes them. */
  private static final int LOWEST_PLAIN_EXPONENT = -4;

  private static final int HIGHEST_PLAIN_EXPONENT = 15;

  private final char symbol;

  DecimalMark(char symbol) {
    this.symbol = symbol;
  }

  char symbol() {
    return symbol;
  }

  /** Returns the mark that separates thousands where this one is the decimal mark. */
  public DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** Returns the fewest digits that read back as the same double. */
  public String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    String shortest = NumberOutput.toString(value, true);
    int exponentAt = shortest.indexOf('E');
    return (exponentAt < 0 ? shortest : respelled(shortest, exponentAt)).replace('.', symbol);
  }

  /** Returns a complex number as {@code 1.0-2.0j}. */
  String format(double re, double im) {
    String imaginary = format(im);
    return format(re) + (imaginary.startsWith("-") ? "" : "+") + imaginary + "j";
  }

  private static String respelled(String scientific, int exponentAt) {
    int exponent = Integer.parseInt(scientific, exponentAt + 1, scientific.length(), 10);
    String mantissa =
        scientific.substring(
            0, scientific.startsWith(".0E", exponentAt - 2) ? exponentAt - 2 : exponentAt);
    if (exponent < LOWEST_PLAIN_EXPONENT || exponent > HIGHEST_PLAIN_EXPONENT) {
      return mantissa
          + (exponent < 0 ? "e-" : "e+")
          + (Math.abs(exponent) < 10 ? "0" : "")
          + Math.abs(exponent);
    }
    String sign = mantissa.startsWith("-") ? "-" : "";
    String digits = mantissa.substring(sign.length()).replace(".", "");
    if (exponent < 0) {
      return sign + "0." + "0".repeat(-exponent - 1) + digits;
    }
    String padded = digits + "0".repeat(Math.max(0, exponent + 2 - digits.length()));
    return sign + padded.substring(0, exponent + 1) + "." + padded.substring(exponent + 1);
  }
}
