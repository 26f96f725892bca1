package dev.lambdify4j.cli.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole at {@link #commit}, or not at all. Standard output, devices and pipes
 * cannot be replaced, so they are written directly.
 */
public final class OutputFile implements Closeable {
  private final OutputStream stream;
  private final @Nullable FileChannel channel;
  private final @Nullable Replacement replacement;

  private record Replacement(Path draft, Path target) {}

  private OutputFile(
      OutputStream stream, @Nullable FileChannel channel, @Nullable Replacement replacement) {
    this.stream = stream;
    this.channel = channel;
    this.replacement = replacement;
  }

  public static OutputFile open(String name, Streams streams) throws IOException {
    if (name.equals(InputFile.STANDARD) || name.equals("/dev/stdout")) {
      return new OutputFile(streams.out(), null, null);
    }
    Path path = checked(name);
    boolean exists = Files.exists(path);
    if (exists && !Files.isRegularFile(path)) {
      FileChannel device = FileChannel.open(path, WRITE);
      return new OutputFile(Channels.newOutputStream(device), device, null);
    }
    Path target = exists ? path.toRealPath() : path;
    Path draft =
        target.resolveSibling(
            ".lambdify-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    FileChannel channel;
    try {
      channel = FileChannel.open(draft, CREATE_NEW, WRITE);
    } catch (AccessDeniedException denied) {
      throw new Refusal(Exit.DATA, "cannot write " + name + ": its folder is read-only", denied);
    }
    draft.toFile().deleteOnExit();
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (exists && old != null) {
      Files.setPosixFilePermissions(draft, old.readAttributes().permissions());
    }
    return new OutputFile(
        Channels.newOutputStream(channel), channel, new Replacement(draft, target));
  }

  /** Returns the path of a file to write, or says why it cannot be written. */
  public static Path checked(String name) {
    Path path = Path.of(name).toAbsolutePath();
    Path folder = path.getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw Refusal.data("cannot write " + name + ": it is a folder");
    } else if (!Files.isDirectory(folder)) {
      throw Refusal.data("cannot write " + name + ": there is no folder " + folder);
    } else if (Files.exists(path) && !Files.isWritable(path)) {
      throw Refusal.data("cannot write " + name + ": it is read-only");
    }
    return path;
  }

  /** Writes a whole file. */
  public static void write(String name, byte[] content, Streams streams) throws IOException {
    try (OutputFile file = open(name, streams)) {
      file.stream.write(content);
      file.commit();
    }
  }

  /** Returns where to write. It has no buffer, and is not for the caller to close. */
  public OutputStream stream() {
    return stream;
  }

  /** Returns a way to change what was written, if this is a plain file. */
  public Optional<FileChannel> seekable() {
    return replacement == null ? Optional.empty() : Optional.ofNullable(channel);
  }

  public void commit() throws IOException {
    stream.flush();
    if (channel != null && replacement != null) {
      channel.force(false);
      channel.close();
      Files.move(replacement.draft(), replacement.target(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
    if (replacement != null) {
      Files.deleteIfExists(replacement.draft());
    }
  }
}
