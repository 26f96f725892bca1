package dev.lambdify4j.backend.bytecode;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The body of one method, written in terms of Java's types. */
final class Code {
  /** HotSpot never compiles a longer method. */
  static final int LONGEST_METHOD = 8000;

  private final MethodVisitor method;
  private final List<Place> parameters = new ArrayList<>();
  private int localCount;

  Code(MethodVisitor method, boolean isStatic, MethodType type) {
    this.method = method;
    localCount = isStatic ? 0 : 1;
    for (int i = 0; i < type.parameterCount(); i++) {
      parameters.add(newLocal(type.parameterType(i)));
    }
    method.visitCode();
  }

  Place parameter(int index) {
    return parameters.get(index);
  }

  void loadParameters() {
    for (Place parameter : parameters) {
      parameter.load(this);
    }
  }

  /** Returns the first of a run of unused local slots. */
  int reserve(int slots) {
    localCount += slots;
    return localCount - slots;
  }

  Place newLocal(Class<?> type) {
    return new Place.Local(type, reserve(Type.getType(type).getSize()));
  }

  Place newLocal(Class<?> type, Source initial) {
    Place local = newLocal(type);
    local.store(this, initial);
    return local;
  }

  void load(Source... sources) {
    for (Source source : sources) {
      source.load(this);
    }
  }

  void constant(int value) {
    if (value >= -1 && value <= 5) {
      method.visitInsn(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
  }

  /** Loads a {@code String}, or a {@code Long}, {@code Float} or {@code Double} as a primitive. */
  void pooled(Object value) {
    method.visitLdcInsn(value);
  }

  void instruction(int opcode) {
    method.visitInsn(opcode);
  }

  /** Writes a type's counterpart of an {@code int} instruction. */
  void instruction(Class<?> type, int intOpcode) {
    method.visitInsn(Type.getType(type).getOpcode(intOpcode));
  }

  void variable(Class<?> type, int intOpcode, int index) {
    method.visitVarInsn(Type.getType(type).getOpcode(intOpcode), index);
  }

  void cast(Class<?> type) {
    method.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(type));
  }

  void newArray(Class<?> component, int length) {
    constant(length);
    if (!component.isPrimitive()) {
      method.visitTypeInsn(Opcodes.ANEWARRAY, Type.getInternalName(component));
      return;
    }
    int kind =
        switch (Type.getType(component).getSort()) {
          case Type.BOOLEAN -> Opcodes.T_BOOLEAN;
          case Type.LONG -> Opcodes.T_LONG;
          case Type.FLOAT -> Opcodes.T_FLOAT;
          case Type.DOUBLE -> Opcodes.T_DOUBLE;
          default -> throw new IllegalArgumentException(component + " is no element type");
        };
    method.visitIntInsn(Opcodes.NEWARRAY, kind);
  }

  void staticField(int opcode, String owner, String name, Class<?> type) {
    method.visitFieldInsn(opcode, owner, name, Type.getDescriptor(type));
  }

  void invokeStatic(Class<?> owner, String name, Class<?> result, Class<?>... parameterTypes) {
    invokeStatic(Type.getInternalName(owner), name, MethodType.methodType(result, parameterTypes));
  }

  void invokeStatic(String owner, String name, MethodType type) {
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC, owner, name, type.toMethodDescriptorString(), false);
  }

  void invokeInterface(Class<?> owner, String name, Class<?> result, Class<?>... parameterTypes) {
    String descriptor = MethodType.methodType(result, parameterTypes).toMethodDescriptorString();
    method.visitMethodInsn(
        Opcodes.INVOKEINTERFACE, Type.getInternalName(owner), name, descriptor, true);
  }

  void invokeExact(MethodType type) {
    method.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(MethodHandle.class),
        "invokeExact",
        type.toMethodDescriptorString(),
        false);
  }

  void invokeObjectConstructor() {
    method.visitVarInsn(Opcodes.ALOAD, 0);
    method.visitMethodInsn(
        Opcodes.INVOKESPECIAL, Type.getInternalName(Object.class), "<init>", "()V", false);
  }

  void jump(int opcode, Label target) {
    method.visitJumpInsn(opcode, target);
  }

  void mark(Label label) {
    method.visitLabel(label);
  }

  /** Writes {@code for (int i = from; i < to; i++)}, in the form that javac gives it. */
  void forRange(Source from, Source to, Consumer<Source> body) {
    Place.Local counter = new Place.Local(int.class, reserve(1));
    Label test = new Label();
    Label done = new Label();
    counter.store(this, from);
    mark(test);
    load(counter, to);
    jump(Opcodes.IF_ICMPGE, done);
    body.accept(counter);
    method.visitIincInsn(counter.index(), 1);
    jump(Opcodes.GOTO, test);
    mark(done);
  }

  /** Returns what is on the stack, ends the method, and tells whether HotSpot would compile it. */
  boolean finish(Class<?> result) {
    Label last = new Label();
    mark(last);
    instruction(result, Opcodes.IRETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
    return last.getOffset() < LONGEST_METHOD;
  }
}
