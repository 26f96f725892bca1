package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Limit;
import java.math.BigInteger;

/** Finds where a number ends, and what it is worth. */
final class Numbers {
  private static final int DIGITS_THAT_FIT_A_LONG = 18;

  private Numbers() {}

  static int end(Source source, int start) {
    int radix = source.at(start) == '0' ? radixOf(source.at(start + 1)) : 10;
    int end;
    if (radix != 10 && isDigit(source.at(start + 2), radix)) {
      end = endOfDigits(source, start + 2, radix);
      if (Character.isLetterOrDigit(source.codePointAt(end))) {
        throw source.syntaxError(end, "this is no digit of a number in base " + radix);
      }
    } else {
      end = endOfDecimal(source, start);
    }
    if (source.at(end) == '_') {
      throw source.syntaxError(end, "an underscore in a number must stand between two digits");
    }
    if (source.at(end) == '.') {
      throw source.syntaxError(end, "this point does not belong to the number before it");
    }
    source.require(Limit.LITERAL_DIGITS, end - start, start);
    return end;
  }

  private static int endOfDecimal(Source source, int start) {
    int end = endOfDigits(source, start, 10);
    if (source.at(end) == '.') {
      end = endOfDigits(source, end + 1, 10);
    }
    if (source.at(end) == 'e' || source.at(end) == 'E') {
      boolean signed = source.at(end + 1) == '+' || Characters.isMinus(source.at(end + 1));
      int exponent = end + (signed ? 2 : 1);
      if (Characters.isDigit(source.at(exponent))) {
        end = endOfDigits(source, exponent, 10);
      }
    }
    boolean imaginary =
        (source.at(end) == 'j' || source.at(end) == 'J')
            && Characters.endOfName(source.text(), end) == end + 1;
    return imaginary ? end + 1 : end;
  }

  private static int endOfDigits(Source source, int start, int radix) {
    int end = start;
    while (isDigit(source.at(end), radix)
        || (end > start && source.at(end) == '_' && isDigit(source.at(end + 1), radix))) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(char c, int radix) {
    return c < 128 && Character.digit(c, radix) >= 0;
  }

  private static int radixOf(char marker) {
    return switch (marker) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  /** Returns a {@code Long}, a {@code BigInteger} beyond it, a {@code Double} or a complex. */
  static Object valueOf(String written) {
    String text = written.replace("_", "").replace('−', '-').replace('–', '-');
    int radix = text.length() > 2 ? radixOf(text.charAt(1)) : 10;
    if (radix != 10) {
      return narrow(new BigInteger(text.substring(2), radix));
    }
    if (text.endsWith("j") || text.endsWith("J")) {
      return new Complex(0, Double.parseDouble(text.substring(0, text.length() - 1)));
    }
    if (text.indexOf('.') >= 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
      return Double.valueOf(text);
    }
    return text.length() <= DIGITS_THAT_FIT_A_LONG
        ? Long.valueOf(text)
        : narrow(new BigInteger(text));
  }

  static Number negate(Number value) {
    if (value instanceof Double real) {
      return -real;
    }
    return narrow(widen(value).negate());
  }

  static BigInteger widen(Object integer) {
    return integer instanceof Long small ? BigInteger.valueOf(small) : (BigInteger) integer;
  }

  private static Number narrow(BigInteger integer) {
    return integer.bitLength() < Long.SIZE ? Long.valueOf(integer.longValue()) : integer;
  }
}
