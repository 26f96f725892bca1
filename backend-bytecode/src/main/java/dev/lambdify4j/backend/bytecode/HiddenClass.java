package dev.lambdify4j.backend.bytecode;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Instruction;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A class that is unloaded once nothing reaches it. Objects come in as class data, and are kept in
 * static final fields: JDK 17 does not compile a method that has an unresolved dynamic constant.
 */
final class HiddenClass extends ClassFile {
  private static final MethodType NO_ARGUMENTS = MethodType.methodType(void.class);

  private final Lookup host;
  private final Linkage linkage;
  private final List<Object> data = new ArrayList<>();
  private final List<Class<?>> dataTypes = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> dataIndices = new IdentityHashMap<>();
  private final List<Instruction> checks = new ArrayList<>();
  private @Nullable Lookup defined;

  /** Starts a class without loops, in the package of a lookup that has full access. */
  HiddenClass(Lookup host, String simpleName, Class<?>... interfaces) {
    this(host, simpleName, Linkage.NONE, interfaces);
  }

  /** Starts a class for a kernel, in this package. */
  HiddenClass(Linkage linkage, Class<?>... interfaces) {
    this(MethodHandles.lookup(), "Formula", linkage, interfaces);
  }

  private HiddenClass(Lookup host, String simpleName, Linkage linkage, Class<?>... interfaces) {
    super(0, nameBeside(host.lookupClass(), simpleName), interfaces);
    this.host = host;
    this.linkage = linkage;
  }

  /** Returns the bytecode's name for a class in the package of another. */
  static String nameBeside(Class<?> neighbour, String simpleName) {
    String full = Type.getInternalName(neighbour);
    return full.substring(0, full.lastIndexOf('/') + 1) + simpleName;
  }

  private void loadObject(Code code, Object object, Class<?> type) {
    Integer index = dataIndices.get(object);
    if (index == null) {
      index = data.size();
      dataIndices.put(object, index);
      data.add(object);
      dataTypes.add(type);
    }
    code.staticField(Opcodes.GETSTATIC, name, "data" + index, type);
  }

  void call(Code code, MethodHandle handle, Source arguments) {
    loadObject(code, handle, MethodHandle.class);
    arguments.load(code);
    code.invokeExact(handle.type());
  }

  @Override
  void call(Code code, HostFunction function, Source arguments) {
    call(code, function.handle(), arguments);
  }

  @Override
  boolean substitute(Code code, Instruction instruction, Source operands) {
    Optional<MethodHandle> handle = linkage.substitutes().apply(instruction);
    handle.ifPresent(present -> call(code, present, operands));
    return handle.isPresent();
  }

  @Override
  void invoke(Code code, ClassFile sibling, String method, MethodType type, Source arguments) {
    call(code, ((HiddenClass) sibling).handle(method, type), arguments);
  }

  @Override
  void failure(Code code, Instruction check, Source first, Source second) {
    loadObject(code, checks, List.class);
    code.constant(checks.size());
    checks.add(check);
    code.invokeInterface(List.class, "get", Object.class, int.class);
    code.load(first, second);
    code.invokeInterface(
        Instruction.class, "failure", FormulaException.class, long.class, long.class);
  }

  @Override
  void checkpoint(Code code, Source watch) {
    loadObject(code, linkage.checkpoint(), UnaryOperator.class);
    watch.load(code);
    code.invokeInterface(UnaryOperator.class, "apply", Object.class, Object.class);
  }

  @Override
  Class<?> lengthChecker() {
    return HiddenClass.class;
  }

  /** Generated code calls this. The error is built elsewhere, so that the JIT inlines the check. */
  static void requireLength(int actual, int expected, String description) {
    if (actual != expected) {
      throw wrongLength(actual, expected, description);
    }
  }

  private static FormulaException wrongLength(int actual, int expected, String description) {
    return new FormulaException(
        ErrorKind.SHAPE, description + " has length " + actual + ", but needs " + expected);
  }

  @Override
  HiddenClass sibling() {
    return new HiddenClass(linkage);
  }

  @Override
  void finish() {
    if (!data.isEmpty()) {
      writeInitializer();
    }
    try {
      defined = host.defineHiddenClassWithClassData(writer.toByteArray(), data.toArray(), true);
    } catch (IllegalAccessException denied) {
      throw new IllegalStateException(denied);
    }
  }

  private void writeInitializer() {
    Code code = method(Opcodes.ACC_STATIC, "<clinit>", NO_ARGUMENTS);
    Place objects =
        code.newLocal(
            Object[].class,
            unused -> {
              code.invokeStatic(MethodHandles.class, "lookup", Lookup.class);
              code.pooled(ConstantDescs.DEFAULT_NAME);
              code.pooled(Type.getType(Object[].class));
              code.invokeStatic(
                  MethodHandles.class,
                  "classData",
                  Object.class,
                  Lookup.class,
                  String.class,
                  Class.class);
              code.cast(Object[].class);
            });
    for (int i = 0; i < data.size(); i++) {
      Class<?> type = dataTypes.get(i);
      writer.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          "data" + i,
          Type.getDescriptor(type),
          null,
          null);
      new Place.Element(Object.class, objects, Source.of(i)).load(code);
      code.cast(type);
      code.staticField(Opcodes.PUTSTATIC, name, "data" + i, type);
    }
    code.finish(void.class);
  }

  /** Returns a static method of the finished class. */
  MethodHandle handle(String method, MethodType type) {
    Lookup lookup = requireNonNull(defined);
    try {
      return lookup.findStatic(lookup.lookupClass(), method, type);
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(missing);
    }
  }

  /** Finishes the class, and returns an instance of it. */
  Object instantiate() {
    Code constructor = method(Opcodes.ACC_PUBLIC, "<init>", NO_ARGUMENTS);
    constructor.invokeObjectConstructor();
    constructor.finish(void.class);
    finish();
    Lookup lookup = requireNonNull(defined);
    try {
      return lookup
          .findConstructor(lookup.lookupClass(), NO_ARGUMENTS)
          .asType(MethodType.methodType(Object.class))
          .invokeExact();
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
