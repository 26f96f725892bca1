package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.ResultTypes;
import java.util.ArrayList;
import java.util.List;

/** A parameter or an output as Java sees it, where a complex number is a last axis of two reals. */
record Member(String name, Type type) {
  private static final int MOST_LISTED = 8;
  private static final int LONGEST_NAME = 60;

  static List<Member> parametersOf(Program program) {
    return program.parameters().stream().map(node -> new Member(node.name(), node.type())).toList();
  }

  static List<Member> outputsOf(Program program) {
    return program.outputs().stream()
        .map(output -> new Member(output.name(), ResultTypes.of(output.node())))
        .toList();
  }

  /** Returns the first few with their types. */
  static String list(List<Member> members) {
    String first =
        String.join(", ", members.stream().limit(MOST_LISTED).map(Member::toString).toList());
    return members.size() > MOST_LISTED
        ? first + " and " + (members.size() - MOST_LISTED) + " more"
        : first;
  }

  boolean isComplex() {
    return type.element() == ElementType.C128;
  }

  JavaType javaType() {
    return isComplex()
        ? new JavaType(ElementType.F64, type.rank() + 1)
        : new JavaType(type.element(), type.rank());
  }

  boolean isFixed() {
    return type.shape().stream().allMatch(Dimension.Fixed.class::isInstance);
  }

  /** Returns the size of each axis, or -1 where a call decides it. */
  List<Integer> shape() {
    List<Integer> shape = new ArrayList<>();
    for (Dimension dimension : type.shape()) {
      shape.add(dimension instanceof Dimension.Fixed fixed ? fixed.size() : -1);
    }
    if (isComplex()) {
      shape.add(2);
    }
    return shape;
  }

  /** Returns how many primitives its fixed axes hold, however many that is. */
  double leastSize() {
    return shape().stream().mapToDouble(Math::abs).reduce(1, (product, size) -> product * size);
  }

  /** Returns how many primitives it has, if it is fixed. */
  int size() {
    return shape().stream().reduce(1, Math::multiplyExact);
  }

  @Override
  public String toString() {
    return (name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME) + "..." : name)
        + ": "
        + type;
  }
}
