package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;
import java.util.List;

/** Runs a kernel's steps over a batch, block by block. */
public final class BlockKernel implements CompiledKernel {
  private static final int FEWEST_ROWS_THAT_REPAY_A_COPY = 12;

  private static final int FIRST_BLOCK_LENGTH = 48;
  private static final int SHORT_BLOCKS = 4096;

  private final BlockOperator body;
  private final FrameLayout layout;
  private final PortBinder ports;
  private final int lanes;
  private final int blockLength;
  private final long cost;
  private final boolean pure;
  private final Aligner[] aligners;

  private final FramePool<BlockFrame> frames;

  /** Threads count without locking. A lost update can only cost time. */
  private int shortBlocksLeft;

  /**
   * Makes a kernel of planned steps.
   *
   * @param lanes the most elements that any step takes at once
   */
  public BlockKernel(
      Kernel kernel, BlockOperator body, FrameLayout layout, int lanes, List<Aligner> aligners) {
    this.body = body;
    this.layout = layout;
    this.lanes = lanes;
    this.aligners = aligners.toArray(Aligner[]::new);
    ports = new PortBinder(layout);
    blockLength = layout.blockLength();
    frames = new FramePool<>(() -> new BlockFrame(layout, blockLength));
    cost = kernel.blocks().stream().mapToLong(Block::cost).sum();
    shortBlocksLeft = layout.separatesBlocks() ? SHORT_BLOCKS : 0;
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

  @Override
  public void runRows(RowBatch rows) {
    BlockFrame frame = begin(rows);
    int length = rows.length();
    if (pure && length >= lanes && length <= blockLength) {
      runShortRows(frame, rows);
    } else {
      for (int left = rows.rowCount(); left > 0; left--) {
        runBlocks(frame, rows);
        rows.nextRow();
      }
    }
    end(frame);
  }

  /** Binds the frame once, since that would take as long as a short row does. */
  private void runShortRows(BlockFrame frame, RowBatch rows) {
    int length = rows.length();
    int whole = length & -lanes;
    int tail = whole < length ? length - lanes : 0;
    ports.bind(frame, rows);
    frame.align(aligners);
    if (rows.rowCount() >= FEWEST_ROWS_THAT_REPAY_A_COPY) {
      ports.copySharedRows(frame, rows, length);
    }
    for (int row = 0, count = rows.rowCount(); row < count; row++) {
      if (row > 0) {
        ports.nextRow(frame, rows, row, tail);
      }
      body.run(frame, whole);
      if (tail > 0) {
        ports.advance(frame, tail);
        body.run(frame, lanes);
      }
    }
    frame.charge(cost * length * rows.rowCount());
  }

  /** Returns how many of the first elements are right: all, unless the steps are speculative. */
  int runUntilSurprised(Batch batch) {
    BlockFrame frame = begin(batch);
    int reached = runBlocks(frame, batch);
    end(frame);
    return reached;
  }

  private BlockFrame begin(Batch batch) {
    BlockFrame frame = frames.take();
    frame.batch = batch;
    frame.surprised = false;
    return frame;
  }

  /** A failure drops the frame instead, since it may have left slots swapped. */
  private void end(BlockFrame frame) {
    ports.unbind(frame);
    frame.batch = null;
    frames.giveBack(frame);
  }

  /**
   * HotSpot compiles a method whose loop is long twice: for the call that is running, and for the
   * next. Short blocks at first make it see many calls early, and compile once.
   */
  private int nextBlockLength() {
    if (shortBlocksLeft <= 0) {
      return blockLength;
    }
    shortBlocksLeft--;
    return Math.min(FIRST_BLOCK_LENGTH, blockLength);
  }

  private int runBlocks(BlockFrame frame, Batch batch) {
    ports.bind(frame, batch);
    int length = batch.length();
    int whole = length & -lanes;
    // Where the slots point, which stays behind until another run needs them moved.
    int at = 0;
    for (int done = 0, count; done < whole; done += count) {
      if (done > 0) {
        ports.advance(frame, done - at);
        at = done;
      }
      count = Math.min(nextBlockLength(), whole - done);
      frame.align(aligners);
      body.run(frame, count);
      if (frame.surprised) {
        return done;
      }
      frame.charge(cost * count);
    }
    if (whole < length && pure && whole > 0) {
      // Outputs overlap no input, so the last vector may compute some elements a second time.
      ports.advance(frame, length - lanes - at);
      body.run(frame, lanes);
    } else if (whole < length) {
      ports.advance(frame, whole - at);
      ports.runPadded(frame, body, batch, whole, length - whole);
    }
    return frame.surprised ? Math.max(0, length - lanes) : length;
  }
}
