package dev.lambdify4j.backend.opencl.driver;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;

/** What one of OpenCL's {@code clGet...Info} calls returns. */
final class Answer {
  private final byte[] bytes;

  /** The last three parameters, which all those calls share. */
  @FunctionalInterface
  interface Query {
    int ask(long size, @Nullable Pointer value, long @Nullable [] sizeNeeded);
  }

  Answer(String call, Query query) {
    long[] size = new long[1];
    Status.check(call, query.ask(0, null, size));
    bytes = new byte[Math.toIntExact(size[0])];
    if (bytes.length > 0) {
      Status.check(call, query.ask(bytes.length, Pointer.to(bytes), null));
    }
  }

  String text() {
    return new String(bytes, StandardCharsets.UTF_8).replace("\0", "").strip();
  }

  long number() {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    return bytes.length == Integer.BYTES
        ? Integer.toUnsignedLong(buffer.getInt())
        : buffer.getLong();
  }

  boolean hasAll(long flags) {
    return (number() & flags) == flags;
  }
}
