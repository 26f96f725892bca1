package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.kernel.Domain;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;

/**
 * The math library's functions as static methods, so that scalar code can give the bits of vector
 * code.
 */
public final class LibraryMethods {
  /** By operation and type. */
  private static final Map<List<Enum<?>>, MethodHandle> HANDLES = new ConcurrentHashMap<>();

  private LibraryMethods() {}

  /** Returns what computes an instruction as the library does, unless any implementation would. */
  public static Optional<MethodHandle> substituteFor(Instruction instruction) {
    return instruction.operation().isApproximate()
        ? Optional.of(of(instruction))
        : Optional.empty();
  }

  /** Returns the method, from its operands to its value, of an instruction with a definition. */
  public static MethodHandle of(Instruction instruction) {
    List<Enum<?>> key = List.of(instruction.operation(), instruction.type());
    if (!HANDLES.containsKey(key)) {
      HiddenClass file = new HiddenClass(Linkage.NONE);
      write(file, CallWriter.METHOD, instruction);
      file.finish();
      HANDLES.putIfAbsent(key, file.handle(CallWriter.METHOD, typeOf(instruction)));
    }
    return Objects.requireNonNull(HANDLES.get(key));
  }

  static MethodType typeOf(Instruction instruction) {
    Class<?> real = Operators.javaType(instruction.type());
    return MethodType.methodType(real, Collections.nCopies(instruction.operands().size(), real));
  }

  /** Adds an instruction's method to a class. */
  static void write(ClassFile file, String name, Instruction instruction) {
    MethodType type = typeOf(instruction);
    Code code = file.method(Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC, name, type);
    Place result = code.newLocal(type.returnType());
    // A definition has no tables and no loops.
    Ports ports = new Ports(code::parameter, slot -> result, code::parameter, result, result);
    Kernel definition = instruction.definition(Domain.ALL).orElseThrow();
    BodyWriter.write(
        file,
        code,
        ports,
        Allocator.allocateLocals(new Stackifier(definition, false).statements()));
    result.load(code);
    code.finish(type.returnType());
  }
}
