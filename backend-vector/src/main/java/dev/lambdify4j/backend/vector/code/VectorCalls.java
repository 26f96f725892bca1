package dev.lambdify4j.backend.vector.code;

import static org.objectweb.asm.Type.BOOLEAN_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;

import dev.lambdify4j.backend.bytecode.code.Assembler;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Calls of the Vector API at one width. Each takes its vectors from the stack. */
final class VectorCalls {
  private static final Type VECTOR = type("Vector");
  private static final Type MASK = type("VectorMask");
  private static final Type SPECIES = type("VectorSpecies");
  private static final Type CLASS = Type.getType(Class.class);

  private final Assembler code;
  private final int bits;

  VectorCalls(Assembler code, int bits) {
    this.code = code;
    this.bits = bits;
  }

  private static Type type(String name) {
    return Type.getObjectType("jdk/incubator/vector/" + name);
  }

  private static Type vector(Kind kind) {
    return switch (kind) {
      case DOUBLE -> type("DoubleVector");
      case FLOAT -> type("FloatVector");
      case LONG -> type("LongVector");
      case INT -> type("IntVector");
      case WIDE_MASK, NARROW_MASK, BOOLEAN -> MASK;
    };
  }

  void pushSpecies(Kind kind) {
    code.visitFieldInsn(
        Opcodes.GETSTATIC,
        vector(kind).getInternalName(),
        "SPECIES_" + bits,
        SPECIES.getDescriptor());
  }

  /** Pushes a field of {@code VectorOperators}, of one of the types that it declares. */
  void pushOperator(String name, String family) {
    code.visitFieldInsn(
        Opcodes.GETSTATIC,
        type("VectorOperators").getInternalName(),
        name,
        operator(family).getDescriptor());
  }

  private static Type operator(String family) {
    return type("VectorOperators$" + family);
  }

  /**
   * Casts a vector to its exact class. Otherwise C2 would consult type profiles inside the Vector
   * API, which every species in the JVM shares and which a busy JIT may never gather. JDK 17 boxes
   * a mask that is cast.
   */
  private void pin(Kind kind) {
    code.pushConstant(VectorClasses.of(kind, bits), CLASS);
    code.visitInsn(Opcodes.SWAP);
    code.invokeVirtual(CLASS, "cast", Assembler.OBJECT, Assembler.OBJECT);
    code.cast(vector(kind));
  }

  void broadcast(Kind kind) {
    code.invokeStatic(vector(kind), "broadcast", vector(kind), SPECIES, Assembler.scalar(kind));
    pin(kind);
  }

  void broadcast(Kind kind, Number number) {
    pushSpecies(kind);
    code.push(kind, number);
    broadcast(kind);
  }

  void fromArray(Kind kind) {
    code.invokeStatic(
        vector(kind), "fromArray", vector(kind), SPECIES, Assembler.arrayOf(kind), INT_TYPE);
    pin(kind);
  }

  void intoArray(Kind kind) {
    code.invokeVirtual(
        vector(kind), "intoArray", Type.VOID_TYPE, Assembler.arrayOf(kind), INT_TYPE);
  }

  void reinterpret(Kind from, Kind to) {
    String name =
        switch (to) {
          case DOUBLE -> "reinterpretAsDoubles";
          case FLOAT -> "reinterpretAsFloats";
          case LONG -> "reinterpretAsLongs";
          default -> "reinterpretAsInts";
        };
    code.invokeVirtual(vector(from), name, vector(to));
    pin(to);
  }

  void unary(Kind kind) {
    code.invokeVirtual(vector(kind), "lanewise", vector(kind), operator("Unary"));
    pin(kind);
  }

  void binary(Kind kind) {
    code.invokeVirtual(vector(kind), "lanewise", vector(kind), operator("Binary"), VECTOR);
    pin(kind);
  }

  void binaryWithScalar(Kind kind) {
    code.invokeVirtual(
        vector(kind), "lanewise", vector(kind), operator("Binary"), Assembler.scalar(kind));
    pin(kind);
  }

  void ternary(Kind kind) {
    code.invokeVirtual(vector(kind), "lanewise", vector(kind), operator("Ternary"), VECTOR, VECTOR);
    pin(kind);
  }

  void compare(Kind kind) {
    code.invokeVirtual(vector(kind), "compare", MASK, operator("Comparison"), VECTOR);
  }

  void blend(Kind kind) {
    code.invokeVirtual(vector(kind), "blend", vector(kind), VECTOR, MASK);
    pin(kind);
  }

  void combineMasks(String name) {
    code.invokeVirtual(MASK, name, MASK, MASK);
  }

  void complementMask() {
    code.invokeVirtual(MASK, "not", MASK);
  }

  void anyFalse() {
    code.invokeVirtual(MASK, "allTrue", BOOLEAN_TYPE);
    code.visitInsn(Opcodes.ICONST_1);
    code.visitInsn(Opcodes.IXOR);
  }

  void anyTrue() {
    code.invokeVirtual(MASK, "anyTrue", BOOLEAN_TYPE);
  }
}
