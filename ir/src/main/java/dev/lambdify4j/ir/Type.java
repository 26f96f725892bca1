package dev.lambdify4j.ir;

import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * An element type and a core shape.
 *
 * @param weak whether the value is made of literals, and so takes the type of the other operand
 */
public record Type(ElementType element, List<Dimension> shape, Form form, boolean weak) {
  private static final List<Type> SCALARS = scalars(false);
  private static final List<Type> LITERALS = scalars(true);

  /** The type of strings and of other operands that are syntax, not values. */
  public static final Type SYNTAX = new Type(ElementType.BOOL, List.of(), Form.SYNTAX, false);

  /** How a value behaves beyond its shape. */
  public enum Form {
    /** A scalar, or an array with NumPy's elementwise operators. */
    PLAIN,
    /** A SymPy matrix, whose {@code *} and {@code **} are the matrix product and power. */
    MATRIX,
    /**
     * A flat parameter that only {@link Node.Kind#LOAD} reads. It takes no part in broadcasting.
     */
    TABLE,
    /** See {@link Type#SYNTAX}. */
    SYNTAX
  }

  public Type {
    shape = List.copyOf(shape);
  }

  private static List<Type> scalars(boolean weak) {
    List<Type> types = new ArrayList<>();
    for (ElementType element : ElementType.values()) {
      types.add(new Type(element, List.of(), Form.PLAIN, weak));
    }
    return List.copyOf(types);
  }

  @SuppressWarnings("EnumOrdinal")
  public static Type scalar(ElementType element) {
    return SCALARS.get(element.ordinal());
  }

  @SuppressWarnings("EnumOrdinal")
  public static Type literal(ElementType element) {
    return LITERALS.get(element.ordinal());
  }

  public static Type array(ElementType element, List<Dimension> shape) {
    return new Type(element, shape, Form.PLAIN, false);
  }

  public static Type unranked(ElementType element, boolean matrix) {
    return new Type(
        element, List.of(new Dimension.Ellipsis()), matrix ? Form.MATRIX : Form.PLAIN, false);
  }

  public static Type table(ElementType element) {
    return new Type(element, List.of(), Form.TABLE, false);
  }

  public int rank() {
    return shape.size();
  }

  /**
   * Tells whether the number of axes depends on a whole-array argument. It may turn out to be 0.
   */
  public boolean isUnranked() {
    return shape.size() == 1 && shape.get(0) instanceof Dimension.Ellipsis;
  }

  /** Tells whether the elements are real or complex, and so can change by a little. */
  public boolean isInexact() {
    return element.isFloating() || element == ElementType.C128;
  }

  public boolean isScalar() {
    return shape.isEmpty() && form == Form.PLAIN;
  }

  /** Returns this shape and form with other elements, which are not weak. */
  public Type withElement(ElementType other) {
    return isScalar() ? scalar(other) : new Type(other, shape, form, false);
  }

  // Written out, since linking a record's own takes a fresh JVM 25 ms.
  @Override
  public boolean equals(Object other) {
    return other instanceof Type type
        && element == type.element
        && form == type.form
        && weak == type.weak
        && shape.equals(type.shape);
  }

  @Override
  public int hashCode() {
    return Objects.hash(element, shape, form, weak);
  }

  @Override
  public String toString() {
    return switch (form) {
      case PLAIN -> shape.isEmpty() ? element.toString() : element.toString() + shape;
      case MATRIX -> "Matrix" + shape;
      case TABLE -> "table of " + element;
      case SYNTAX -> "syntax";
    };
  }
}
