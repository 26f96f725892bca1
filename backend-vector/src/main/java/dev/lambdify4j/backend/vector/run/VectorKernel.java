package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Routine;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Runs a kernel's steps over a batch, block by block. */
public final class VectorKernel implements CompiledKernel {
  private static final int IDLE_FRAMES =
      2 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());

  /** A multiple of every block length. */
  private static final int TOUCHED_AHEAD = 8 * Routine.LONGEST_RUN;

  private final Step body;
  private final FrameLayout layout;
  private final Ports ports;
  private final int lanes;
  private final int blockLength;
  private final long cost;
  private final boolean pure;
  private final List<Aligner> aligners;

  /** A run takes its frame out, so a user's function may call the formula that called it. */
  private final AtomicReferenceArray<Frame> idle = new AtomicReferenceArray<>(IDLE_FRAMES);

  /**
   * Makes a kernel of planned steps.
   *
   * @param lanes the most elements that any step takes at once
   */
  public VectorKernel(
      Kernel kernel, Step body, FrameLayout layout, int lanes, List<Aligner> aligners) {
    this.body = body;
    this.layout = layout;
    this.lanes = lanes;
    this.aligners = aligners;
    ports = new Ports(layout);
    blockLength = layout.blockLength();
    cost = kernel.blocks().stream().mapToLong(Block::cost).sum();
    pure = kernel.blocks().stream().noneMatch(Block::hasEffects);
  }

  int blockLength() {
    return blockLength;
  }

  Batch range(Batch batch, int start, int length) {
    return length == batch.length() ? batch : new Range(batch, layout, start, length);
  }

  @Override
  public void run(Batch batch) {
    runUntilSurprised(batch);
  }

  /** Returns how many of the first elements are right: all, unless the steps are speculative. */
  int runUntilSurprised(Batch batch) {
    int home = Thread.currentThread().hashCode();
    Frame frame = take(home);
    frame.batch = batch;
    frame.surprised = false;
    ports.bind(frame, batch);
    int reached = runBlocks(frame, batch);
    // A failure drops the frame instead, since it may have left slots swapped.
    ports.unbind(frame);
    frame.batch = null;
    giveBack(frame, home);
    return reached;
  }

  private int runBlocks(Frame frame, Batch batch) {
    int length = batch.length();
    int whole = length & -lanes;
    for (int done = 0, count; done < whole; done += count) {
      count = Math.min(blockLength, whole - done);
      if (done % TOUCHED_AHEAD == 0) {
        frame.align(aligners);
        if (whole - done > Routine.LONGEST_RUN) {
          frame.charge(ports.touchPages(frame, Math.min(TOUCHED_AHEAD, whole - done)) & 1);
        }
      }
      body.run(frame, count);
      if (frame.surprised) {
        return done;
      }
      ports.advance(frame, count);
      frame.charge(cost * count);
    }
    if (whole < length && pure && whole > 0) {
      // Outputs overlap no input, so the last vector may compute some elements a second time.
      ports.advance(frame, length - whole - lanes);
      body.run(frame, lanes);
    } else if (whole < length) {
      ports.runPadded(frame, body, batch, whole, length - whole);
    }
    return frame.surprised ? Math.max(0, length - lanes) : length;
  }

  private Frame take(int home) {
    for (int i = 0; i < IDLE_FRAMES; i++) {
      int place = (home + i) & (IDLE_FRAMES - 1);
      Frame frame = idle.get(place);
      if (frame != null && idle.compareAndSet(place, frame, null)) {
        return frame;
      }
    }
    return new Frame(layout, blockLength);
  }

  private void giveBack(Frame frame, int home) {
    for (int i = 0; i < IDLE_FRAMES; i++) {
      int place = (home + i) & (IDLE_FRAMES - 1);
      if (idle.get(place) == null) {
        // A race here only loses a frame.
        idle.lazySet(place, frame);
        return;
      }
    }
  }
}
