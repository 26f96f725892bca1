package dev.lambdify4j.ir.library;

import static dev.lambdify4j.ir.library.Coefficients.HALF_PI;
import static dev.lambdify4j.ir.library.Coefficients.TWO_OVER_PI;
import static dev.lambdify4j.kernel.Operation.SHIFT_LEFT;
import static dev.lambdify4j.kernel.Operation.SHIFT_RIGHT;

import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.List;

/**
 * Payne and Hanek's reduction, in integers. The angle's mantissa is multiplied by just 192 bits of
 * 2 / pi: those before them add whole turns, and those after them are too small to matter.
 */
final class HugeAngles {
  /** The biased exponent of 2^17, the least angle, whose bits start with the table's. */
  private static final int LEAST_EXPONENT = 1040;

  private static final int WORDS = 3;
  private static final int HALF_WORD = 32;

  private HugeAngles() {}

  /** Reduces an {@code f64} of magnitude 2^17 or more. */
  static Turn reduce(Value x) {
    Bits bits = Bits.of(x.abs());
    Value mantissa = bits.and((1L << 52) - 1).xor(1L << 52).integer();
    List<Value> digits = product(mantissa, window(bits.shiftRight(52).plus(-LEAST_EXPONENT)));

    // The first digit has two bits of quarter turns, to which this rounds, and 30 of a fraction.
    Bits first = integer(digits.get(0)).plus(1 << 29);
    Value quarters = real(first.shiftLeft(HALF_WORD).apply(SHIFT_RIGHT, 62).integer());
    Value high = real(first.and((1 << 30) - 1).plus(-(1 << 29)).integer()).times(0x1p-30);
    Value low = x.number(0);
    // No double is closer than 2^-62 to a multiple of pi / 2, so four digits leave enough bits.
    for (int i = 1; i < 4; i++) {
      Compensated sum =
          Compensated.orderedSum(high, real(digits.get(i)).times(Math.scalb(0x1p-30, -32 * i)));
      high = sum.value();
      low = low.plus(sum.error());
    }
    Value small = high.timesPlus(HALF_PI.part(1, x), low.times(HALF_PI.part(0, x)));
    Value sign = x.abs().over(x);
    // The sign of an infinity is NaN here, as its sine is.
    Value rest = high.timesPlus(HALF_PI.part(0, x), small).times(sign);
    return new Turn(rest, rest.squared(), quarters.negated().times(sign));
  }

  /** Returns the table's bits from an offset on, as digits of 32 bits, the highest first. */
  private static List<Value> window(Bits offset) {
    Value start = offset.integer();
    List<Value> words = new ArrayList<>();
    for (long word : TWO_OVER_PI) {
      words.add(start.wrap(start.folder().graph().i64(word)));
    }
    for (int step = 8; step > 0; step /= 2) {
      Value stays = offset.and((long) Long.SIZE * step).integer().equalTo(0);
      for (int i = 0; i < WORDS + step; i++) {
        words.set(i, stays.select(words.get(i), words.get(i + step)));
      }
    }
    List<Value> digits = new ArrayList<>();
    for (int i = 0; i < WORDS; i++) {
      // A shift reads six bits of its distance, so the complement is 63 less the distance.
      Value following =
          integer(words.get(i + 1)).shiftRight(1).integer().apply(SHIFT_RIGHT, start.not());
      Value word = words.get(i).apply(SHIFT_LEFT, start).or(following);
      digits.add(highHalf(word));
      digits.add(lowHalf(word));
    }
    return digits;
  }

  /** Multiplies digits by a mantissa, and drops what would need more digits. */
  private static List<Value> product(Value mantissa, List<Value> digits) {
    List<Value> product = new ArrayList<>();
    Value carry = mantissa.number(0);
    for (int i = digits.size() - 1; i >= 0; i--) {
      Value lower = lowHalf(mantissa).times(digits.get(i));
      Value column = lowHalf(lower).plus(carry);
      product.add(0, lowHalf(column));
      carry = highHalf(mantissa).times(digits.get(i)).plus(highHalf(lower)).plus(highHalf(column));
    }
    return product;
  }

  private static Value highHalf(Value word) {
    return integer(word).shiftRight(HALF_WORD).integer();
  }

  private static Value lowHalf(Value word) {
    return integer(word).and((1L << HALF_WORD) - 1).integer();
  }

  private static Bits integer(Value word) {
    return new Bits(word, Precision.DOUBLE);
  }

  private static Value real(Value integer) {
    return integer.to(ElementType.F64);
  }
}
