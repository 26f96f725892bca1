package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.ir.BoundedCache;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The order in which to multiply the factors of a contraction, two at a time. It is the cheapest
 * for up to {@value #MOST_SEARCHED} factors, and greedy beyond.
 *
 * @param operations the multiply-adds of all steps
 */
public record ContractionOrder(List<Step> steps, double operations) {
  static final int MOST_SEARCHED = 8;
  static final int MOST_CACHED = 512;

  private static final BoundedCache<Problem, ContractionOrder> CACHE =
      new BoundedCache<>(MOST_CACHED);

  /**
   * Multiplies values and sums over the labels that are not kept. The factors are the first values,
   * and each step's result is the next.
   *
   * @param operands one or two values
   */
  public record Step(List<Integer> operands, List<Integer> kept) {}

  private record Problem(Subscripts subscripts, List<Integer> extents) {}

  /** Plans a contraction, given the size of each label. The last step gives the result. */
  public static ContractionOrder of(Subscripts subscripts, List<Integer> extents) {
    return CACHE.get(
        new Problem(subscripts, List.copyOf(extents)), problem -> new Search(problem).run());
  }

  private static final class Search {
    private final List<Integer> extents;
    private final BitSet output;
    private final List<BitSet> values = new ArrayList<>();
    private final List<Integer> waiting = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private double operations;

    Search(Problem problem) {
      extents = problem.extents();
      output = bits(problem.subscripts().output());
      for (List<Integer> term : problem.subscripts().inputs()) {
        waiting.add(values.size());
        values.add(bits(term));
      }
    }

    ContractionOrder run() {
      for (int factor : List.copyOf(waiting)) {
        if (waiting.size() == 1 || !kept(List.of(factor)).equals(values.get(factor))) {
          take(List.of(factor));
        }
      }
      while (waiting.size() > MOST_SEARCHED) {
        take(mostPromisingPair());
      }
      List<Integer> factors = List.copyOf(waiting);
      takeSubset((1 << factors.size()) - 1, cheapestSplits(factors), factors);
      return new ContractionOrder(List.copyOf(steps), operations);
    }

    /** Weighs the work of a step against how much less it leaves for the later ones. */
    private List<Integer> mostPromisingPair() {
      List<Integer> best = List.copyOf(waiting.subList(0, 2));
      double leastScore = Double.POSITIVE_INFINITY;
      for (int first : waiting) {
        for (int second : waiting) {
          if (first < second && values.get(first).intersects(values.get(second))) {
            List<Integer> pair = List.of(first, second);
            double growth =
                volume(kept(pair)) - volume(values.get(first)) - volume(values.get(second));
            double score = volume(union(pair)) + growth;
            if (score < leastScore) {
              leastScore = score;
              best = pair;
            }
          }
        }
      }
      return best;
    }

    /** Returns, for each subset of the factors, the part that its cheapest last step takes. */
    private int[] cheapestSplits(List<Integer> factors) {
      int count = 1 << factors.size();
      BitSet[] labels = new BitSet[count];
      double[] cost = new double[count];
      int[] split = new int[count];
      for (int subset = 1; subset < count; subset++) {
        List<Integer> members = new ArrayList<>();
        BitSet.valueOf(new long[] {subset}).stream().forEach(i -> members.add(factors.get(i)));
        labels[subset] = kept(members);
        for (int part = (subset - 1) & subset; part > 0; part = (part - 1) & subset) {
          int rest = subset ^ part;
          if ((part & Integer.lowestOneBit(subset)) != 0) {
            BitSet both = (BitSet) labels[part].clone();
            both.or(labels[rest]);
            double total = cost[part] + cost[rest] + volume(both);
            if (split[subset] == 0 || total < cost[subset]) {
              cost[subset] = total;
              split[subset] = part;
            }
          }
        }
      }
      return split;
    }

    private int takeSubset(int subset, int[] split, List<Integer> factors) {
      if (Integer.bitCount(subset) == 1) {
        return factors.get(Integer.numberOfTrailingZeros(subset));
      }
      int first = takeSubset(split[subset], split, factors);
      return take(List.of(first, takeSubset(subset ^ split[subset], split, factors)));
    }

    private int take(List<Integer> operands) {
      BitSet kept = kept(operands);
      operations += volume(union(operands));
      steps.add(new Step(operands, kept.stream().boxed().toList()));
      waiting.removeAll(operands);
      waiting.add(values.size());
      values.add(kept);
      return values.size() - 1;
    }

    /** Returns the labels of these values that the output or another waiting value has. */
    private BitSet kept(List<Integer> members) {
      BitSet needed = (BitSet) output.clone();
      for (Integer other : waiting) {
        if (!members.contains(other)) {
          needed.or(values.get(other));
        }
      }
      needed.and(union(members));
      return needed;
    }

    private BitSet union(List<Integer> members) {
      BitSet all = new BitSet();
      members.forEach(member -> all.or(values.get(member)));
      return all;
    }

    private double volume(BitSet labels) {
      double volume = 1;
      for (int label = labels.nextSetBit(0); label >= 0; label = labels.nextSetBit(label + 1)) {
        volume *= extents.get(label);
      }
      return volume;
    }

    private static BitSet bits(List<Integer> labels) {
      BitSet bits = new BitSet();
      labels.forEach(bits::set);
      return bits;
    }
  }
}
