package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.ir.library.Repetition;
import dev.lambdify4j.ir.library.Value;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces each loop that ends early by counted ones, for a backend that has no others. The rounds
 * run in stretches that double in length. A round after the exit does nothing and a stretch after
 * it is empty, so at most half of the rounds are idle.
 */
public final class ExitLowering {
  private ExitLowering() {}

  /** Returns a kernel-level program without exits, or the program itself if it has none. */
  public static Program run(Program program) {
    if (program.nodes().stream().noneMatch(ExitLowering::hasExit)) {
      return program;
    }
    Graph graph = Graph.extending(program);
    return Nodes.rewrite(
        program,
        graph,
        (node, operands) -> {
          Node rebuilt = graph.rebuild(node, operands);
          return hasExit(rebuilt) ? inStretches(new Folder(graph), LoopParts.of(rebuilt)) : rebuilt;
        });
  }

  private static boolean hasExit(Node node) {
    return node.kind() == Node.Kind.LOOP && LoopParts.of(node).exit() != null;
  }

  /** Returns a loop whose first carried values end as the original's do. */
  private static Node inStretches(Folder folder, LoopParts loop) {
    Value from = new Value(folder, loop.from());
    Value to = from.wrap(loop.to());
    Repetition stretches = new Repetition(folder);
    List<Value> states =
        loop.initial().stream().map(start -> stretches.carry("state", from.wrap(start))).toList();
    Value first = stretches.carry("first", from);
    Value ended = stretches.carry("ended", to.below(from));

    Value extra = from.number(1).apply(Operation.SHIFT_LEFT, stretches.round()).minus(1);
    Value left = to.minus(first);
    // A difference that has wrapped is greater than any stretch.
    Value last = first.plus(left.below(0).select(extra, left.apply(Operation.MIN, extra)));
    List<Node> after =
        stretch(folder.graph(), loop, ended.select(1, first), ended.select(0, last), states);
    for (int i = 0; i < states.size(); i++) {
      stretches.set(states.get(i), from.wrap(after.get(i)));
    }
    stretches.set(first, last.plus(1));
    stretches.set(ended, ended.or(from.wrap(after.get(states.size()))).or(last.equalTo(to)));
    long span = loop.alwaysRuns() ? loop.to().longValue() - loop.from().longValue() : -1;
    stretches.repeat(Long.SIZE + 1L - Long.numberOfLeadingZeros(span));
    return stretches.last(ended).node().operand(0);
  }

  /** Returns the carried values after some rounds, and then whether one of them was the exit. */
  private static List<Node> stretch(
      Graph graph, LoopParts loop, Value first, Value last, List<Value> states) {
    List<Node> carried = new ArrayList<>(loop.carried());
    Node exited = graph.variable("exited", Type.scalar(ElementType.BOOL));
    carried.add(exited);
    List<Node> initial = new ArrayList<>(states.stream().map(Value::node).toList());
    initial.add(graph.bool(false));
    List<Node> body = loop.body();
    List<Node> next = new ArrayList<>();
    for (int i = 0; i < carried.size(); i++) {
      next.add(graph.select(exited, carried.get(i), body.get(i)));
    }
    return graph.loop(
        new LoopParts(loop.index(), first.node(), last.node(), carried, initial, next));
  }
}
