package dev.lambdify4j.ir.numerics;

import static dev.lambdify4j.ir.numerics.Reals.EPSILON;
import static dev.lambdify4j.ir.numerics.Reals.atMost;
import static dev.lambdify4j.ir.numerics.Reals.carry;
import static dev.lambdify4j.ir.numerics.Reals.choose;
import static dev.lambdify4j.ir.numerics.Reals.each;
import static dev.lambdify4j.ir.numerics.Reals.max;
import static dev.lambdify4j.ir.numerics.Reals.min;
import static dev.lambdify4j.ir.numerics.Reals.orNan;
import static dev.lambdify4j.ir.numerics.Reals.set;
import static dev.lambdify4j.ir.numerics.Reals.size;
import static dev.lambdify4j.ir.numerics.Reals.truth;
import static dev.lambdify4j.ir.numerics.Reals.zip;

import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import java.util.List;
import java.util.function.Function;

/**
 * The sum of a series, in blocks that double in length. It is done when a whole block is
 * negligible, or when the partial sums have a limit by {@link Extrapolation}. Since the blocks end
 * at even counts, that serves alternating series as well as tails that follow a power law.
 */
public final class InfiniteSeries {
  private static final int FIRST_BLOCK = 16;

  /** So many terms are summed before a limit is believed, and before a series of zeros is. */
  private static final int FEWEST_EXTRAPOLATED = 1 << 12;

  private static final int FEWEST_ZEROS = 1 << 14;

  /** A block of a convergent power law is at most this fraction of the one before. */
  private static final double SLOWEST_DECAY = 0.998;

  private InfiniteSeries() {}

  /**
   * Returns the parts of the sum of the terms from number 0 on.
   *
   * @param offset the {@code i64} index of that term, of which the tail is likely to be a power
   * @param terms takes an {@code i64}
   * @param piecewise whether the terms have branches, so that early ones say little of later ones
   * @param rounding the relative error of a term
   */
  public static List<Value> sum(
      Value offset,
      int parts,
      Function<Value, List<Value>> terms,
      boolean piecewise,
      double rounding,
      Accuracy accuracy) {
    Folder folder = offset.folder();
    Value zero = new Value(folder, folder.graph().f64(0));
    int blocks =
        1
            + Math.max(
                1, Long.SIZE - 1 - Long.numberOfLeadingZeros(accuracy.evaluations() / FIRST_BLOCK));
    long most = (long) FIRST_BLOCK << (blocks - 1);
    Repetition loop = new Repetition(folder);
    Value count = loop.carry("count", loop.round().number(0));
    List<Value> sum = carry(loop, "sum", parts, zero);
    Value lastSize = loop.carry("size", zero);
    Value squares = loop.carry("squares", zero);
    Value leading = loop.carry("leading", zero);
    Value faded = loop.carry("faded", count.number(0));
    Value ahead =
        min(max(offset, count.number(0)), count.number((double) (most >> 8)))
            .and(count.number(-FIRST_BLOCK));
    Value length = max(count.plus(ahead), count.number(FIRST_BLOCK));

    Repetition block = new Repetition(folder);
    List<Value> added = carry(block, "added", parts, zero);
    Value greatest = block.carry("greatest", zero);
    Value magnitude = block.carry("magnitude", zero);
    Value first = block.carry("first", leading);
    Value run = block.carry("run", faded);
    Value broke = block.carry("broke", truth(zero, false));
    List<Value> term = terms.apply(count.plus(block.round()));
    Value counts = size(term).isFinite().and(broke.not());
    Value termSize = counts.select(size(term), zero);
    set(block, added, zip(added, term, (total, part) -> total.plus(counts.select(part, zero))));
    block.set(greatest, max(greatest, termSize));
    block.set(magnitude, magnitude.plus(termSize));
    block.set(first, first.equalTo(0).select(termSize, first));
    Value isNegligible = termSize.below(max(size(sum), greatest).times(EPSILON / 16));
    block.set(run, counts.select(isNegligible.select(run.plus(1), run.number(0)), run));
    block.set(broke, counts.not());
    block.repeat(length);

    List<Value> newSum = zip(sum, each(added, block::last), Value::plus);
    Value newCount = count.plus(length);
    Value blockSize = size(each(added, block::last));
    Value newSquares =
        Walk.hypot(squares, block.last(greatest).sqrt().times(block.last(magnitude).sqrt()));
    Value always = truth(zero, true);
    Extrapolation.Estimate estimate = Extrapolation.extend(loop, newSum, always);
    // Sums at even counts have a limit even where the terms only alternate without shrinking.
    Extrapolation.Estimate lastTerm =
        Extrapolation.extend(loop, List.of(block.last(greatest)), always);

    Value floor = block.last(first).times(1e-4);
    Value wanted = max(size(estimate.limit()), floor).times(accuracy.aim());
    Value shrinks =
        atMost(size(lastTerm.limit()), min(wanted, block.last(greatest).times(1.0 / 16)));
    Value isLast = newCount.times(2).plus(ahead).above((double) most);
    Value extrapolates =
        atMost(estimate.error(), wanted.times(isLast.select(1, zero.number(0.25))))
            .and(atMost(estimate.growth(), wanted.times(1.0 / 64)))
            .and(atMost(blockSize, max(lastSize.times(SLOWEST_DECAY), wanted.times(1.0 / 64))))
            .and(shrinks)
            .and(size(newSum).above(0))
            .and(isLast.or(newCount.below(FEWEST_EXTRAPOLATED).not().and(truth(zero, !piecewise))));
    Value fewest =
        newSquares
            .equalTo(0)
            .or(truth(zero, piecewise))
            .select((double) Math.min(most, FEWEST_ZEROS), count.number(2 * FIRST_BLOCK));
    Value fades =
        atMost(block.last(magnitude), max(size(newSum), floor).times(accuracy.aim() * 0x1p-14))
            .and(atMost(fewest, newCount));
    // Long after the terms have ceased to matter, x**k/factorial(k) is infinity over infinity.
    Value isPlain = block.last(broke).select(block.last(run).above(2), fades);
    Value succeeds = isPlain.or(extrapolates.and(block.last(broke).not()));
    List<Value> limit = choose(isPlain, newSum, estimate.limit());
    Value survives =
        atMost(newSquares.times(rounding), max(size(limit), floor).times(accuracy.tolerance()));

    loop.set(count, newCount);
    set(loop, sum, newSum);
    loop.set(lastSize, blockSize);
    loop.set(squares, newSquares);
    loop.set(leading, block.last(first));
    loop.set(faded, block.last(run));
    List<Value> result = carry(loop, "result", parts, zero);
    set(loop, result, orNan(succeeds.and(survives).and(size(limit).isFinite()), limit));
    loop.repeat(blocks, succeeds.or(block.last(broke)).or(isLast));
    return each(result, loop::last);
  }
}
