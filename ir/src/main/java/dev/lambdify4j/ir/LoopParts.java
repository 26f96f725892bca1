package dev.lambdify4j.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The operands of a {@link Node.Kind#LOOP}, which binds {@code index} and {@code carried} in its
 * {@link #body}. Two loops may bind the same variables, and share nodes that depend on them.
 *
 * @param exit a boolean of the body that makes its round the last, or null if all rounds run
 */
public record LoopParts(
    Node index,
    Node from,
    Node to,
    List<Node> carried,
    List<Node> initial,
    List<Node> next,
    @Nullable Node exit) {
  private static final int LEADING = 3;

  /** Makes a loop that runs all its rounds. */
  public LoopParts(
      Node index, Node from, Node to, List<Node> carried, List<Node> initial, List<Node> next) {
    this(index, from, to, carried, initial, next, null);
  }

  public static LoopParts of(Node loop) {
    List<Node> all = loop.operands();
    int count = (all.size() - LEADING) / 3;
    int end = LEADING + 3 * count;
    return new LoopParts(
        all.get(0),
        all.get(1),
        all.get(2),
        all.subList(LEADING, LEADING + count),
        all.subList(LEADING + count, LEADING + 2 * count),
        all.subList(LEADING + 2 * count, end),
        end < all.size() ? all.get(end) : null);
  }

  /** Returns what each round computes: the next values, and then the exit if there is one. */
  public List<Node> body() {
    if (exit == null) {
      return next;
    }
    List<Node> body = new ArrayList<>(next);
    body.add(exit);
    return body;
  }

  /** Returns the same rounds over other carried values. */
  public LoopParts carrying(List<Node> variables, List<Node> starts, List<Node> steps) {
    return new LoopParts(index, from, to, variables, starts, steps, exit);
  }

  /** Tells whether the bounds are constants that give at least one round. */
  public boolean alwaysRuns() {
    return from.isConstant() && to.isConstant() && from.longValue() <= to.longValue();
  }
}
