package dev.lambdify4j.backend.bytecode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds where a hidden class can implement an interface. Defining one takes a lookup with full
 * access, which in another module only a class of that module has: a small anchor provides it.
 */
final class Hosts {
  private static final MethodType LOOKUP = MethodType.methodType(Lookup.class);

  /** Kept with each interface, in the JDK's types alone, so that no class loader is held. */
  private static final ClassValue<AtomicReference<@Nullable Lookup>> ANCHORS =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Lookup> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private Hosts() {}

  /** Takes private access to the interface, unless it is public and exported. */
  static Lookup of(Class<?> type, Optional<Lookup> access) {
    try {
      if (access.isPresent()) {
        return access.get().hasFullPrivilegeAccess()
            ? access.get()
            : anchorBeside(type, access.get());
      }
      if (isVisibleHere(type)) {
        Hosts.class.getModule().addReads(type.getModule());
        return MethodHandles.lookup();
      }
      return lookupOf(
          new AnchorLoader(type.getClassLoader()).anchor(), MethodHandles.publicLookup());
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
  }

  private static boolean isVisibleHere(Class<?> type) {
    try {
      return Class.forName(type.getName(), false, Hosts.class.getClassLoader()) == type;
    } catch (ClassNotFoundException | LinkageError elsewhere) {
      return false;
    }
  }

  private static synchronized Lookup anchorBeside(Class<?> type, Lookup access) throws Throwable {
    Lookup known = ANCHORS.get(type).get();
    if (known == null) {
      Class<?> anchor;
      try {
        anchor = access.defineClass(anchor(0, Type.getInternalName(type) + "$$Anchor"));
      } catch (LinkageError definedByAnotherCopyOfThisLibrary) {
        anchor = access.findClass(type.getName() + "$$Anchor");
      }
      known = lookupOf(anchor, access);
      ANCHORS.get(type).set(known);
    }
    return known;
  }

  private static Lookup lookupOf(Class<?> anchor, Lookup access) throws Throwable {
    return (Lookup) access.findStatic(anchor, "lookup", LOOKUP).invokeExact();
  }

  private static byte[] anchor(int access, String name) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        access | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        Type.getInternalName(Object.class),
        null);
    Code code =
        new Code(
            writer.visitMethod(
                access | Opcodes.ACC_STATIC,
                "lookup",
                LOOKUP.toMethodDescriptorString(),
                null,
                null),
            true,
            LOOKUP);
    code.invokeStatic(MethodHandles.class, "lookup", Lookup.class);
    code.finish(Lookup.class);
    return writer.toByteArray();
  }

  /** Sees what an interface's own loader sees, and is unloaded with the one class that it hosts. */
  private static final class AnchorLoader extends ClassLoader {
    AnchorLoader(@Nullable ClassLoader parent) {
      super(parent);
    }

    Class<?> anchor() {
      byte[] bytes = Hosts.anchor(Opcodes.ACC_PUBLIC, "dev/lambdify4j/hosted/Anchor");
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
