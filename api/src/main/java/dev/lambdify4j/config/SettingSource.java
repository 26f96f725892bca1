package dev.lambdify4j.config;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Keys and values as one place spells them. */
public record SettingSource(String name, Map<String, String> values) {
  private static final String FILE = "lambdify.properties";

  /** The launcher's own variable, which is no setting. */
  private static final String LAUNCHER_CLASSPATH = "LAMBDIFY_CLASSPATH";

  /** Returns the sources of this process, weakest first, with the builder's values last. */
  public static List<SettingSource> all(Map<String, String> builder, ClassLoader loader) {
    Map<String, String> environment = new TreeMap<>();
    for (Map.Entry<String, String> variable : System.getenv().entrySet()) {
      String key = variable.getKey();
      if (key.startsWith("LAMBDIFY_")
          && !key.equals(LAUNCHER_CLASSPATH)
          && !variable.getValue().isBlank()) {
        environment.put(key, variable.getValue());
      }
    }
    return List.of(
        new SettingSource(FILE, withPrefix(file(loader), "")),
        new SettingSource("the environment", environment),
        new SettingSource("the system properties", withPrefix(System.getProperties(), "lambdify.")),
        new SettingSource("the builder", builder));
  }

  private static Map<String, String> withPrefix(Properties properties, String prefix) {
    Map<String, String> values = new TreeMap<>();
    for (String key : properties.stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        values.put(key, properties.getProperty(key, ""));
      }
    }
    return values;
  }

  private static Properties file(ClassLoader loader) {
    Properties properties = new Properties();
    try (InputStream in = loader.getResourceAsStream(FILE)) {
      if (in != null) {
        byte[] bytes = in.readAllBytes();
        // Bytes from 0xFE up never occur in UTF-8: they start UTF-16's byte order mark.
        boolean utf16 = bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) >= 0xFE;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        properties.load(new StringReader(text.replace("\uFEFF", "")));
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "cannot read " + FILE + ": " + unreadable.getMessage(), unreadable);
    }
    return properties;
  }
}
