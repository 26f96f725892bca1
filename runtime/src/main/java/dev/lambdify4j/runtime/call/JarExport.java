package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.spi.Backend;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes the jar of an exported formula. */
final class JarExport {
  /** A fixed time, so that one formula always gives the same bytes. */
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final int LONGEST_NAME = 1000;
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          _ abstract assert boolean break byte case catch char class const continue default do double
          else enum extends false final finally float for goto if implements import instanceof int
          interface long native new null package private protected public return short static strictfp
          super switch synchronized this throw throws transient true try void volatile while"""
              .split("\\s"));

  private JarExport() {}

  static void requireClassName(String className) {
    if (className.length() > LONGEST_NAME
        || className.startsWith("java.")
        || !Arrays.stream(className.split("\\.", -1)).allMatch(JarExport::isIdentifier)) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "'" + className + "' is no name for a class; give one such as com.example.Model");
    }
  }

  private static boolean isIdentifier(String word) {
    return !word.isEmpty()
        && !KEYWORDS.contains(word)
        && Character.isJavaIdentifierStart(word.codePointAt(0))
        && word.codePoints()
            .allMatch(
                letter ->
                    Character.isJavaIdentifierPart(letter)
                        && !Character.isIdentifierIgnorable(letter));
  }

  /** Adds the class files by their paths, and returns the libraries that they need. */
  static List<String> classes(
      Kernel kernel,
      Signature signature,
      String className,
      Map<String, byte[]> files,
      List<Backend> others) {
    for (Instruction instruction : kernel.instructions()) {
      if (instruction.operation() == Operation.CALL && !instruction.function().isBuiltIn()) {
        throw refusal(
            "it calls the user function '"
                + instruction.function().name()
                + "', which exists only in this JVM; define it in the formula's text");
      }
    }
    ExecutionContext context = signature.context();
    List<Backend> backends = new ArrayList<>(List.of(context.backend()));
    backends.addAll(others);
    boolean hasExits =
        kernel.instructions().stream()
            .anyMatch(step -> step.operation() == Operation.LOOP && step.loop().exit().isPresent());
    backends.removeIf(backend -> hasExits && !backend.supportsLoopExits(context.settings()));
    for (Backend backend : backends) {
      Optional<List<String>> libraries =
          backend
              .classGenerator(context.settings())
              .flatMap(generator -> generator.export(kernel, signature, className, files::put));
      if (libraries.isPresent()) {
        return libraries.get();
      }
    }
    throw refusal("that needs lambdify4j-backend-bytecode, which is not on the path");
  }

  static FormulaException refusal(String why) {
    return new FormulaException(ErrorKind.UNSUPPORTED, "cannot export this formula: " + why);
  }

  static byte[] jar(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      add(
          zip,
          JarFile.MANIFEST_NAME,
          "Manifest-Version: 1.0\r\n\r\n".getBytes(StandardCharsets.UTF_8));
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        add(zip, file.getKey(), file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static void add(ZipOutputStream zip, String path, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(path);
    entry.setTimeLocal(TIME);
    zip.putNextEntry(entry);
    zip.write(content);
    zip.closeEntry();
  }
}
