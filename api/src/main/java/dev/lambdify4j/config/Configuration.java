package dev.lambdify4j.config;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.Limits;
import dev.lambdify4j.runtime.EngineSettings;
import dev.lambdify4j.spi.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The settings of one engine, each from the strongest source that has it. */
public final class Configuration implements EngineSettings {
  public static final String AUTO = "auto";
  public static final Setting<String> BACKEND = Setting.of("backend", AUTO, name -> name);
  public static final Setting<Long> THREADS =
      Setting.number("threads", Runtime.getRuntime().availableProcessors(), 1, 4096);
  public static final Setting<Boolean> FAST_MATH = Setting.flag("fast-math", false);
  public static final Setting<Duration> DEADLINE =
      Setting.of("deadline", Duration.ZERO, Configuration::duration);

  private static final String PREFIX = "lambdify";
  private static final long LONGEST_DEADLINE_MILLIS = 1_000_000_000_000L;

  private final Map<String, String> texts = new HashMap<>();
  private final Limits limits;
  private final Duration deadline;
  private final boolean fastMath;
  private volatile boolean engineClosed;

  /**
   * Checks every key and value.
   *
   * @param sources weakest first
   * @param added the settings of the backends
   */
  public Configuration(List<SettingSource> sources, List<Setting<?>> added) {
    List<Setting<?>> known =
        new ArrayList<>(
            List.of(BACKEND, THREADS, Setting.TIERING, FAST_MATH, Setting.REPRODUCIBLE, DEADLINE));
    for (Limit limit : Limit.values()) {
      known.add(settingOf(limit));
    }
    known.addAll(added);
    for (SettingSource source : sources) {
      for (Map.Entry<String, String> value : source.values().entrySet()) {
        accept(source, value.getKey(), value.getValue().strip(), known);
      }
    }
    limits = texts.isEmpty() ? Limits.STANDARD : new Limits(limit -> get(settingOf(limit)));
    deadline = get(DEADLINE);
    fastMath = get(FAST_MATH) && !get(Setting.REPRODUCIBLE);
  }

  private static Setting<Long> settingOf(Limit limit) {
    return Setting.number(limit.key(), limit.standard(), 1, Integer.MAX_VALUE - 8);
  }

  private void accept(SettingSource source, String key, String text, List<Setting<?>> known) {
    String place = "'" + key + "' in " + source.name();
    String spelled = comparable(key);
    String wanted = spelled.startsWith(PREFIX) ? spelled.substring(PREFIX.length()) : spelled;
    for (Setting<?> setting : known) {
      if (comparable(setting.key()).equals(wanted)) {
        try {
          setting.parse(text);
        } catch (IllegalArgumentException wrong) {
          throw new FormulaException(
              ErrorKind.ARGUMENT,
              "the setting " + place + " cannot be '" + text + "': " + wrong.getMessage());
        }
        texts.put(setting.key(), text);
        return;
      }
    }
    String keys = known.stream().map(Setting::key).collect(Collectors.joining(", "));
    throw new FormulaException(
        ErrorKind.ARGUMENT, "unknown setting " + place + "; the settings are " + keys);
  }

  /** Makes {@code fast-math}, {@code fastMath} and {@code FAST_MATH} one key. */
  private static String comparable(String key) {
    return key.toLowerCase(Locale.ROOT).replace(".", "").replace("-", "").replace("_", "");
  }

  private static Duration duration(String text) {
    Matcher parts = Pattern.compile("(\\d{1,12}) ?(ms|s)").matcher(text);
    if (text.equals("none")) {
      return Duration.ZERO;
    }
    if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
      throw new IllegalArgumentException(
          "the values are none, and times above zero such as 250ms and 10s");
    }
    long millis = Long.parseLong(parts.group(1)) * (parts.group(2).equals("s") ? 1000 : 1);
    return Duration.ofMillis(Math.min(millis, LONGEST_DEADLINE_MILLIS));
  }

  @Override
  public <T> T get(Setting<T> setting) {
    String text = texts.get(setting.key());
    return text == null ? setting.defaultValue() : setting.parse(text);
  }

  public void markEngineClosed() {
    engineClosed = true;
  }

  @Override
  public boolean isEngineClosed() {
    return engineClosed;
  }

  @Override
  public Limits limits() {
    return limits;
  }

  @Override
  public Duration deadline() {
    return deadline;
  }

  @Override
  public boolean fastMath() {
    return fastMath;
  }
}
