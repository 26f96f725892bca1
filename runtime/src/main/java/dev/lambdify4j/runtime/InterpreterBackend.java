package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.interpret.Interpreter;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Availability;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Setting;
import dev.lambdify4j.spi.Settings;

/** The reference interpreter as a backend. It defines no classes, so it is always there. */
public final class InterpreterBackend implements Backend {
  @Override
  public String name() {
    return "interpreter";
  }

  @Override
  public int priority() {
    return 0;
  }

  @Override
  public Availability availability(Settings settings) {
    return Availability.available("the reference; defines no classes");
  }

  @Override
  public boolean supportsReproducible(Settings settings) {
    return true;
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    Interpreter interpreter = new Interpreter(kernel, settings.get(Setting.REPRODUCIBLE));
    return batch -> interpreter.run(batch.length(), new BatchMemory(batch));
  }

  private record BatchMemory(Batch batch) implements Interpreter.Memory {
    @Override
    public long input(int slot, int element) {
      return Storage.read(batch.input(slot), batch.inputOffset(slot) + element);
    }

    @Override
    public long load(int slot, long index) {
      boolean inside = index >= 0 && index < batch.tableLength(slot);
      return inside ? Storage.read(batch.table(slot), batch.tableOffset(slot) + (int) index) : 0;
    }

    @Override
    public void output(int slot, int element, long value) {
      Storage.write(batch.output(slot), batch.outputOffset(slot) + element, value);
    }

    @Override
    public void checkpoint() {
      batch.checkpoint();
    }
  }

  @Override
  public boolean supportsLoopExits(Settings settings) {
    return true;
  }
}
