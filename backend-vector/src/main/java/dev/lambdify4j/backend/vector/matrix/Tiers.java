package dev.lambdify4j.backend.vector.matrix;

import dev.lambdify4j.backend.vector.tier.Jvm;
import dev.lambdify4j.backend.vector.tier.TierUp;
import dev.lambdify4j.backend.vector.tier.WarmUp;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;

/** Gives one kind of product the scalar routines until its vector routines are warm. */
final class Tiers implements LongFunction<Routines>, TierUp.Candidate {
  private static final long PATIENCE_NANOS = 2_000_000;

  /** The work is known in advance, which saves reading a clock around it. */
  private static final int MULTIPLICATIONS_PER_NANOSECOND = 2;

  /** The routines are the same for all engines, and so is their warmth. */
  static final class Code {
    final Routines scalar;
    final Routines vector;
    final Set<ProductKind> warm = ConcurrentHashMap.newKeySet();

    Code(Routines scalar, Routines vector) {
      this.scalar = scalar;
      this.vector = vector;
    }
  }

  private final Code code;
  private final ProductKind kind;
  private final TierUp tierUp;
  private volatile boolean promoted;

  Tiers(Code code, ProductKind kind, Jvm jvm, Settings settings) {
    this.code = code;
    this.kind = kind;
    tierUp = new TierUp(jvm, settings, this, PATIENCE_NANOS);
    promoted = !settings.get(Setting.TIERING) || code.warm.contains(kind);
  }

  /** Returns the faster routines, for work of about this many multiplications. */
  @Override
  public Routines apply(long work) {
    if (promoted) {
      return code.vector;
    }
    if (tierUp.isPending()) {
      tierUp.spend(work / MULTIPLICATIONS_PER_NANOSECOND);
    }
    return code.scalar;
  }

  @Override
  public void promote(WarmUp warmUp) {
    // These cannot be written in another way, and with a few boxes they still beat the loops.
    warmUp.compile(kind.rehearsals(code.vector));
    code.warm.add(kind);
    promoted = true;
  }

  @Override
  public String subject() {
    return "products " + kind.operands;
  }

  String describe() {
    return kind.operands + ", " + (promoted ? "vector code" : "loops: " + tierUp.state());
  }
}
