package dev.lambdify4j.backend.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Writes statements of any length as methods over a {@link SpillArea}, in as many classes as they
 * need.
 */
final class SplitWriter {
  /** A method has fewer than 2,000 entries in the constant pool, which holds 65,535. */
  private static final int PARTS_PER_CLASS = 24;

  private final Ports ports;
  private final Map<MethodBody, Method> written = new HashMap<>();
  private ClassFile file;

  /** A static method of the type {@link SpillArea#METHOD_TYPE}. */
  record Method(ClassFile owner, String name) {}

  private SplitWriter(ClassFile file, Ports ports) {
    this.file = file;
    this.ports = ports;
  }

  /**
   * Fills and finishes an empty class and its siblings; returns the method that runs the
   * statements.
   */
  static Method write(ClassFile empty, List<JvmStatement> statements, SpillArea spills) {
    MethodBody root = Splitter.split(statements);
    Allocator.allocate(root, spills::newCell);
    SplitWriter writer = new SplitWriter(empty, spills.ports());
    Method method = writer.write(root);
    writer.file.finish();
    return method;
  }

  /** Callees come first, since a hidden class can be reached only once it is defined. */
  private Method write(MethodBody part) {
    writeCallees(part.statements);
    if (!written.isEmpty() && written.size() % PARTS_PER_CLASS == 0) {
      file.finish();
      file = file.sibling();
    }
    Method method = new Method(file, "part" + written.size());
    Code code = file.method(Opcodes.ACC_STATIC, method.name(), SpillArea.METHOD_TYPE);
    BodyWriter.write(
        file, code, ports, part, callee -> invoke(code, requireNonNull(written.get(callee))));
    if (!code.finish(void.class)) {
      throw new IllegalStateException("a method is longer than its statements' sizes allow");
    }
    written.put(part, method);
    return method;
  }

  private void writeCallees(List<JvmStatement> statements) {
    for (JvmStatement statement : statements) {
      if (statement instanceof JvmStatement.Invoke invoke) {
        write(invoke.part());
      } else if (statement instanceof JvmStatement.Guarded guarded) {
        writeCallees(guarded.body());
      } else if (statement instanceof JvmStatement.CountedLoop repeat) {
        writeCallees(repeat.body());
      }
    }
  }

  private void invoke(Code code, Method callee) {
    if (callee.owner() == file) {
      code.loadParameters();
      code.invokeStatic(file.name, callee.name(), SpillArea.METHOD_TYPE);
    } else {
      file.invoke(code, callee.owner(), callee.name(), SpillArea.METHOD_TYPE, Code::loadParameters);
    }
  }
}
