package dev.lambdify4j.ir;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.function.ToLongFunction;

/** The value in force of each {@link Limit}. */
public final class Limits {
  public static final Limits STANDARD = new Limits(Limit::standard);

  private final long[] values;

  public Limits(ToLongFunction<Limit> valueOf) {
    Limit[] limits = Limit.values();
    values = new long[limits.length];
    for (int i = 0; i < limits.length; i++) {
      values[i] = valueOf.applyAsLong(limits[i]);
    }
  }

  @SuppressWarnings("EnumOrdinal")
  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  /** Refuses an amount above the limit, naming its setting. */
  public void require(Limit limit, long amount) {
    if (amount > get(limit)) {
      throw new FormulaException(
          ErrorKind.LIMIT,
          "more than "
              + get(limit)
              + " "
              + limit.unit()
              + "; the setting lambdify."
              + limit.key()
              + " raises this limit");
    }
  }
}
