package dev.lambdify4j.cli.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output that tells a closed pipe from a full disk; {@code System.out} hides both. */
final class StandardOutput extends OutputStream {
  private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException failure) {
      if (isPipe()) {
        throw new Refusal(Exit.SUCCESS, "the pipe was closed", failure);
      }
      throw new IOException("cannot write to standard output: " + failure.getMessage(), failure);
    }
  }

  // The failure's message is in the user's language, so it cannot be matched. A pipe cannot seek.
  private boolean isPipe() {
    try {
      return out.getChannel().position() < 0;
    } catch (IOException cannotSeek) {
      return true;
    }
  }
}
