package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.kernel.HostFunction;
import dev.lambdify4j.kernel.Instruction;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A class that is being written, and the way in which its code reaches Java's objects. */
abstract class ClassFile {
  final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);

  /** The name with slashes, as bytecode spells it. */
  final String name;

  ClassFile(int access, String name, Class<?>... interfaces) {
    this.name = name;
    try {
      // Methods are short, which already bounds the work of computing their frames.
      writer.setComputeLimits(Integer.MAX_VALUE, Long.MAX_VALUE);
    } catch (NoSuchMethodError ignored) {
      // The application chose an older ASM, which has no limits to lift.
    }
    String[] names = new String[interfaces.length];
    Arrays.setAll(names, i -> Type.getInternalName(interfaces[i]));
    writer.visit(
        Opcodes.V17,
        access | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        Type.getInternalName(Object.class),
        names);
  }

  final Code method(int access, String methodName, MethodType type) {
    return new Code(
        writer.visitMethod(access, methodName, type.toMethodDescriptorString(), null, null),
        (access & Opcodes.ACC_STATIC) != 0,
        type);
  }

  /** Returns the class whose {@code requireLength} refuses an array of the wrong length. */
  abstract Class<?> lengthChecker();

  /** Returns a new class for the methods that this one has no room for. */
  abstract ClassFile sibling();

  /** Completes the class. */
  abstract void finish();

  /** Calls a static method of a finished sibling. */
  abstract void invoke(
      Code code, ClassFile sibling, String method, MethodType type, Source arguments);

  abstract void call(Code code, HostFunction function, Source arguments);

  /** Writes another backend's version of a function, and tells whether there is one. */
  abstract boolean substitute(Code code, Instruction instruction, Source operands);

  /** Loads what a failed check throws. */
  abstract void failure(Code code, Instruction check, Source first, Source second);

  /** Throws if the evaluation should stop; otherwise loads the watch for the next checkpoint. */
  abstract void checkpoint(Code code, Source watch);
}
