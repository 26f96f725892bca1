package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.RowBatch;

/**
 * Runs a kernel of one stage that does the first pass of its folds itself. It needs no scratch, and
 * so no blocks. A batch's length must be a whole number of the stage's rounds.
 */
public final class JoiningKernel implements CompiledKernel {
  private final BlockOperator body;
  private final PortBinder ports;
  private final FramePool<BlockFrame> frames;

  public JoiningKernel(BlockOperator body, FrameLayout layout) {
    this.body = body;
    ports = new PortBinder(layout);
    frames = new FramePool<>(() -> new BlockFrame(layout, Routine.CHUNK));
  }

  @Override
  public void run(Batch batch) {
    end(runFirstRow(batch));
  }

  @Override
  public void runRows(RowBatch rows) {
    BlockFrame frame = runFirstRow(rows);
    for (int row = 1; row < rows.rowCount(); row++) {
      ports.nextRow(frame, rows, row, 0);
      body.run(frame, rows.length());
    }
    end(frame);
  }

  private BlockFrame runFirstRow(Batch batch) {
    BlockFrame frame = frames.take();
    ports.bind(frame, batch);
    body.run(frame, batch.length());
    return frame;
  }

  private void end(BlockFrame frame) {
    ports.unbind(frame);
    frames.giveBack(frame);
  }
}
