package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.internal.ClassExporter;
import dev.lambdify4j.internal.Signature;
import dev.lambdify4j.kernel.Kernel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes a kernel as named classes. It defines none, so it works wherever this jar is. */
public final class Exporter implements ClassExporter {
  /** Makes the service, as {@link java.util.ServiceLoader} does. */
  public Exporter() {}

  @Override
  public Classes export(Kernel kernel, Signature signature, String className) {
    Map<String, byte[]> files = new TreeMap<>();
    Set<String> libraries = new TreeSet<>();
    CallWriter.write(
            kernel, signature, () -> new NamedClass(className.replace('.', '/'), files, libraries))
        .finish();
    return new Classes(files, List.copyOf(libraries));
  }
}
