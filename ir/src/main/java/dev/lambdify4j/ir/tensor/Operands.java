package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Questions that several type rules and lowerings ask about operands. */
public final class Operands {
  private Operands() {}

  public static boolean isMatrix(Node value) {
    return value.type().form() == Type.Form.MATRIX;
  }

  /** Returns the axis along which a flat array, or a one-row or one-column Matrix, runs; or -1. */
  public static int vectorAxis(Node value) {
    if (isMatrix(value)) {
      int unit = value.type().shape().lastIndexOf(Dimensions.ONE);
      return unit < 0 ? -1 : 1 - unit;
    }
    return value.type().rank() == 1 ? 0 : -1;
  }

  /** Returns the value of an integer constant, which may have a sign. */
  public static OptionalLong integer(Node value) {
    boolean negated = value.applies("neg");
    Node number = negated || value.applies("pos") ? value.operand(0) : value;
    return number.isConstant() && number.element() == ElementType.I64
        ? OptionalLong.of(negated ? -number.longValue() : number.longValue())
        : OptionalLong.empty();
  }

  /** Returns the entries of a tuple or of a list that is written out, or else the operand alone. */
  public static List<Node> entries(Node operand) {
    return operand.applies("()") || operand.applies("[]") ? operand.operands() : List.of(operand);
  }

  /** Returns the axes, counted from 0, that a constant or a tuple of them gives for a rank. */
  public static List<Integer> axes(String operator, Node given, int rank) {
    List<Integer> axes = new ArrayList<>();
    for (Node entry : entries(given)) {
      long axis =
          integer(entry)
              .orElseThrow(() -> typeError("the axis of '" + operator + "' is a constant integer"));
      if (axis < -rank || axis >= rank) {
        throw shapeError(
            "'%s' needs an array that has an axis %d, but this has %d %s"
                .formatted(operator, axis, rank, rank == 1 ? "axis" : "axes"));
      }
      if (axes.contains(Math.floorMod(axis, rank))) {
        throw shapeError("'" + operator + "' is given the axis " + axis + " twice");
      }
      axes.add(Math.floorMod(axis, rank));
    }
    return axes;
  }

  /** Returns NumPy's common type, in which a weak operand counts only with its kind. */
  public static ElementType common(List<Node> values) {
    ElementType strong = ElementType.BOOL;
    ElementType weak = ElementType.BOOL;
    for (Node value : values) {
      if (value.type().weak()) {
        weak = wider(weak, value.element());
      } else {
        strong = wider(strong, value.element());
      }
    }
    return strong == ElementType.F32 && weak != ElementType.C128 ? strong : wider(strong, weak);
  }

  private static ElementType wider(ElementType one, ElementType other) {
    ElementType larger = one.compareTo(other) > 0 ? one : other;
    boolean hasInteger = one == ElementType.I64 || other == ElementType.I64;
    return larger == ElementType.F32 && hasInteger ? ElementType.F64 : larger;
  }

  /** Returns the type of sums and products, in which a boolean counts as 0 or 1. */
  public static ElementType arithmetic(List<Node> values) {
    ElementType type = common(values);
    return type == ElementType.BOOL ? ElementType.I64 : type;
  }

  /** Returns the type of extremes. */
  static ElementType ordered(List<Node> values) {
    if (common(values) == ElementType.C128) {
      throw typeError("complex numbers have no least or greatest; take Abs or re first");
    }
    return arithmetic(values);
  }

  /** Returns the type of magnitudes. */
  static ElementType real(List<Node> values) {
    return common(values) == ElementType.F32 ? ElementType.F32 : ElementType.F64;
  }

  /** Returns the type of quotients. */
  public static ElementType inexact(List<Node> values) {
    ElementType type = arithmetic(values);
    return type == ElementType.I64 ? ElementType.F64 : type;
  }

  public static void requireCount(String operator, List<Node> operands, int fewest, int most) {
    if (operands.size() < fewest || operands.size() > most) {
      String range = most == Integer.MAX_VALUE ? "at least " + fewest : fewest + " or " + most;
      String wanted =
          (fewest == most ? "" + most : range) + (most == 1 ? " argument" : " arguments");
      throw typeError("'" + operator + "' takes " + wanted + ", not " + operands.size());
    }
  }

  public static void requireValues(String operator, List<Node> operands) {
    if (operands.stream().anyMatch(operand -> operand.type().form() == Type.Form.SYNTAX)) {
      throw typeError("'" + operator + "' takes numbers and arrays, not a string or a slice");
    }
  }

  public static FormulaException typeError(String reason) {
    return new FormulaException(ErrorKind.TYPE, reason);
  }

  public static FormulaException shapeError(String reason) {
    return new FormulaException(ErrorKind.SHAPE, reason);
  }

  /** Reports an operand of the wrong rank. */
  public static FormulaException needs(String operator, String wanted, Node given) {
    boolean isParameter = given.kind() == Node.Kind.PARAMETER;
    String advice =
        isParameter && given.type().isScalar()
            ? "; declare its shape, as in: inputs " + given.name() + ": f64[n] or f64[m, n]"
            : "";
    return shapeError(
        "'%s' needs %s, not %s%s%s"
            .formatted(
                operator,
                wanted,
                Agreement.nameOf(given),
                isParameter ? ", which is " + given.type() : "",
                advice));
  }
}
