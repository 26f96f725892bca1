package dev.lambdify4j.ir.pass;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.LoopParts;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Nodes;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Term;
import dev.lambdify4j.ir.library.Folder;
import dev.lambdify4j.kernel.Operation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a loop that runs beside another and carries changes, each as a value and its guard. It
 * keeps only those of the other's carried values that the changes need.
 */
final class Recurrence {
  private final Graph graph;
  private final LoopParts original;
  private final Map<Node, Update> updates = new LinkedHashMap<>();
  private final Set<Node> wanted = new HashSet<>();
  private final Map<Change, Node> guardsKnownOutside = new HashMap<>();

  private record Update(Node initial, Node next) {}

  Recurrence(Graph graph, LoopParts original) {
    this.graph = graph;
    this.original = original;
    for (int i = 0; i < original.carried().size(); i++) {
      updates.put(
          original.carried().get(i), new Update(original.initial().get(i), original.next().get(i)));
    }
  }

  /** Returns new variables that can carry a change. */
  static Change variables(Graph graph, ElementType type) {
    return new Change(
        new Term(graph, graph.variable("change", Type.scalar(type))),
        graph.variable("changed", Type.scalar(ElementType.BOOL)),
        true);
  }

  void carry(Change variables, @Nullable Change initial, @Nullable Change next) {
    Node value = variables.value().node();
    Node flag = Change.guardOf(graph, variables);
    ElementType type = value.element();
    Update guards = new Update(Change.guardOf(graph, initial), Change.guardOf(graph, next));
    updates.put(
        value, new Update(Change.settle(graph, initial, type), Change.settle(graph, next, type)));
    updates.put(flag, guards);
    wanted.add(value);
    if (guards.next().isConstant()) {
      Folder folder = new Folder(graph);
      Node runs = folder.compute(Operation.LESS_EQUAL, List.of(original.from(), original.to()));
      guardsKnownOutside.put(
          variables,
          folder.compute(Operation.SELECT, List.of(runs, guards.next(), guards.initial())));
    } else {
      wanted.add(flag);
    }
  }

  /** Makes the loop, and returns the way from carried variables to their last change. */
  Function<Change, Change> close() {
    List<Node> carried = needed();
    List<Update> kept = carried.stream().map(this::updateOf).toList();
    List<Node> last =
        graph.loop(
            original.carrying(
                carried,
                kept.stream().map(Update::initial).toList(),
                kept.stream().map(Update::next).toList()));
    Map<Node, Node> results = new HashMap<>();
    for (int i = 0; i < carried.size(); i++) {
      results.put(carried.get(i), last.get(i));
    }
    return variables -> {
      Node guard = guardsKnownOutside.getOrDefault(variables, results.get(variables.guard()));
      Term value = new Term(graph, Objects.requireNonNull(results.get(variables.value().node())));
      return new Change(value, Objects.equals(guard, graph.bool(true)) ? null : guard, true);
    };
  }

  private List<Node> needed() {
    int lowest = updates.keySet().stream().mapToInt(Node::id).min().orElseThrow();
    Set<Node> seen = new HashSet<>(wanted);
    List<Node> roots =
        Stream.concat(nextOf(wanted.stream()), Stream.ofNullable(original.exit())).toList();
    while (!roots.isEmpty()) {
      List<Node> reached = Nodes.within(roots, node -> node.id() >= lowest && !seen.contains(node));
      seen.addAll(reached);
      roots = nextOf(reached.stream().filter(updates::containsKey)).toList();
    }
    return updates.keySet().stream().filter(seen::contains).toList();
  }

  private Update updateOf(Node variable) {
    return Objects.requireNonNull(updates.get(variable));
  }

  private Stream<Node> nextOf(Stream<Node> variables) {
    return variables.map(variable -> updateOf(variable).next());
  }
}
