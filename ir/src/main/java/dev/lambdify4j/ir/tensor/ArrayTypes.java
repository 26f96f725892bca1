package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Agreement.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The type rules of literals, linear algebra and array derivatives. */
final class ArrayTypes {
  private static final Side THREE = new Side(new Dimension.Fixed(3), () -> "a vector in space");

  private ArrayTypes() {}

  static Type list(Agreement agreement, List<Node> entries, ElementType element) {
    List<Side> sides = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Node entry = entries.get(i);
      if (entry.type().rank() != entries.get(0).type().rank()) {
        throw Operands.shapeError(
            "the entries of a list have one shape, but entry 0 is %s and entry %d is %s"
                .formatted(entries.get(0).type(), i, entry.type()));
      }
      for (int axis = 0; axis < entry.type().rank(); axis++) {
        if (i == 0) {
          sides.add(Side.of(entry, axis));
        } else {
          sides.set(axis, agreement.equal(sides.get(axis), Side.of(entry, axis)));
        }
      }
    }
    List<Dimension> shape = new ArrayList<>(List.of(new Dimension.Fixed(entries.size())));
    sides.forEach(side -> shape.add(side.size()));
    return Shapes.of(element, shape, false);
  }

  /** Looks into nested lists, so that a row of literals does not widen the others. */
  static ElementType commonOfLeaves(List<Node> entries) {
    List<Node> level = entries;
    while (level.stream().anyMatch(ArrayTypes::hasEntries)) {
      level =
          level.stream()
              .flatMap(entry -> hasEntries(entry) ? entry.operands().stream() : Stream.of(entry))
              .distinct()
              .toList();
    }
    return entries.isEmpty() ? ElementType.F64 : Operands.common(level);
  }

  private static boolean hasEntries(Node node) {
    return node.applies("[]") && !node.operands().isEmpty();
  }

  static Type matrix(Agreement agreement, List<Node> operands, ElementType element) {
    List<Dimension> shape = new ArrayList<>(operands.get(0).type().shape());
    if (shape.size() == 1) {
      shape.add(Dimensions.ONE);
    }
    if (shape.size() != 2) {
      throw Operands.needs("Matrix", "a list of entries or of rows", operands.get(0));
    }
    return Shapes.of(element, shape, true);
  }

  static Type cross(Agreement agreement, List<Node> operands, ElementType element) {
    List<Side> lengths = new ArrayList<>();
    for (Node vector : operands) {
      int axis = Operands.vectorAxis(vector);
      if (axis < 0 && (vector.type().isScalar() || Operands.isMatrix(vector))) {
        throw Operands.needs("cross", "a vector", vector);
      }
      lengths.add(Side.of(vector, axis < 0 ? vector.type().rank() - 1 : axis));
    }
    lengths.forEach(length -> agreement.equal(length, THREE));

    if (operands.stream().anyMatch(Operands::isMatrix)) {
      for (Node vector : operands) {
        if (Operands.vectorAxis(vector) < 0) {
          throw Operands.needs("cross", "a vector beside a Matrix", vector);
        }
      }
      Node model = operands.get(Operands.isMatrix(operands.get(0)) ? 0 : 1);
      List<Dimension> shape = new ArrayList<>(model.type().shape());
      shape.set(Operands.vectorAxis(model), THREE.size());
      return Shapes.of(element, shape, true);
    }
    List<Dimension> shape = agreement.broadcast(operands);
    shape.set(shape.size() - 1, THREE.size());
    return Shapes.of(element, shape, false);
  }

  static Type plain(Agreement agreement, List<Node> operands, ElementType element) {
    return Shapes.of(element, operands.get(0).type().shape(), false);
  }

  static Type determinant(Agreement agreement, List<Node> operands, ElementType element) {
    Node matrix = operands.get(0);
    Shapes.square(agreement, matrix);
    List<Dimension> stacked = matrix.type().shape().subList(0, matrix.type().rank() - 2);
    return Shapes.of(element, stacked, false);
  }

  static Type inverse(Agreement agreement, List<Node> operands, ElementType element) {
    Shapes.square(agreement, operands.get(0));
    return operands.get(0).type().withElement(element);
  }

  /** The right side is one vector if it is flat, and else matrices, as in NumPy 2. */
  static Type solve(Agreement agreement, List<Node> operands, ElementType element) {
    Node right = operands.get(1);
    Shapes.square(agreement, operands.get(0));
    if (right.type().isScalar()) {
      throw Operands.needs("solve", "a vector or a matrix on the right", right);
    }
    return Products.type(agreement, Products.matrixProduct("solve", operands), operands, element);
  }

  static Type derivative(Agreement agreement, List<Node> operands, ElementType element) {
    String name = agreement.operator();
    Node function = operands.get(0);
    boolean isJacobian = name.equals("jacobian");
    if (!isJacobian && !function.type().shape().stream().allMatch(Dimensions.ONE::equals)) {
      throw Operands.needs(name, "a scalar (jacobian takes an array)", function);
    }
    for (Node variable : ArrayFunction.variables(operands.get(1))) {
      boolean isListed = !variable.equals(operands.get(1));
      boolean isVariable =
          variable.kind() == Node.Kind.PARAMETER
              || variable.applies("mark")
              || (isListed && variable.kind() == Node.Kind.VARIABLE);
      if (!isVariable || variable.type().isScalar() != isListed) {
        throw Operands.typeError(
            "'%s' differentiates by a list of scalar parameters or by one array parameter, not by %s"
                .formatted(name, Agreement.nameOf(variable)));
      }
      if (!variable.type().isInexact()) {
        throw Operands.typeError(
            "cannot differentiate by '" + variable.name() + "', which is " + variable.type());
      }
    }
    List<Dimension> shape = new ArrayList<>(isJacobian ? flattened(function) : List.of());
    shape.addAll(flattened(operands.get(1)));
    if (name.equals("hessian")) {
      shape.addAll(flattened(operands.get(1)));
    }
    return Shapes.of(element, shape, isJacobian && Operands.isMatrix(function));
  }

  private static List<Dimension> flattened(Node array) {
    int axis = Operands.vectorAxis(array);
    return axis < 0 ? array.type().shape() : List.of(array.type().shape().get(axis));
  }
}
