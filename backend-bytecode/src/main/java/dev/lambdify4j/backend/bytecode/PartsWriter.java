package dev.lambdify4j.backend.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** Writes steps of any length as methods over a {@link Frame}, in as many classes as they need. */
final class PartsWriter {
  /** A part has fewer than 2,000 entries in the constant pool, which holds 65,535. */
  private static final int PARTS_PER_CLASS = 24;

  private final Ports ports;
  private final Map<Part, Method> written = new HashMap<>();
  private ClassFile file;

  /** A static method of the type {@link Frame#PART}. */
  record Method(ClassFile owner, String name) {}

  private PartsWriter(ClassFile file, Ports ports) {
    this.file = file;
    this.ports = ports;
  }

  /** Fills and finishes an empty class and its siblings; returns the method that runs the steps. */
  static Method write(ClassFile empty, List<Step> steps, Frame frame) {
    Part root = Splitter.split(steps);
    Allocator.allocate(root, frame::newCell);
    PartsWriter writer = new PartsWriter(empty, frame.ports());
    Method method = writer.write(root);
    writer.file.finish();
    return method;
  }

  /** Callees come first, since a hidden class can be reached only once it is defined. */
  private Method write(Part part) {
    writeCallees(part.steps);
    if (!written.isEmpty() && written.size() % PARTS_PER_CLASS == 0) {
      file.finish();
      file = file.sibling();
    }
    Method method = new Method(file, "part" + written.size());
    Code code = file.method(Opcodes.ACC_STATIC, method.name(), Frame.PART);
    BodyWriter.write(
        file, code, ports, part, callee -> invoke(code, requireNonNull(written.get(callee))));
    if (!code.finish(void.class)) {
      throw new IllegalStateException("a method is longer than its steps' sizes allow");
    }
    written.put(part, method);
    return method;
  }

  private void writeCallees(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Invoke invoke) {
        write(invoke.part());
      } else if (step instanceof Step.Guarded guarded) {
        writeCallees(guarded.body());
      } else if (step instanceof Step.Repeat repeat) {
        writeCallees(repeat.body());
      }
    }
  }

  private void invoke(Code code, Method callee) {
    if (callee.owner() == file) {
      code.loadParameters();
      code.invokeStatic(file.name, callee.name(), Frame.PART);
    } else {
      file.invoke(code, callee.owner(), callee.name(), Frame.PART, Code::loadParameters);
    }
  }
}
