package dev.lambdify4j.parser.print;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Binding;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.FreeVariables;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.ir.tensor.Operands;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which nodes get a statement of their own: those that the text named, and those too large
 * to repeat or too deep to nest. One that depends on the index of a series becomes a helper. The
 * order follows the structure alone, so equal programs print alike.
 */
final class Statements {
  private static final int DEEPEST = 100;

  /** The most brackets that one node puts round an operand, as in Piecewise. */
  private static final int BRACKETS_PER_LEVEL = 2;

  private final Set<String> arguments = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final Map<Node, String> names = new HashMap<>();
  private final FreeVariables free;
  private final Map<Node, String> renamedIndices = new HashMap<>();
  private final Map<String, String> renamedSizes = new HashMap<>();
  private final Map<String, Integer> counters = new HashMap<>();
  private final Set<String> functions = new HashSet<>();
  private final List<Node> statements = new ArrayList<>();
  private final int[] uses;

  /**
   * Lays out what some roots reach.
   *
   * @param largestRepeated the most nodes that a shared expression without a name may have
   */
  Statements(Program program, List<Node> roots, int largestRepeated) {
    uses = new int[program.idLimit()];
    List<Node> order = postOrder(roots);
    free = new FreeVariables(order);
    program.parameters().forEach(parameter -> arguments.add(parameter.name()));
    List<String> sizes =
        program.parameters().stream()
            .flatMap(parameter -> parameter.type().shape().stream())
            .filter(Dimension.Named.class::isInstance)
            .map(Dimension::toString)
            .distinct()
            .toList();
    // A substitution can bring in a parameter that has the name of a size.
    List<String> hidden = sizes.stream().filter(arguments::contains).toList();
    arguments.addAll(sizes);
    taken.addAll(arguments);
    keepGivenNames(program);
    hidden.forEach(size -> renamedSizes.put(size, freshName(size + "_")));
    nameIndices(order);
    long deepest = Math.min(DEEPEST, program.limits().get(Limit.NESTING) / BRACKETS_PER_LEVEL - 2);
    nameTheRest(order, largestRepeated, deepest);
  }

  /** Tells whether a program is one bare expression. */
  static boolean hasBareResult(Program program) {
    return program.outputs().size() == 1 && program.outputs().get(0).name().equals("result");
  }

  private List<Node> postOrder(List<Node> roots) {
    List<Node> order = new ArrayList<>();
    int[] visitedOperands = new int[uses.length];
    Deque<Node> path = new ArrayDeque<>();
    for (Node root : roots) {
      if (uses[root.id()]++ == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        Node node = path.getFirst();
        if (visitedOperands[node.id()] == node.operands().size()) {
          order.add(path.pop());
        } else {
          Node operand = node.operand(visitedOperands[node.id()]++);
          if (uses[operand.id()]++ == 0) {
            path.push(operand);
          }
        }
      }
    }
    return order;
  }

  private void keepGivenNames(Program program) {
    boolean bare = hasBareResult(program);
    for (Named output : bare ? List.<Named>of() : program.outputs()) {
      if (taken.add(output.name()) && !output.node().operands().isEmpty()) {
        names.putIfAbsent(output.node(), output.name());
      }
    }
    for (Named definition : program.definitions()) {
      Node node = definition.node();
      if (!node.operands().isEmpty()
          && uses[node.id()] > 0
          && !names.containsKey(node)
          && taken.add(definition.name())) {
        names.put(node, definition.name());
      }
    }
  }

  /** Renames the bound variables that would hide a name. */
  private void nameIndices(List<Node> order) {
    Set<Node> hiding = new LinkedHashSet<>();
    Set<String> indexNames = new HashSet<>();
    for (Node node : order) {
      if (node.kind() == Node.Kind.VARIABLE) {

        indexNames.add(node.name());
      } else if (node.kind() == Node.Kind.APPLY) {
        functions.add(node.name());
        Binding.of(node).variables().stream()
            .filter(bound -> hidesAName(bound, indicesOf(node)))
            .forEach(hiding::add);
      }
    }
    taken.addAll(indexNames);
    hiding.forEach(index -> renamedIndices.put(index, freshName(index.name() + "_")));
  }

  private boolean hidesAName(Node index, List<Node> enclosing) {
    return taken.contains(index.name())
        || enclosing.stream().anyMatch(other -> other.name().equals(index.name()));
  }

  private void nameTheRest(List<Node> order, int largestRepeated, long deepest) {
    int[] sizes = new int[uses.length];
    int[] depths = new int[uses.length];
    BitSet holdsSeries = new BitSet();
    for (Node node : order) {
      long size = 1;
      int depth = 0;
      // Each series that is read gets an index of its own, so a copy would not be the same node.
      boolean series = Binder.isApplied(node);
      for (int i = 0; i < node.operands().size(); i++) {
        int operand = node.operand(i).id();
        size += sizes[operand];
        depth = Math.max(depth, depths[operand] + (continuesFlat(node, i) ? 0 : 1));
        series |= holdsSeries.get(operand);
      }
      boolean worthAName =
          depth > deepest
              || node.applies("mark")
              || (uses[node.id()] > 1 && (series || size > largestRepeated));
      if (worthAName && canBeNamed(node) && !names.containsKey(node)) {
        names.put(node, freshName(indicesOf(node).isEmpty() ? "t" : "f"));
      }
      if (names.containsKey(node)) {
        statements.add(node);
        sizes[node.id()] = 1;
      } else {
        sizes[node.id()] = (int) Math.min(size, Integer.MAX_VALUE);
        depths[node.id()] = depth;
        holdsSeries.set(node.id(), series);
      }
    }
  }

  private static boolean canBeNamed(Node node) {
    return !node.operands().isEmpty() && node.type().form() != Type.Form.SYNTAX;
  }

  private boolean continuesFlat(Node node, int position) {
    if (position == 0) {
      Precedence precedence = Precedence.of(node);
      return precedence.chains() && precedence == Precedence.of(node.operand(0));
    }
    return position == 2 && isBranch(node) && isBranch(node.operand(2));
  }

  private static boolean isBranch(Node node) {
    return node.applies("where")
        && node.operand(0).element() == ElementType.BOOL
        && !node.operand(0).isConstant();
  }

  private String freshName(String prefix) {
    String name;
    do {
      name = prefix + counters.merge(prefix, 1, Integer::sum);
    } while (functions.contains(name) || !taken.add(name));
    return name;
  }

  /** Returns a {@code where} and those that follow in its last operand, as one Piecewise has. */
  List<Node> branches(Node where) {
    List<Node> branches = new ArrayList<>(List.of(where));
    Node last = where;
    while (continuesFlat(last, 2) && nameOf(last.operand(2)) == null) {
      last = last.operand(2);
      branches.add(last);
    }
    return branches;
  }

  /** Returns the nodes that have names, each after those that it uses. */
  List<Node> inOrder() {
    return statements;
  }

  @Nullable String nameOf(Node node) {
    return names.get(node);
  }

  String statementName(Node statement) {
    return Objects.requireNonNull(names.get(statement));
  }

  String sizeName(String size) {
    return renamedSizes.getOrDefault(size, size);
  }

  /** Tells whether a node is written out as a Matrix to the power 0. */
  boolean isIdentity(Node node) {
    return node.applies("**")
        && nameOf(node) == null
        && Operands.isMatrix(node)
        && node.operand(1).value().equals(0L);
  }

  String indexName(Node index) {
    return renamedIndices.getOrDefault(index, index.name());
  }

  /** Returns the indices that a node depends on, which are its parameters if it has a name. */
  List<Node> indicesOf(Node node) {
    return List.copyOf(free.of(node));
  }

  /** Tells whether a name is that of a parameter or a size. */
  boolean isArgument(String name) {
    return arguments.contains(name);
  }

  boolean isTaken(String name) {
    return taken.contains(name);
  }
}
