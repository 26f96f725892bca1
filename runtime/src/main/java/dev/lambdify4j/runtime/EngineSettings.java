package dev.lambdify4j.runtime;

import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.spi.Settings;
import java.time.Duration;

/** An engine's settings, with those that the runtime itself obeys. */
public interface EngineSettings extends Settings {
  Limits limits();

  /** Returns how long one call may take, or zero for no limit. */
  Duration deadline();

  boolean fastMath();
}
