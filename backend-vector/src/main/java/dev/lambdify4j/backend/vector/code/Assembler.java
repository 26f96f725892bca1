package dev.lambdify4j.backend.vector.code;

import dev.lambdify4j.backend.vector.lane.Kind;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The one method, {@code run}, of a hidden class in this package. */
final class Assembler extends MethodVisitor {
  static final String METHOD = "run";
  static final Type OBJECT = Type.getType(Object.class);
  private static final String CLASS_NAME =
      Assembler.class.getPackageName().replace('.', '/') + "/Stage";

  private static final int LONGEST_COMPILED_METHOD = 8000;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final List<Object> data = new ArrayList<>();
  private final List<Type> dataTypes = new ArrayList<>();
  private final String parentName;
  private int locals;

  Assembler(int access, String descriptor, Class<?> parent) {
    super(Opcodes.ASM9);
    parentName = Type.getInternalName(parent);
    writer.visit(
        Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, CLASS_NAME, null, parentName, null);
    mv = writer.visitMethod(access, METHOD, descriptor, null, null);
    locals = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
  }

  /** Returns the JVM's type for one lane in a local. */
  static Type scalar(Kind kind) {
    return switch (kind) {
      case DOUBLE -> Type.DOUBLE_TYPE;
      case FLOAT -> Type.FLOAT_TYPE;
      case LONG -> Type.LONG_TYPE;
      case INT -> Type.INT_TYPE;
      case WIDE_MASK, NARROW_MASK, BOOLEAN -> Type.BOOLEAN_TYPE;
    };
  }

  static Type arrayOf(Kind kind) {
    return Type.getType("[" + scalar(kind.stored()).getDescriptor());
  }

  void load(Type type, int local) {
    visitVarInsn(type.getOpcode(Opcodes.ILOAD), local);
  }

  /** Moves the top of the stack to a new local, and returns that. */
  int store(Type type) {
    visitVarInsn(type.getOpcode(Opcodes.ISTORE), locals);
    locals += type.getSize();
    return locals - type.getSize();
  }

  void push(Kind kind, Number number) {
    switch (kind.stored()) {
      case DOUBLE -> visitLdcInsn(number.doubleValue());
      case FLOAT -> visitLdcInsn(number.floatValue());
      case LONG -> visitLdcInsn(number.longValue());
      default -> visitLdcInsn(number.intValue());
    }
  }

  /** Pushes an object from a static final field, which C2 treats as a constant. */
  void pushConstant(Object object, Type type) {
    if (!data.contains(object)) {
      data.add(object);
      dataTypes.add(type);
    }
    visitFieldInsn(
        Opcodes.GETSTATIC, CLASS_NAME, "data" + data.indexOf(object), type.getDescriptor());
  }

  void cast(Type type) {
    visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
  }

  void invokeStatic(Type owner, String name, Type result, Type... parameters) {
    visitMethodInsn(
        Opcodes.INVOKESTATIC,
        owner.getInternalName(),
        name,
        Type.getMethodDescriptor(result, parameters),
        false);
  }

  void invokeVirtual(Type owner, String name, Type result, Type... parameters) {
    visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        owner.getInternalName(),
        name,
        Type.getMethodDescriptor(result, parameters),
        false);
  }

  /** Returns what is on the stack, and defines the class. */
  Lookup define(Type result) {
    Label last = new Label();
    visitLabel(last);
    assert last.getOffset() < LONGEST_COMPILED_METHOD : "HotSpot would not compile this stage";
    visitInsn(result.getOpcode(Opcodes.IRETURN));
    end();
    mv = writer.visitMethod(0, "<init>", "()V", null, null);
    load(OBJECT, 0);
    visitMethodInsn(Opcodes.INVOKESPECIAL, parentName, "<init>", "()V", false);
    visitInsn(Opcodes.RETURN);
    end();
    writeInitializer();
    try {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(writer.toByteArray(), data, true);
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }

  private void writeInitializer() {
    Type handles = Type.getType(MethodHandles.class);
    Type lookup = Type.getType(Lookup.class);
    mv = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    for (int i = 0; i < data.size(); i++) {
      Type type = dataTypes.get(i);
      writer.visitField(
          Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "data" + i, type.getDescriptor(), null, null);
      invokeStatic(handles, "lookup", lookup);
      visitLdcInsn(ConstantDescs.DEFAULT_NAME);
      visitLdcInsn(type);
      visitLdcInsn(i);
      invokeStatic(
          handles,
          "classDataAt",
          OBJECT,
          lookup,
          Type.getType(String.class),
          Type.getType(Class.class),
          Type.INT_TYPE);
      cast(type);
      visitFieldInsn(Opcodes.PUTSTATIC, CLASS_NAME, "data" + i, type.getDescriptor());
    }
    visitInsn(Opcodes.RETURN);
    end();
  }

  private void end() {
    visitMaxs(0, 0);
    visitEnd();
  }
}
