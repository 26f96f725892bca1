package dev.lambdify4j.cli.value;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.lambdify4j.core.ElementType;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people and programs write them, with one decimal mark. */
public final class NumberReader {
  /** Reads what a command line holds. */
  public static final NumberReader PLAIN = new NumberReader(DecimalMark.POINT, false);

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)(e[+-]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,'\u2019\u00A0\u2009\u202F])\\d{3}(\\1\\d{3})*(?<fraction>(?!\\1)[.,]\\d*)?");
  private static final Pattern TWO_WAYS = Pattern.compile("[+\u2212-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern COMPLEX =
      Pattern.compile("(?<re>.*[^ed\\s])??\\s*(?<sign>^|[+-])\\s*(?<im>[^+-]+([ed][+-]\\d+)?)[ij]");
  private static final int LONGEST_NUMBER = 2000;

  private final DecimalMark mark;
  private final boolean thousands;

  /**
   * Makes a reader.
   *
   * @param thousands whether a lone other mark, as in {@code 1,234}, is known to separate thousands
   */
  public NumberReader(DecimalMark mark, boolean thousands) {
    this.mark = mark;
    this.thousands = thousands;
  }

  /** Tells whether text is a number under either mark, with two values, as {@code 1,234} is. */
  public static boolean readsTwoWays(String text) {
    return TWO_WAYS.matcher(text).matches();
  }

  /** Tells whether text is a number or a truth value. */
  public boolean reads(String text) {
    return read(text, new ArrayBuilder(ElementType.C128))
        || read(text, new ArrayBuilder(ElementType.BOOL));
  }

  /** Adds the value of trimmed text, or returns false if it is none of the array's type. */
  public boolean read(String text, ArrayBuilder into) {
    if (!into.isExact() && isOrdinary(text)) {
      try {
        return into.add(NumberInput.parseDouble(text.replace(mark.symbol(), '.'), true), 0);
      } catch (NumberFormatException malformed) {
        return false;
      }
    }
    if (text.length() > LONGEST_NUMBER) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT).replace('\u2212', '-');
    if (into.type() == ElementType.BOOL && (lower.equals("true") || lower.equals("false"))) {
      return into.add(lower.equals("true") ? 1 : 0, 0);
    }
    String real = asJava(lower);
    if (real == null) {
      return into.type() == ElementType.C128 && readComplex(lower, into);
    }
    try {
      return into.isExact()
          ? into.add(new BigDecimal(real))
          : into.add(NumberInput.parseDouble(real, true), 0);
    } catch (NumberFormatException notFinite) {
      return false;
    }
  }

  // Java's own syntax also has hexadecimal and suffixes, which would make 3d or 5f a number.
  private boolean isOrdinary(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if ((next < '0' || next > '9')
          && next != mark.symbol()
          && next != '-'
          && next != 'e'
          && next != 'E'
          && next != '+') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private boolean readComplex(String text, ArrayBuilder into) {
    boolean wrapped = text.startsWith("(") && text.endsWith(")");
    Matcher parts = COMPLEX.matcher(wrapped ? text.substring(1, text.length() - 1) : text);
    if (!parts.matches()) {
      return false;
    }
    String re = parts.group("re") == null ? "0" : asJava(parts.group("re"));
    String im = asJava(parts.group("sign") + parts.group("im"));
    return re != null && im != null && into.add(Double.parseDouble(re), Double.parseDouble(im));
  }

  private @Nullable String asJava(String lower) {
    boolean signed = lower.startsWith("-") || lower.startsWith("+");
    return switch (lower.substring(signed ? 1 : 0)) {
      case "nan" -> "NaN";
      case "inf", "infinity", "\u221E" -> lower.startsWith("-") ? "-Infinity" : "Infinity";
      default -> finiteAsJava(lower);
    };
  }

  private @Nullable String finiteAsJava(String lower) {
    String digits = lower;
    Matcher grouped = GROUPED.matcher(lower);
    if (grouped.matches()
        && grouped.group(1).charAt(0) != mark.symbol()
        && (thousands || !readsTwoWays(lower))) {
      digits = lower.replace(grouped.group(1), "");
    }
    if (digits.indexOf(mark.other().symbol()) >= 0) {
      return null;
    }
    // Fortran writes a double's exponent with D.
    String number = digits.replace(mark.symbol(), '.').replace('d', 'e');
    return DECIMAL.matcher(number).matches() ? number : null;
  }
}
