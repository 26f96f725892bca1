package dev.lambdify4j.backend.bytecode.run;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The idle frames of one kernel. A run takes its frame out, so a user's function may call the
 * formula that called it.
 */
final class FramePool<T> {
  private static final int SHARED =
      2 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());

  private final Supplier<T> maker;
  private final AtomicReferenceArray<T> shared = new AtomicReferenceArray<>(SHARED);

  /** The first thread to run keeps a frame to itself, since taking a shared one stalls the CPU. */
  private final AtomicReference<WeakReference<Thread>> owner = new AtomicReference<>();

  private @Nullable T owned;

  FramePool(Supplier<T> maker) {
    this.maker = maker;
  }

  private boolean isOwner(Thread thread) {
    WeakReference<Thread> known = owner.get();
    return known != null && known.refersTo(thread);
  }

  T take() {
    Thread thread = Thread.currentThread();
    T frame = isOwner(thread) ? owned : null;
    if (frame != null) {
      owned = null;
      return frame;
    }
    for (int i = 0; i < SHARED; i++) {
      int place = (thread.hashCode() + i) & (SHARED - 1);
      frame = shared.get(place);
      if (frame != null && shared.compareAndSet(place, frame, null)) {
        return frame;
      }
    }
    owner.compareAndSet(null, new WeakReference<>(thread));
    return maker.get();
  }

  void giveBack(T frame) {
    Thread thread = Thread.currentThread();
    if (isOwner(thread)) {
      owned = frame;
      return;
    }
    for (int i = 0; i < SHARED; i++) {
      int place = (thread.hashCode() + i) & (SHARED - 1);
      if (shared.get(place) == null) {
        // A race here only loses a frame.
        shared.lazySet(place, frame);
        return;
      }
    }
  }
}
