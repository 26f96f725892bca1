package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.INFINITY;
import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.choose;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;
import static dev.lambdify4j.ir.numerics.Reals.zip;

import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.List;

/**
 * The limit of a sequence whose error is a sum of geometric ones, by Wynn's epsilon algorithm. The
 * partial sums of a power law are such a sequence when each reaches twice as far as the last.
 */
final class Extrapolation {
  /** Each geometric term takes two columns of the table to remove. */
  private static final int TERMS = 5;

  /** The last two changes of a column are taken to understate its error by this much. */
  private static final double SAFETY = 4;

  /** Beyond this column, rounding alone makes changes grow. */
  private static final int WATCHED = 4;

  private Extrapolation() {}

  /**
   * A limit.
   *
   * @param error a bound, which is infinite while there is no limit
   * @param growth the greatest change of a low column that changes more than it did. The table
   *     removes a term that grows as readily as one that shrinks, and then its limit is not the
   *     sequence's
   */
  record Estimate(List<Value> limit, Value error, Value growth) {}

  /** Gives a loop a table, which takes a new member of the sequence wherever a condition holds. */
  static Estimate extend(Repetition loop, List<Value> member, Value takes) {
    Value unknown = member.get(0).number(Double.NaN);
    Estimate best = new Estimate(member, unknown.number(INFINITY), unknown.number(0));
    List<Value> before = each(member, part -> part.number(0));
    List<Value> fresh = member;
    for (int column = 0; column <= 2 * TERMS; column++) {
      List<Value> old = carry(loop, "column", member.size(), unknown);
      set(loop, old, choose(takes, fresh, old));
      List<Value> change = zip(fresh, old, Value::minus);
      if (column % 2 == 0) {
        Value lastChange = loop.carry("change", unknown);
        loop.set(lastChange, takes.select(size(change), lastChange));
        Value error = size(change).plus(lastChange).times(SAFETY);
        Value better = error.below(best.error());
        Value growth =
            column > WATCHED
                ? best.growth()
                : lastChange
                    .below(size(change))
                    .select(Reals.max(size(change), best.growth()), best.growth());
        best =
            new Estimate(
                choose(better, fresh, best.limit()), better.select(error, best.error()), growth);
      }
      fresh = zip(before, reciprocal(change), Value::plus);
      before = old;
    }
    return best;
  }

  private static List<Value> reciprocal(List<Value> parts) {
    if (parts.size() == 1) {
      return List.of(parts.get(0).reciprocal());
    }
    Value size = size(parts);
    Value re = parts.get(0).over(size);
    Value im = parts.get(1).over(size);
    Value divisor = re.squared().plus(im.squared()).times(size);
    return List.of(re.over(divisor), im.negated().over(divisor));
  }
}
