package dev.lambdify4j.spi;

/** An engine's configuration, already checked. lambdify4j alone implements this. */
public interface Settings {
  /** Returns a setting's configured value, or its default. */
  <T> T get(Setting<T> setting);

  /**
   * Tells whether the engine has been closed, so that a backend can stop background work for it.
   */
  default boolean isEngineClosed() {
    return false;
  }
}
