package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.core.ElementType;
import org.objectweb.asm.Opcodes;

/** Where generated code keeps a value. */
interface Place extends Source {
  void store(Code code, Source value);

  /** Returns a place that holds one type as a place for another. */
  static Place converted(Place place, ElementType held, ElementType shown) {
    return held == shown ? place : new Converted(place, held, shown);
  }

  /** A local variable. */
  record Local(Class<?> type, int index) implements Place {
    @Override
    public void load(Code code) {
      code.variable(type, Opcodes.ILOAD, index);
    }

    @Override
    public void store(Code code, Source value) {
      value.load(code);
      code.variable(type, Opcodes.ISTORE, index);
    }
  }

  /** An element of an array. */
  record Element(Class<?> type, Source array, Source index) implements Place {
    @Override
    public void load(Code code) {
      code.load(array, index);
      code.instruction(type, Opcodes.IALOAD);
    }

    @Override
    public void store(Code code, Source value) {
      code.load(array, index, value);
      code.instruction(type, Opcodes.IASTORE);
    }
  }

  /** See {@link Place#converted}. */
  record Converted(Place place, ElementType held, ElementType shown) implements Place {
    @Override
    public void load(Code code) {
      place.load(code);
      Operators.convert(code, held, shown);
    }

    @Override
    public void store(Code code, Source value) {
      place.store(
          code,
          inner -> {
            value.load(inner);
            Operators.convert(inner, shown, held);
          });
    }
  }
}
