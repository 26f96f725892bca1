package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import jdk.incubator.vector.VectorShape;

/** The JDK's classes for vectors, which code outside it cannot name. */
final class VectorClasses {
  private VectorClasses() {}

  static Class<?> of(Kind kind, int bits) {
    Class<?> element = kind.newArray(0).getClass().getComponentType();
    return VectorShape.forBitSize(bits).withLanes(element).zero().getClass();
  }
}
