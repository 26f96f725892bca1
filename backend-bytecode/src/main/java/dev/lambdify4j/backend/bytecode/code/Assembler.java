package dev.lambdify4j.backend.bytecode.code;

import dev.lambdify4j.backend.bytecode.lane.Kind;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The one method, {@code run}, of a hidden subclass of {@link StageCode}. */
public final class Assembler extends MethodVisitor {
  private static final String RUN = "([Ljava/lang/Object;[I[III)J";
  public static final Type OBJECT = Type.getType(Object.class);
  private static final String PARENT = Type.getInternalName(StageCode.class);

  private static final int LONGEST_COMPILED_METHOD = 8000;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final List<Object> data = new ArrayList<>();
  private final List<Type> dataTypes = new ArrayList<>();
  private final Lookup home;
  private final String className;
  private int locals;

  Assembler(Lookup home) {
    super(Opcodes.ASM9);
    this.home = home;
    className = home.lookupClass().getPackageName().replace('.', '/') + "/Stage";
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, className, null, PARENT, null);
    mv = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", RUN, null, null);
    locals = Type.getArgumentsAndReturnSizes(RUN) >> 2;
  }

  /** Returns the JVM's type for one lane in a local. */
  public static Type scalar(Kind kind) {
    return switch (kind) {
      case DOUBLE -> Type.DOUBLE_TYPE;
      case FLOAT -> Type.FLOAT_TYPE;
      case LONG -> Type.LONG_TYPE;
      case INT -> Type.INT_TYPE;
      case WIDE_MASK, NARROW_MASK, BOOLEAN -> Type.BOOLEAN_TYPE;
    };
  }

  public static Type arrayOf(Kind kind) {
    return Type.getType("[" + scalar(kind.stored()).getDescriptor());
  }

  public void load(Type type, int local) {
    visitVarInsn(type.getOpcode(Opcodes.ILOAD), local);
  }

  /** Moves the top of the stack to a new local, and returns that. */
  public int store(Type type) {
    visitVarInsn(type.getOpcode(Opcodes.ISTORE), locals);
    locals += type.getSize();
    return locals - type.getSize();
  }

  public void push(Kind kind, Number number) {
    switch (kind.stored()) {
      case DOUBLE -> visitLdcInsn(number.doubleValue());
      case FLOAT -> visitLdcInsn(number.floatValue());
      case LONG -> visitLdcInsn(number.longValue());
      default -> visitLdcInsn(number.intValue());
    }
  }

  /** Pushes an object from a static final field, which C2 treats as a constant. */
  public void pushConstant(Object object, Type type) {
    if (!data.contains(object)) {
      data.add(object);
      dataTypes.add(type);
    }
    visitFieldInsn(
        Opcodes.GETSTATIC, className, "data" + data.indexOf(object), type.getDescriptor());
  }

  public void cast(Type type) {
    visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
  }

  public void invokeStatic(Type owner, String name, Type result, Type... parameters) {
    visitMethodInsn(
        Opcodes.INVOKESTATIC,
        owner.getInternalName(),
        name,
        Type.getMethodDescriptor(result, parameters),
        false);
  }

  public void invokeVirtual(Type owner, String name, Type result, Type... parameters) {
    visitMethodInsn(
        Opcodes.INVOKEVIRTUAL,
        owner.getInternalName(),
        name,
        Type.getMethodDescriptor(result, parameters),
        false);
  }

  /** Returns the flags that are on the stack, and defines the class. */
  StageCode define() {
    Label last = new Label();
    visitLabel(last);
    assert last.getOffset() < LONGEST_COMPILED_METHOD : "HotSpot would not compile this stage";
    visitInsn(Opcodes.LRETURN);
    end();
    mv = writer.visitMethod(0, "<init>", "()V", null, null);
    load(OBJECT, 0);
    visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
    visitInsn(Opcodes.RETURN);
    end();
    writeInitializer();
    try {
      Lookup defined = home.defineHiddenClassWithClassData(writer.toByteArray(), data, true);
      return (StageCode)
          defined
              .findConstructor(defined.lookupClass(), MethodType.methodType(void.class))
              .asType(MethodType.methodType(StageCode.class))
              .invokeExact();
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new IllegalStateException(impossible);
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
      visitFieldInsn(Opcodes.PUTSTATIC, className, "data" + i, type.getDescriptor());
    }
    visitInsn(Opcodes.RETURN);
    end();
  }

  private void end() {
    visitMaxs(0, 0);
    visitEnd();
  }
}
