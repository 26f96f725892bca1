package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.spi.Availability;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import org.objectweb.asm.Opcodes;

/** Finds out whether this runtime defines classes, without loading ASM, which takes 20 ms. */
final class Probe {
  private static final int TEXT_TAG = 1;
  private static final int CLASS_TAG = 7;

  static final Availability RESULT = defineEmptyClass();

  private Probe() {}

  private static Availability defineEmptyClass() {
    try {
      MethodHandles.lookup().defineHiddenClass(emptyClass(), false);
      return Availability.available("scalar code in hidden classes");
    } catch (IOException | IllegalAccessException | RuntimeException | Error refusal) {
      // A native image refuses with an Error of its own.
      return Availability.unavailable("this runtime cannot define classes: " + refusal);
    }
  }

  private static byte[] emptyClass() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream file = new DataOutputStream(bytes);
    file.writeInt(0xCAFEBABE);
    file.writeInt(Opcodes.V17);
    // Constants 1 and 3 are names, and 2 and 4 the classes of those names.
    file.writeShort(5);
    Class<?>[] classes = {Probe.class, Object.class};
    for (int i = 0; i < classes.length; i++) {
      file.writeByte(TEXT_TAG);
      file.writeUTF(classes[i].getName().replace('.', '/'));
      file.writeByte(CLASS_TAG);
      file.writeShort(2 * i + 1);
    }
    file.writeShort(Opcodes.ACC_SUPER);
    file.writeShort(2);
    file.writeShort(4);
    // No interfaces, fields, methods or attributes.
    file.write(new byte[4 * Short.BYTES]);
    return bytes.toByteArray();
  }
}
