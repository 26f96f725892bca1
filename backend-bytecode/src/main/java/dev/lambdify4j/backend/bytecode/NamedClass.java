package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.backend.bytecode.code.Support;
import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Instruction;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.objectweb.asm.Opcodes;

/** A class of an exported jar. It links by name alone, and only to the JDK and its siblings. */
final class NamedClass extends ClassFile {
  /** Stand-ins that no message has, by which a failure's message shows where its numbers go. */
  private static final long FIRST = Long.MIN_VALUE + 1;

  private static final long SECOND = Long.MIN_VALUE + 2;
  private static final int LONGEST_MESSAGE = 1000;

  private final String mainName;
  private final int number;
  private final BiConsumer<String, byte[]> files;
  private final boolean reproducible;
  private final Set<String> libraryMethods = new HashSet<>();
  private final Set<Class<?>> callees = new HashSet<>();

  /**
   * Starts the public class. Each finished class adds its file.
   *
   * @param reproducible whether functions come from the math library, and not from the JDK
   */
  NamedClass(String name, BiConsumer<String, byte[]> files, boolean reproducible) {
    this(name, 0, files, reproducible);
  }

  private NamedClass(
      String mainName, int number, BiConsumer<String, byte[]> files, boolean reproducible) {
    super(
        number == 0 ? Opcodes.ACC_PUBLIC : Opcodes.ACC_SYNTHETIC,
        number == 0 ? mainName : mainName + "$$Part" + number);
    this.mainName = mainName;
    this.number = number;
    this.files = files;
    this.reproducible = reproducible;
  }

  @Override
  NamedClass sibling() {
    return new NamedClass(mainName, number + 1, files, reproducible);
  }

  @Override
  void finish() {
    files.accept(name + ".class", HelperCopier.withHelpers(writer.toByteArray(), callees));
  }

  @Override
  void invoke(Code code, ClassFile sibling, String method, MethodType type, Source arguments) {
    arguments.load(code);
    code.invokeStatic(sibling.name, method, type);
  }

  @Override
  void call(Code code, HostFunction function, Source arguments) {
    Method method = MethodHandles.reflectAs(Method.class, function.handle());
    callees.add(method.getDeclaringClass());
    arguments.load(code);
    code.invokeStatic(
        method.getDeclaringClass(), method.getName(), double.class, method.getParameterTypes());
  }

  @Override
  boolean substitute(Code code, Instruction instruction, Source operands) {
    if (!reproducible || !instruction.operation().isApproximate()) {
      return false;
    }
    String method = instruction.operation() + "$" + instruction.type();
    if (libraryMethods.add(method)) {
      LibraryMethods.write(this, method, instruction);
    }
    operands.load(code);
    code.invokeStatic(name, method, LibraryMethods.typeOf(instruction));
    return true;
  }

  @Override
  void failure(Code code, Instruction check, Source first, Source second) {
    String message =
        check
            .failure(FIRST, SECOND)
            .reason()
            .replace(Long.toString(FIRST), "{0}")
            .replace(Long.toString(SECOND), "{1}");
    code.pooled(message.substring(0, Math.min(message.length(), LONGEST_MESSAGE)));
    code.load(first, second);
    code.invokeStatic(
        Support.class, "failure", RuntimeException.class, String.class, long.class, long.class);
  }

  @Override
  void checkpoint(Code code, Source watch) {
    code.invokeStatic(Support.class, "stopIfInterrupted", void.class);
    watch.load(code);
  }

  @Override
  Class<?> lengthChecker() {
    return Support.class;
  }
}
