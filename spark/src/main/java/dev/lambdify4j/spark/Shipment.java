package dev.lambdify4j.spark;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * A formula on its way to the executors. It travels as bytes, since Spark deserializes a closure
 * for every task, and a {@link Formula} would be compiled each time.
 */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int FORMULAS_KEPT = 64;
  private static final Map<UUID, Formula> COMPILED =
      new LinkedHashMap<>(FORMULAS_KEPT, 0.75f, true);

  /** Not a digest, since equal bytes can name other code under another session's class loader. */
  private final UUID id = UUID.randomUUID();

  private final LinkedHashMap<String, String> settings;

  /** Whether the bytes are a serialized formula with its user functions, or its saved format. */
  private final boolean bringsFunctions;

  private final byte[] bytes;

  Shipment(Formula formula, Map<String, String> settings) {
    this.settings = new LinkedHashMap<>(settings);
    checkSettings();
    try (Engine plain = Lambdify.builder().backend("interpreter").build()) {
      // The executors find the function libraries on the class path by themselves.
      bringsFunctions = !Set.copyOf(plain.functions()).containsAll(formula.functions());
    }
    bytes = bringsFunctions ? serialize(formula) : formula.toBytes();
  }

  private void checkSettings() {
    try {
      engine().close();
    } catch (FormulaException refusal) {
      // A backend that the driver cannot run may run on the executors.
      if (refusal.kind() != ErrorKind.UNSUPPORTED) {
        throw refusal;
      }
    }
  }

  private Engine engine() {
    Engine.Builder builder = Lambdify.builder();
    settings.forEach(builder::set);
    return builder.build();
  }

  /** Returns the formula, which this JVM compiles once. */
  Formula compiled() {
    synchronized (COMPILED) {
      Formula formula =
          COMPILED.computeIfAbsent(
              id,
              unused -> bringsFunctions ? engine().compile(deserialize()) : engine().load(bytes));
      if (COMPILED.size() > FORMULAS_KEPT) {
        COMPILED.remove(COMPILED.keySet().iterator().next());
      }
      return formula;
    }
  }

  private static byte[] serialize(Formula formula) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(formula);
    } catch (IOException failure) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "the formula cannot travel to the executors: " + failure, failure);
    }
    return bytes.toByteArray();
  }

  private Formula deserialize() {
    try (ObjectInputStream in = new JobInput(bytes)) {
      return (Formula) in.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "this executor cannot read the formula's user functions: " + failure,
          failure);
    }
  }

  /** Finds classes as Spark does, in the jars of the running job. */
  private static final class JobInput extends ObjectInputStream {
    JobInput(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description)
        throws IOException, ClassNotFoundException {
      try {
        return Class.forName(
            description.getName(), false, Thread.currentThread().getContextClassLoader());
      } catch (ClassNotFoundException notOfTheJob) {
        return super.resolveClass(description);
      }
    }
  }
}
