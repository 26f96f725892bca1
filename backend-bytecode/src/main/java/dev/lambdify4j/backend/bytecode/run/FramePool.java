package dev.lambdify4j.backend.bytecode.run;

import java.lang.ref.WeakReference;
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

  /** A thread keeps a frame to itself if its seat is free, since a shared one stalls the CPU. */
  private final AtomicReferenceArray<Seat<T>> seats = new AtomicReferenceArray<>(SHARED);

  private static final class Seat<T> extends WeakReference<Thread> {
    /** The unused elements keep other threads' data off the cache line that is written. */
    private static final int PADDING = 16;

    private final AtomicReferenceArray<@Nullable T> cell = new AtomicReferenceArray<>(2 * PADDING);

    Seat(Thread thread) {
      super(thread);
    }

    @Nullable T swap(@Nullable T frame) {
      T held = cell.getPlain(PADDING);
      cell.setPlain(PADDING, frame);
      return held;
    }
  }

  FramePool(Supplier<T> maker) {
    this.maker = maker;
  }

  private @Nullable Seat<T> seatOf(Thread thread) {
    int place = (int) thread.getId() & (SHARED - 1);
    Seat<T> seat = seats.get(place);
    if (seat != null && !seat.refersTo(null)) {
      return seat.refersTo(thread) ? seat : null;
    }
    Seat<T> own = new Seat<>(thread);
    return seats.compareAndSet(place, seat, own) ? own : null;
  }

  T take() {
    Thread thread = Thread.currentThread();
    Seat<T> seat = seatOf(thread);
    T frame = seat == null ? null : seat.swap(null);
    if (frame != null) {
      return frame;
    }
    for (int i = 0; i < SHARED; i++) {
      int place = (thread.hashCode() + i) & (SHARED - 1);
      frame = shared.get(place);
      if (frame != null && shared.compareAndSet(place, frame, null)) {
        return frame;
      }
    }

    return maker.get();
  }

  void giveBack(T frame) {
    Thread thread = Thread.currentThread();
    Seat<T> seat = seatOf(thread);
    if (seat != null) {
      seat.swap(frame);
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
