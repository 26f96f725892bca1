package dev.lambdify4j.internal;

import dev.lambdify4j.kernel.Kernel;
import java.util.List;
import java.util.Map;

/** A service that writes a kernel as class files that need nothing of this project. */
public interface ClassExporter {
  /**
   * Class files, and what they need.
   *
   * @param files the content of each by its path in a jar
   * @param libraries each as {@code groupId:artifactId}
   */
  record Classes(Map<String, byte[]> files, List<String> libraries) {}

  /** Writes a public class with a static method {@code apply}, for a kernel of built-ins alone. */
  Classes export(Kernel kernel, Signature signature, String className);
}
