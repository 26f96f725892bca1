package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.spi.Batch;

/** Some of the elements of a batch. */
record Range(Batch whole, FrameLayout layout, int start, int length) implements Batch {
  private int shift(Access access) {
    return access.form() == Access.Form.UNIFORM ? 0 : start * access.step();
  }

  @Override
  public Object input(int slot) {
    return whole.input(slot);
  }

  @Override
  public int inputOffset(int slot) {
    return whole.inputOffset(slot) + shift(layout.input(slot));
  }

  @Override
  public Object output(int slot) {
    return whole.output(slot);
  }

  @Override
  public int outputOffset(int slot) {
    return whole.outputOffset(slot) + shift(layout.output(slot));
  }

  @Override
  public Object table(int slot) {
    return whole.table(slot);
  }

  @Override
  public int tableOffset(int slot) {
    return whole.tableOffset(slot);
  }

  @Override
  public int tableLength(int slot) {
    return whole.tableLength(slot);
  }

  @Override
  public void checkpoint() {
    whole.checkpoint();
  }
}
