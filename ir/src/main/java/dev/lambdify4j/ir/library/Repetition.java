package dev.lambdify4j.ir.library;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a loop out of {@link Value}s.
 *
 * <pre>{@code
 * Repetition loop = new Repetition(x.folder());
 * Value root = loop.carry("root", x);
 * Value better = root.plus(x.over(root)).times(0.5);
 * loop.set(root, better);
 * loop.repeat(100, better.equalTo(root));
 * return loop.last(root);
 * }</pre>
 */
public final class Repetition {
  private final Folder folder;
  private final Node index;
  private final List<Node> carried = new ArrayList<>();
  private final List<Node> initial = new ArrayList<>();
  private final List<Node> next = new ArrayList<>();
  private List<Node> results = List.of();

  public Repetition(Folder folder) {
    this.folder = folder;
    index = folder.graph().variable("round", Type.scalar(ElementType.I64));
  }

  /** Returns the {@code i64} that counts the rounds from 0. */
  public Value round() {
    return new Value(folder, index);
  }

  /** Returns a variable that passes from round to round, unchanged unless it is {@link #set}. */
  public Value carry(String name, Value start) {
    Node variable = folder.graph().variable(name, Type.scalar(start.element()));
    carried.add(variable);
    initial.add(start.node());
    next.add(variable);
    return start.wrap(variable);
  }

  /** Gives a variable its value for the next round. */
  public void set(Value variable, Value value) {
    next.set(carried.indexOf(variable.node()), value.node());
  }

  /** Closes the loop, which runs a number of rounds. */
  public void repeat(long rounds) {
    close(folder.graph().i64(rounds - 1), null);
  }

  /** As {@link #repeat(long)}, with an {@code i64} that may differ between elements. */
  public void repeat(Value rounds) {
    close(rounds.minus(1).node(), null);
  }

  /** Closes the loop, which ends after the round in which a condition holds, or after the most. */
  public void repeat(long most, Value until) {
    close(folder.graph().i64(most - 1), until.node());
  }

  /** As {@link #repeat(long, Value)}, with an {@code i64} that may differ between elements. */
  public void repeat(Value most, Value until) {
    close(most.minus(1).node(), until.node());
  }

  private void close(Node last, @Nullable Node exit) {
    Graph graph = folder.graph();
    results = graph.loop(new LoopParts(index, graph.i64(0), last, carried, initial, next, exit));
  }

  /** Returns what a variable was set to in the last round of the closed loop. */
  public Value last(Value variable) {
    return variable.wrap(results.get(carried.indexOf(variable.node())));
  }
}
