package dev.lambdify4j.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.spi.Setting;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  private static Configuration from(
      String source, Map<String, String> values, Setting<?>... added) {
    return new Configuration(List.of(new SettingSource(source, values)), List.of(added));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void theBuilderBeatsSystemPropertiesWhichBeatTheFile(String encoding, @TempDir Path folder)
      throws IOException {
    String text = "\uFEFFlambdify.threads = 5 \r\ndeadline=2s\r\nlimit.nesting=7\r\n";
    Files.write(folder.resolve("lambdify.properties"), text.getBytes(encoding));
    System.setProperty("lambdify.deadline", "3s");
    System.setProperty("lambdify.limit.nesting", "8");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      List<SettingSource> sources = SettingSource.all(Map.of("limit.nesting", "9"), loader);
      assertThat(sources)
          .extracting(SettingSource::name)
          .containsExactly(
              "lambdify.properties", "the environment", "the system properties", "the builder");
      Configuration configuration = new Configuration(sources, List.of());
      assertThat(configuration.get(Configuration.THREADS)).isEqualTo(5);
      assertThat(configuration.deadline()).isEqualTo(Duration.ofSeconds(3));
      assertThat(configuration.limits().get(Limit.NESTING)).isEqualTo(9);
    } finally {
      System.clearProperty("lambdify.deadline");
      System.clearProperty("lambdify.limit.nesting");
    }
  }

  @Test
  void environmentSpellingsReachBackendSettings() {
    Setting<String> device = Setting.of("opencl.device", "", text -> text);
    Configuration configuration =
        from(
            "the environment",
            Map.of("LAMBDIFY_OPENCL_DEVICE", "gpu", "LAMBDIFY_FAST_MATH", "TRUE"),
            device);
    assertThat(configuration.get(device)).isEqualTo("gpu");
    assertThat(configuration.fastMath()).isTrue();
  }

  @Test
  void anUnknownKeyOrValueListsTheKnownOnes() {
    assertThatThrownBy(() -> from("the environment", Map.of("LAMBDIFY_THREAD", "2")))
        .hasMessageContainingAll(
            "'LAMBDIFY_THREAD' in the environment", "backend, threads, tiering");
    assertThatThrownBy(() -> from("the builder", Map.of("tiering", "off")))
        .hasMessageContainingAll("'off'", "true and false");
    assertThatThrownBy(() -> from("the builder", Map.of("threads", "0")))
        .hasMessageContaining("from 1 to");
    assertThatThrownBy(() -> from("the builder", Map.of("deadline", "5")))
        .hasMessageContaining("250ms");
  }
}
