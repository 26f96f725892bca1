package dev.lambdify4j.parser.translate;

import dev.lambdify4j.ir.Complex;
import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.Operands;
import dev.lambdify4j.ir.tensor.Shapes;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code I} in a sum with a square Matrix as the identity, which is how SymPy prints that.
 */
final class Identities {
  private Identities() {}

  /** Tells whether a term is the bare name {@code I}, perhaps with a sign, factors and divisors. */
  static boolean isMultipleOfI(Syntax term) {
    Deque<Syntax> pending = new ArrayDeque<>(List.of(term));
    while (!pending.isEmpty()) {
      Syntax part = pending.pop();
      if (part.is(Kind.NAME, "I")) {
        return true;
      }
      if (part.kind() == Kind.GROUP
          || part.is(Kind.CHAIN, "*")
          || part.is(Kind.LINK, "*")
          || part.is(Kind.OPERATION, "neg")
          || part.is(Kind.OPERATION, "pos")) {
        pending.addAll(part.children());
      }
    }
    return false;
  }

  static boolean isSquareMatrix(Node value) {
    return Operands.isMatrix(value)
        && (Shapes.mayBeSquare(value)
            || value.type().shape().stream().allMatch(Dimensions.ONE::equals));
  }

  /** Returns a term of a sum that may have a square Matrix. The identity is that to the power 0. */
  static Node beside(Graph graph, @Nullable Node matrix, Syntax written, Node term) {
    boolean mayBeScalar =
        term.type().isScalar() || (term.type().isUnranked() && !Operands.isMatrix(term));
    if (matrix == null || !mayBeScalar || !isMultipleOfI(written)) {
      return term;
    }
    Node unit = graph.literal(new Complex(0, 1));
    Map<Node, Node> users = usersOfFactors(term);
    if (!term.equals(unit) && !users.containsKey(unit)) {
      return term;
    }
    Node result = graph.apply(FunctionTable.standard().get("**"), matrix, graph.literal(0));
    for (Node old = unit; !old.equals(term); ) {
      Node user = Objects.requireNonNull(users.get(old));
      List<Node> operands = new ArrayList<>(user.operands());
      operands.set(user.applies("/") ? 0 : operands.lastIndexOf(old), result);
      result = graph.rebuild(user, operands);
      old = user;
    }
    return result;
  }

  /** Returns, for each factor within a product, the node that takes it in. */
  private static Map<Node, Node> usersOfFactors(Node product) {
    Map<Node, Node> users = new HashMap<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(product));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      boolean scales = node.applies("/") || node.applies("neg") || node.applies("pos");
      for (Node factor : node.operands().subList(0, node.applies("*") ? 2 : scales ? 1 : 0)) {
        if (users.putIfAbsent(factor, node) == null) {
          pending.add(factor);
        }
      }
    }
    return users;
  }
}
