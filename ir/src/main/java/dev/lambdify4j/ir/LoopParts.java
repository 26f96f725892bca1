package dev.lambdify4j.ir;

import java.util.List;

/**
 * The operands of a {@link Node.Kind#LOOP}, which binds {@code index} and {@code carried} in {@code
 * next}. Two loops may bind the same variables, and share nodes that depend on them.
 */
public record LoopParts(
    Node index, Node from, Node to, List<Node> carried, List<Node> initial, List<Node> next) {
  private static final int LEADING = 3;

  public static LoopParts of(Node loop) {
    List<Node> all = loop.operands();
    int count = (all.size() - LEADING) / 3;
    return new LoopParts(
        all.get(0),
        all.get(1),
        all.get(2),
        all.subList(LEADING, LEADING + count),
        all.subList(LEADING + count, LEADING + 2 * count),
        all.subList(LEADING + 2 * count, all.size()));
  }
}
