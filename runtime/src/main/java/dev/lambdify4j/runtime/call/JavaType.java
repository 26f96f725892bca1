package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import java.util.Map;
import java.util.Optional;

/** A primitive, or a nest of arrays of one. */
record JavaType(ElementType element, int rank) {
  private static final Map<Class<?>, ElementType> ELEMENTS =
      Map.of(
          boolean.class,
          ElementType.BOOL,
          long.class,
          ElementType.I64,
          float.class,
          ElementType.F32,
          double.class,
          ElementType.F64);

  static Optional<JavaType> of(Class<?> type) {
    int rank = 0;
    Class<?> component = type;
    for (; component.isArray(); component = component.getComponentType()) {
      rank++;
    }
    ElementType element = ELEMENTS.get(component);
    return element == null ? Optional.empty() : Optional.of(new JavaType(element, rank));
  }

  /** Tells whether Java assigns one type to the other without a cast. */
  static boolean widens(ElementType from, ElementType to) {
    return from == to || (from != ElementType.BOOL && from.compareTo(to) < 0);
  }

  Class<?> toClass() {
    Class<?> type =
        switch (element) {
          case BOOL -> boolean.class;
          case I64 -> long.class;
          case F32 -> float.class;
          case F64, C128 -> double.class;
        };
    for (int axis = 0; axis < rank; axis++) {
      type = type.arrayType();
    }
    return type;
  }

  @Override
  public String toString() {
    return toClass().getSimpleName();
  }
}
