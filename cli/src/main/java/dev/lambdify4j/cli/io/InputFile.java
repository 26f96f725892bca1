package dev.lambdify4j.cli.io;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** A file that the user named, or standard input for {@code -}, with how far it has been read. */
public final class InputFile extends FilterInputStream {
  /** The name of standard input and of standard output. */
  public static final String STANDARD = "-";

  private final String label;
  private final long size;
  private long position;

  private InputFile(InputStream in, String label, long size) {
    super(in);
    this.label = label;
    this.size = size;
  }

  public static InputFile open(String name, Streams streams) throws IOException {
    if (name.equals(STANDARD)) {
      return new InputFile(streams.in(), "standard input", 0);
    }
    Path path = Path.of(name);
    if (Files.isDirectory(path)) {
      throw Refusal.data(name + " is a folder, not a file");
    }
    long size = Files.size(path);
    try {
      // Files.newInputStream tries to seek, which fails on a named pipe.
      return new InputFile(new FileInputStream(path.toFile()), name, size);
    } catch (FileNotFoundException unreadable) {
      throw new Refusal(Exit.DATA, "cannot read " + unreadable.getMessage(), unreadable);
    }
  }

  /** Returns what messages call it. */
  public String label() {
    return label;
  }

  /** Returns the part that has been read, if the size is known. */
  public OptionalDouble fractionRead() {
    return size > 0
        ? OptionalDouble.of(Math.min(1, (double) position / size))
        : OptionalDouble.empty();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    position += Math.max(0, count);
    return count;
  }
}
