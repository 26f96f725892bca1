package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.DerivativeAids;
import java.util.List;

/**
 * Writes the norm of one array so that nothing overflows or underflows on the way. Where the sum of
 * squares is out of range, a second pass sums them again with the entries scaled by a power of 2.
 */
public final class Norm {
  private static final String PASS_INDEX = "(second pass)";

  /** An array that takes more operations than this is kept in memory, not computed twice. */
  private static final int MOST_REPEATED = 64;

  /** Below the least sum, squares may have lost digits. The scale suits any entry that needs it. */
  private record Range(double leastSum, double scale) {
    static Range of(ElementType type) {
      return type == ElementType.F32 ? new Range(0x1p-90, 0x1p90) : new Range(0x1p-900, 0x1p600);
    }
  }

  private final IndexGraph index;
  private final ScalarBuilder scalars;
  private final Node array;
  private final List<Node> own;
  private final ElementType type;

  /** Takes an array along its own axes, and the type of its norm. */
  Norm(IndexGraph index, Node array, List<Node> own, ElementType type) {
    this.index = index;
    this.array = array;
    this.own = own;
    this.type = type;
    scalars = index.scalars();
  }

  /**
   * Tells whether a node is the index, 1, of the series of at most one term that is a second pass.
   * An index that a text names is weak.
   */
  public static boolean isPassIndex(Node node) {
    return node.kind() == Node.Kind.VARIABLE
        && !node.type().weak()
        && node.name().equals(PASS_INDEX);
  }

  Node squared() {
    List<Node> summed = freshAxes();
    return sumOfSquares(parts(index.at(array, own, summed)), summed);
  }

  /**
   * Returns the norm.
   *
   * @param lazy whether the second pass is a series, which runs only in calls that need it
   */
  Node value(boolean lazy, boolean differentiated) {
    Node plain = squared();
    Range range = Range.of(type);
    Node small = scalars.call("<", plain, scalars.like(plain, range.leastSum()));
    Node large = scalars.call("isinf", plain);
    Node needed = scalars.call("|", small, large);
    Node scale = choose(small, large, range.scale());
    Node again = lazy ? scaledSumIf(needed, scale) : scaledSum(scale);
    Node root = scalars.call("sqrt", scalars.where(needed, again, plain));
    Node norm = scalars.times(root, choose(small, large, 1 / range.scale()));
    return differentiated ? withDerivatives(norm, scale, root) : norm;
  }

  private Node choose(Node small, Node large, double ifSmall) {
    Node one = index.graph().constant(type, 1);
    Node otherwise = scalars.where(large, scalars.like(one, 1 / ifSmall), one);
    return scalars.where(small, scalars.like(one, ifSmall), otherwise);
  }

  private Node scaledSumIf(Node needed, Node scale) {
    Node pass = index.graph().variable(PASS_INDEX, Type.scalar(ElementType.I64));
    // The factor of 1 keeps the sum inside the series.
    Node term = scaledSum(scalars.times(scale, scalars.cast(pass, type)));
    return scalars.call(
        "Sum", term, pass, index.graph().i64(1), scalars.cast(needed, ElementType.I64));
  }

  private Node scaledSum(Node scale) {
    List<Node> summed = freshAxes();
    List<Node> parts = parts(repeated(summed));
    return sumOfSquares(parts.stream().map(part -> scalars.times(part, scale)).toList(), summed);
  }

  /**
   * Gives a norm n the derivatives of {@code sqrt(2*n*sum(x*x/(2*n)))} for a constant n. Its slopes
   * are {@code x/n} and 1, so the scale takes no product in the chain rule out of range.
   */
  private Node withDerivatives(Node norm, Node scale, Node root) {
    Node divisor = detached(scalars.where(scalars.isZero(root), scalars.like(root, 1), root));
    List<Node> summed = freshAxes();
    Node term =
        parts(index.at(array, own, summed)).stream()
            .map(
                part -> {
                  Node slope = scalars.call("/", scalars.times(part, detached(scale)), divisor);
                  return scalars.call(DerivativeAids.SLOPED, part, slope);
                })
            .reduce(scalars::plus)
            .orElseThrow();
    return scalars.call(DerivativeAids.ROOT, index.contract(List.of(term), summed), detached(norm));
  }

  private Node detached(Node value) {
    return scalars.call(DerivativeAids.DETACHED, value);
  }

  /**
   * Returns the array along other axes, with its elementwise work written anew. If both passes read
   * the same nodes, the first would have to store its terms for a second that seldom runs.
   */
  private Node repeated(List<Node> targets) {
    return index
        .elementwiseAt(array, own, targets, index::isElementwise, MOST_REPEATED)
        .orElseGet(() -> index.at(array, own, targets));
  }

  private List<Node> freshAxes() {
    return own.stream().map(index.axes()::like).toList();
  }

  private List<Node> parts(Node entry) {
    return entry.element() == ElementType.C128
        ? List.of(scalars.call("re", entry), scalars.call("im", entry))
        : List.of(scalars.cast(entry, type));
  }

  private Node sumOfSquares(List<Node> parts, List<Node> summed) {
    Node first = parts.get(0);
    if (parts.size() == 1) {
      return index.contract(List.of(first, first), summed);
    }
    Node second = scalars.times(parts.get(1), parts.get(1));
    return index.contract(List.of(scalars.plus(scalars.times(first, first), second)), summed);
  }
}
