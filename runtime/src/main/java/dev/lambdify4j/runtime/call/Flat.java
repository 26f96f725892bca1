package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.runtime.Storage;
import java.lang.reflect.Array;

/** The elements of a box or of a nest of Java arrays, in one row-major array. */
final class Flat {
  final Object array;
  final int[] shape;
  private final ElementType element;

  Flat(ElementType element, Object array, int[] shape) {
    this.element = element;
    this.array = array;
    this.shape = shape;
  }

  /** Flattens a value that is known to have this shape. A single array is not copied. */
  static Flat of(Object value, ElementType element, int[] shape) {
    if (shape.length == 1) {
      return new Flat(element, value, shape);
    }
    Flat flat = new Flat(element, Storage.allocate(element, sizeOf(shape)), shape);
    if (shape.length == 0) {
      Array.set(flat.array, 0, value);
    } else {
      flat.copy(value, true);
    }
    return flat;
  }

  /** Refuses nested arrays unless they have a shape, from some axis on. */
  static void requireShape(Object nest, int[] shape, int axis, String description) {
    if (axis < shape.length && Storage.length(nest) != shape[axis]) {
      throw new FormulaException(
          ErrorKind.SHAPE,
          describe(description, axis)
              + " has length "
              + Storage.length(nest)
              + ", but needs "
              + shape[axis]);
    }
    for (int i = 0; axis + 1 < shape.length && i < shape[axis]; i++) {
      requireShape(((Object[]) nest)[i], shape, axis + 1, description);
    }
  }

  static String describe(String description, int axis) {
    return axis == 0 ? description : "a row of " + description;
  }

  static int sizeOf(int[] shape) {
    int size = 1;
    for (int extent : shape) {
      size = Math.multiplyExact(size, extent);
    }
    return size;
  }

  Object toJava() {
    if (shape.length <= 1) {
      return shape.length == 0 ? Array.get(array, 0) : array;
    }
    Object nest = Array.newInstance(new JavaType(element, 0).toClass(), shape);
    copy(nest, false);
    return nest;
  }

  /** Copies between this and a nest of its shape. */
  void copy(Object nest, boolean fromNest) {
    copy(nest, fromNest, 0, 0);
  }

  private void copy(Object nest, boolean fromNest, int axis, int row) {
    int length = shape[axis];
    if (axis + 1 < shape.length) {
      for (int i = 0; i < length; i++) {
        copy(((Object[]) nest)[i], fromNest, axis + 1, row * length + i);
      }
    } else if (fromNest) {
      System.arraycopy(nest, 0, array, row * length, length);
    } else {
      Storage.copy(array, row * length, 1, nest, 0, 1, length);
    }
  }
}
