package dev.lambdify4j.reducing;

import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.runtime.EngineSettings;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Resources;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Setting;
import java.time.Duration;

/** Settings without limits, for tests that call the runtime directly. */
record Contexts(Duration deadline) implements EngineSettings {
  static ExecutionContext of(Backend backend, int threads) {
    return new ExecutionContext(backend, new Contexts(Duration.ZERO), new Resources(threads));
  }

  @Override
  public Limits limits() {
    return new Limits(limit -> Long.MAX_VALUE);
  }

  @Override
  public boolean fastMath() {
    return false;
  }

  @Override
  public <T> T get(Setting<T> setting) {
    return setting.defaultValue();
  }
}
