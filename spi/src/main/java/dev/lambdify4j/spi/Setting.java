package dev.lambdify4j.spi;

import java.util.function.Function;

/**
 * A configuration key with its default and its parser. The key {@code opencl.device} is the system
 * property {@code lambdify.opencl.device} and the environment's {@code LAMBDIFY_OPENCL_DEVICE}.
 *
 * <pre>{@code
 * static final Setting<Long> LANES = Setting.number("mine.lanes", 4, 1, 64);
 *
 * public List<Setting<?>> settings() { return List.of(LANES); }
 *
 * public CompiledKernel compile(Kernel kernel, Settings settings) {
 *   return translate(kernel, settings.get(LANES));
 * }
 * }</pre>
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  /** Whether a backend may start on slower code until its fast code is warm. */
  public static final Setting<Boolean> TIERING = flag("tiering", true);

  /**
   * Whether one formula and one input must give the same bits on every backend and JVM. A backend
   * need read this only if it {@linkplain Backend#supportsReproducible says so}.
   */
  public static final Setting<Boolean> REPRODUCIBLE = flag("reproducible", false);

  private final String key;
  private final T defaultValue;
  private final Function<String, T> parser;

  private Setting(String key, T defaultValue, Function<String, T> parser) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.parser = parser;
  }

  /**
   * Returns a setting of any type.
   *
   * @param parser throws an {@link IllegalArgumentException} that says which values it takes
   */
  public static <T> Setting<T> of(String key, T defaultValue, Function<String, T> parser) {
    return new Setting<>(key, defaultValue, parser);
  }

  /** Returns a setting that is {@code true} or {@code false}. */
  public static Setting<Boolean> flag(String key, boolean defaultValue) {
    return of(
        key,
        defaultValue,
        text -> {
          if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException("the values are true and false");
          }
          return Boolean.valueOf(text);
        });
  }

  /** Returns a setting that is a whole number between two inclusive bounds. */
  public static Setting<Long> number(String key, long defaultValue, long least, long most) {
    String expected = "the values are whole numbers from " + least + " to " + most;
    return of(
        key,
        defaultValue,
        text -> {
          long value;
          try {
            value = Long.parseLong(text.replace("_", ""));
          } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(expected, notANumber);
          }
          if (value < least || value > most) {
            throw new IllegalArgumentException(expected);
          }
          return value;
        });
  }

  /** Returns the key, without the prefix {@code lambdify.}. */
  public String key() {
    return key;
  }

  /** Returns the value when nothing is configured. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns the value that a text stands for. */
  public T parse(String text) {
    return parser.apply(text);
  }
}
