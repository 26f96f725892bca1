package dev.lambdify4j.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;

/**
 * The standard streams of one run. Text is written as UTF-8.
 *
 * @param terminals tells whether a file descriptor is a terminal
 */
public record Streams(InputStream in, OutputStream out, PrintStream err, IntPredicate terminals) {
  /** Returns those of this process. */
  public static Streams standard() {
    return new Streams(
        System.in,
        new StandardOutput(),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        Streams::isTerminal);
  }

  // System.console() speaks only of input and output together, so it is the second choice.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }

  public boolean inIsTerminal() {
    return terminals.test(0);
  }

  public boolean outIsTerminal() {
    return terminals.test(1);
  }

  public boolean errIsTerminal() {
    return terminals.test(2);
  }

  public void println(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
    out.flush();
  }

  /** Tells the user something on standard error. */
  public void note(String message) {
    err.println("lambdify: " + message);
  }
}
