package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.tensor.Agreement.Side;
import java.util.List;

/** What the scalar functions and operators make of arrays. */
public final class Shapes {
  public static final int MOST_AXES = 32;

  private Shapes() {}

  /**
   * Returns the type of a scalar function that has a non-scalar operand. That is the broadcast
   * shape, except for the product and power of a Matrix, and the Min or Max of one array.
   */
  public static Type elementwise(String operatorName, List<Node> operands, ElementType result) {
    return elementwise(new Agreement(operatorName), operands, result);
  }

  static Type elementwise(Agreement agreement, List<Node> operands, ElementType result) {
    String name = agreement.operator();
    Operands.requireValues(name, operands);
    if (isExtreme(name, operands)) {
      return Type.scalar(result);
    }
    if (operands.stream().anyMatch(operand -> operand.type().isUnranked())) {
      return Type.unranked(result, operands.stream().anyMatch(Operands::isMatrix));
    }
    if (operands.stream().noneMatch(Operands::isMatrix)) {
      return broadcast(agreement, operands, result);
    }
    if (isMatrixProduct(name, operands)) {
      return Products.type(agreement, Products.matrixProduct(name, operands), operands, result);
    }
    if (isMatrixPower(name, operands)) {
      exponent(operands.get(1));
      Side side = square(agreement, operands.get(0));
      return of(operands.get(0).element(), List.of(side.size(), side.size()), true);
    }
    refuseSecondReading(name, operands);
    if ((name.equals("+") || name.equals("-")) && operands.stream().allMatch(Operands::isMatrix)) {
      for (int axis = 0; axis < 2; axis++) {
        agreement.equal(Side.of(operands.get(0), axis), Side.of(operands.get(1), axis));
      }
    }
    return broadcast(agreement, operands, result);
  }

  static Type broadcast(Agreement agreement, List<Node> operands, ElementType result) {
    return of(
        result, agreement.broadcast(operands), operands.stream().anyMatch(Operands::isMatrix));
  }

  /** Tells whether this is the least or greatest element of one array. */
  public static boolean isExtreme(String name, List<Node> operands) {
    return (name.equals("Min") || name.equals("Max")) && operands.size() == 1;
  }

  public static boolean isMatrixProduct(String name, List<Node> operands) {
    return name.equals("*") && operands.stream().allMatch(Operands::isMatrix);
  }

  public static boolean isMatrixPower(String name, List<Node> operands) {
    return (name.equals("**") || name.equals("pow")) && Operands.isMatrix(operands.get(0));
  }

  /** Returns the exponent of a matrix power. */
  public static long exponent(Node value) {
    if (value.isConstant() && value.element().isFloating() && value.doubleValue() % 1 == 0) {
      if (Math.abs(value.doubleValue()) < Long.MAX_VALUE) {
        return (long) value.doubleValue();
      }
    }
    return Operands.integer(value)
        .orElseThrow(
            () ->
                Operands.typeError(
                    "the power of a Matrix needs a constant integer exponent;"
                        + " write array(A)**p for the power of each entry"));
  }

  private static void refuseSecondReading(String name, List<Node> operands) {
    Node last = operands.get(operands.size() - 1);
    if (name.equals("*") && operands.stream().noneMatch(node -> node.type().isScalar())) {
      throw Operands.typeError(
          "'*' between a Matrix and an array can be read two ways: write A @ B for the matrix"
              + " product, or multiply(A, B) for the elementwise one");
    }
    if (name.equals("/") && Operands.isMatrix(last)) {
      throw Operands.typeError(
          "division by a Matrix can be read two ways: write A * inv(B) for the inverse,"
              + " or A / array(B) to divide by each entry");
    }
    boolean exponential = name.equals("exp") || name.equals("**") || name.equals("pow");
    if (exponential && Operands.isMatrix(last) && mayBeSquare(last)) {
      throw Operands.typeError(
          "SymPy reads this as the matrix exponential, which is not available;"
              + " write array(A) in place of the Matrix A to take that of each entry");
    }
  }

  /** Tells whether a Matrix is square for some sizes, other than as a vector of one entry. */
  public static boolean mayBeSquare(Node matrix) {
    if (matrix.type().isUnranked()) {
      return true;
    }
    List<Dimension> shape = matrix.type().shape();
    return !shape.contains(Dimensions.ONE)
        && (shape.get(0).equals(shape.get(1))
            || !shape.stream().allMatch(Dimension.Fixed.class::isInstance));
  }

  /** Returns the size of the last two axes, which must be equal. */
  static Side square(Agreement agreement, Node matrix) {
    int rank = matrix.type().rank();
    if (rank < 2) {
      throw Operands.needs(agreement.operator(), "a square matrix", matrix);
    }
    return agreement.equal(Side.of(matrix, rank - 2), Side.of(matrix, rank - 1));
  }

  /** Returns a strong type, which is a Matrix if that is preferred and it has two axes. */
  public static Type of(ElementType element, List<Dimension> shape, boolean preferMatrix) {
    if (shape.size() > MOST_AXES) {
      throw Operands.shapeError("an array has at most " + MOST_AXES + " core axes");
    }
    return preferMatrix && shape.size() == 2
        ? new Type(element, shape, Type.Form.MATRIX, false)
        : Type.array(element, shape);
  }
}
