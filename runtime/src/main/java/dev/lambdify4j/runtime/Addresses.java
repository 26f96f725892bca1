package dev.lambdify4j.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.Buffer;

/** Finds a direct buffer's address, for which the JDK has a public method only from release 22. */
final class Addresses {
  private Addresses() {}

  /** Returns 0 if this JVM does not tell. */
  static long of(Buffer buffer) {
    try {
      if (Runtime.version().feature() >= 22) {
        Class<?> segment = Class.forName("java.lang.foreign.MemorySegment");
        return (Long)
            segment
                .getMethod("address")
                .invoke(segment.getMethod("ofBuffer", Buffer.class).invoke(null, buffer));
      }
      Field holder = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
      holder.setAccessible(true);
      Object unsafe = holder.get(null);
      Method offset = unsafe.getClass().getMethod("objectFieldOffset", Field.class);
      Method read = unsafe.getClass().getMethod("getLong", Object.class, long.class);
      return (Long)
          read.invoke(
              unsafe, buffer, offset.invoke(unsafe, Buffer.class.getDeclaredField("address")));
    } catch (ReflectiveOperationException | RuntimeException refused) {
      return 0;
    }
  }
}
