package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.backend.bytecode.code.Support;
import dev.lambdify4j.kernel.HostFunction;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes a class stand alone, by copying into it the static methods and fields that it reaches in
 * {@link Support}, in {@link Fma} and in the packages of the built-in functions that it calls.
 * Those may have no lambdas or instances.
 */
final class HelperCopier extends ClassVisitor {
  private static final String FMA = Type.getInternalName(Fma.class);
  private static final Set<String> OWN = Set.of(Type.getInternalName(Support.class), FMA);

  /** The parent of the packages of lambdify4j, wherever shading has moved them. */
  private static final String PROJECT =
      HostFunction.class.getPackageName().replaceFirst("\\w+$", "");

  private static final String INITIALIZER = "<clinit>";
  private static final MethodType NO_ARGUMENTS = MethodType.methodType(void.class);
  private static final int COPY = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;

  private final String target;
  private final Set<Class<?>> callees;
  private final Set<Helper> seen = new HashSet<>();
  private final Deque<Helper> pending = new ArrayDeque<>();

  private record Helper(String owner, String name, String descriptor) {
    String copyName() {
      return nameOfCopy(owner, name.equals(INITIALIZER) ? "" : name);
    }
  }

  private HelperCopier(ClassWriter writer, String target, Set<Class<?>> callees) {
    super(Opcodes.ASM9, writer);
    this.target = target;
    this.callees = callees;
  }

  /** Returns the class with its helpers. */
  static byte[] withHelpers(byte[] classFile, Set<Class<?>> callees) {
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    reader.accept(new HelperCopier(writer, reader.getClassName(), callees), 0);
    return writer.toByteArray();
  }

  private static String nameOfCopy(String owner, String name) {
    String prefix = OWN.contains(owner) ? "" : "$";
    return prefix + owner.substring(owner.lastIndexOf('/') + 1) + "$" + name;
  }

  /** Returns a class from the jar that has an owner's code, if that code is to be copied. */
  private Optional<Class<?>> neighbourOf(String owner) {
    return OWN.contains(owner)
        ? Optional.of(Support.class)
        : callees.stream()
            .filter(callee -> callee.getName().startsWith(PROJECT))
            .filter(callee -> owner.startsWith(HiddenClass.nameBeside(callee, "")))
            .findAny();
  }

  private String require(Helper helper) {
    if (seen.add(helper)) {
      pending.add(helper);
    }
    return helper.copyName();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return new Redirection(super.visitMethod(access, name, descriptor, null, null), name);
  }

  @Override
  public void visitEnd() {
    List<Helper> initializers = new ArrayList<>();
    while (!pending.isEmpty()) {
      Helper helper = pending.remove();
      read(helper.owner()).accept(new Extraction(helper), ClassReader.SKIP_DEBUG);
      if (helper.name().equals(INITIALIZER)) {
        // One that is reached later is needed sooner.
        initializers.add(0, helper);
      }
    }
    if (!initializers.isEmpty()) {
      Code code =
          new Code(
              super.visitMethod(Opcodes.ACC_STATIC, INITIALIZER, "()V", null, null),
              true,
              NO_ARGUMENTS);
      initializers.forEach(helper -> code.invokeStatic(target, helper.copyName(), NO_ARGUMENTS));
      code.finish(void.class);
    }
    super.visitEnd();
  }

  private ClassReader read(String owner) {
    Class<?> neighbour = neighbourOf(owner).orElseThrow();
    try (InputStream in = neighbour.getResourceAsStream("/" + owner + ".class")) {
      return new ClassReader(Objects.requireNonNull(in, owner));
    } catch (IOException unreadable) {
      throw new IllegalStateException(unreadable);
    }
  }

  /** Copies one method of a class, and with its initialiser all its fields. */
  private final class Extraction extends ClassVisitor {
    private final Helper helper;

    Extraction(Helper helper) {
      super(Opcodes.ASM9);
      this.helper = helper;
    }

    @Override
    public @Nullable FieldVisitor visitField(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        @Nullable Object value) {
      return helper.name().equals(INITIALIZER)
          ? HelperCopier.this.visitField(
              COPY, nameOfCopy(helper.owner(), name), descriptor, null, value)
          : null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      boolean wanted = name.equals(helper.name()) && descriptor.equals(helper.descriptor());
      return wanted
          ? HelperCopier.this.visitMethod(COPY, helper.copyName(), descriptor, null, null)
          : null;
    }
  }

  /** Points a method's uses of helpers at their copies. */
  private final class Redirection extends MethodVisitor {
    private final boolean choosesFma;

    Redirection(MethodVisitor method, String name) {
      super(Opcodes.ASM9, method);
      choosesFma = name.contains("Fma$");
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (!choosesFma && name.equals("fma") && owner.equals(Type.getInternalName(Math.class))) {
        // The class may run on a CPU that lacks the instruction.
        visitMethodInsn(opcode, FMA, name, descriptor, false);
        return;
      }
      if (neighbourOf(owner).isPresent()) {
        super.visitMethodInsn(
            opcode, target, require(new Helper(owner, name, descriptor)), descriptor, false);
        return;
      }

      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (neighbourOf(owner).isPresent()) {
        require(new Helper(owner, INITIALIZER, "()V"));
        super.visitFieldInsn(opcode, target, nameOfCopy(owner, name), descriptor);
      } else {
        super.visitFieldInsn(opcode, owner, name, descriptor);
      }
    }
  }
}
