package dev.lambdify4j.ir.tensor.indexed;

import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The derivatives of forms by one entry of their operand, which both sweeps use. */
final class Slopes {
  private final IndexGraph index;
  private final Scalars scalars;

  Slopes(IndexGraph index) {
    this.index = index;
    scalars = index.scalars();
  }

  /** Returns the slope of a fold or a determinant. Equal extremes share theirs. */
  Node ofReduction(Node reduction) {
    Form form = Objects.requireNonNull(Form.of(reduction));
    Node operand = reduction.operand(0);
    if (form instanceof Form.Determinant determinant) {
      return index
          .graph()
          .apply(new Form.Cofactors(determinant.row(), determinant.column()), operand);
    }
    if (form instanceof Form.Fold fold && fold.combiner().equals("*")) {
      return index.graph().apply(new Form.Others(form.consumed()), operand);
    }
    Node attained = scalars.cast(scalars.call("==", operand, reduction), operand.element());
    return scalars.call("/", attained, index.contract(List.of(attained), form.consumed()));
  }

  /** Applies the symmetric matrix of a product's second derivatives to a change. */
  Node throughOthers(Node others, Node change) {
    List<Node> own = Objects.requireNonNull(Form.of(others)).produced();
    List<Node> second = own.stream().map(index.axes()::like).toList();
    Node same = index.coincide(own, second);
    Node factor = index.at(others.operand(0), own, second);
    Node without = scalars.where(same, scalars.like(factor, 1), factor);
    Node withoutBoth = index.graph().apply(new Form.Others(second), without);
    Node slope = scalars.where(same, scalars.like(factor, 0), withoutBoth);
    return index.chain(List.of(index.at(change, own, second), slope), second);
  }

  /** Applies the symmetric matrix of the derivatives of cofactors by one operand to a change. */
  Node throughCofactors(Node cofactors, int operand, Node change) {
    if (Scalars.isConstant(change, 0)) {
      return change;
    }
    List<Node> operands = new ArrayList<>(cofactors.operands());
    if (operand > 0) {
      operands.remove(operand);
    }
    operands.add(change);
    // In one order, the equal terms of a higher derivative are one node.
    operands.subList(1, operands.size()).sort(Comparator.comparingInt(Node::id));
    return index.graph().apply(cofactors.operator(), operands);
  }

  /** Returns the inverse of a solve's matrix: rows along its column, columns along its row. */
  Node inverse(Node solution, Form.Solve solve) {
    Node inverse = new Algebra(index).inverse(solution.operand(0), solve.row(), solve.column());
    return index.at(
        inverse, List.of(solve.row(), solve.column()), List.of(solve.column(), solve.row()));
  }

  static List<Node> replacing(List<Node> factors, int position, Node replacement) {
    List<Node> all = new ArrayList<>(factors);
    all.set(position, replacement);
    return all;
  }

  /** Adds two changes, of which many are the constant 0. */
  Node sum(Node first, Node second) {
    if (Scalars.isConstant(first, 0) || Scalars.isConstant(second, 0)) {
      return Scalars.isConstant(first, 0) ? second : first;
    }
    return scalars.plus(first, second);
  }
}
