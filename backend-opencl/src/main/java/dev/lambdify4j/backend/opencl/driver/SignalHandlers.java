package dev.lambdify4j.backend.opencl.driver;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the JVM back the signal handlers that a driver takes.
 *
 * <p>The JVM uses SIGSEGV for safepoints and SIGFPE for division by zero. LLVM, on which most
 * drivers are built, replaces the first with a handler that ends the process when two threads reach
 * a safepoint together. PoCL replaces the second with one under which Java's {@code 7 / 0} is 7.
 */
final class SignalHandlers {
  private static final int SIGFPE = 8;
  private static final int SIGSEGV = 11;
  private static final int SIGNALS = 32;

  /** More than a {@code struct sigaction} takes on any system. It starts with the handler. */
  private static final int ACTION_BYTES = 256;

  /** Linux's {@code RTLD_LAZY | RTLD_NOLOAD}: finds a library only if it is loaded. */
  private static final int IF_LOADED = 0x5;

  private SignalHandlers() {}

  /** Makes a call into a driver, and undoes what it did to the handlers. */
  static synchronized <T> T keptThrough(Supplier<T> call) {
    if (Platform.isWindows()) {
      return call.get();
    }
    try (Memory before = new Memory(SIGNALS * ACTION_BYTES);
        Memory after = new Memory(ACTION_BYTES)) {
      before.clear();
      Function sigaction = function("sigaction");
      IntStream.range(1, SIGNALS)
          .forEach(
              signal ->
                  exchange(sigaction, signal, null, before.share((long) signal * ACTION_BYTES)));
      try {
        return call.get();
      } finally {
        // Other handlers may change meanwhile for the application's own reasons.
        if (differs(sigaction, SIGSEGV, before, after)
            || differs(sigaction, SIGFPE, before, after)) {
          for (int signal = 1; signal < SIGNALS; signal++) {
            exchange(sigaction, signal, before.share((long) signal * ACTION_BYTES), null);
          }
        }
      }
    }
  }

  /**
   * Has PoCL's LLVM install its handlers now, and takes them out at once. LLVM does that only once,
   * so they are there for microseconds instead of for all of the driver's start.
   */
  static void preemptLlvm() {
    if (!Platform.isLinux()) {
      return;
    }
    Pointer pocl = function("dlopen").invokePointer(new Object[] {"libpocl.so.2", IF_LOADED});
    if (pocl != null) {
      Pointer install =
          function("dlsym").invokePointer(new Object[] {pocl, "LLVMEnablePrettyStackTrace"});
      if (install != null) {
        Function installing = Function.getFunction(install);
        keptThrough(() -> installing.invokeInt(new Object[0]));
      }
      function("dlclose").invokeInt(new Object[] {pocl});
    }
  }

  private static boolean differs(Function sigaction, int signal, Memory before, Memory after) {
    exchange(sigaction, signal, null, after);
    return Pointer.nativeValue(after.getPointer(0))
        != Pointer.nativeValue(before.getPointer((long) signal * ACTION_BYTES));
  }

  /** It fails only for SIGKILL and SIGSTOP, whose handlers nobody can take. */
  private static void exchange(
      Function sigaction, int signal, @Nullable Pointer next, @Nullable Pointer previous) {
    sigaction.invokeInt(new Object[] {signal, next, previous});
  }

  private static Function function(String name) {
    return NativeLibrary.getProcess().getFunction(name);
  }
}
