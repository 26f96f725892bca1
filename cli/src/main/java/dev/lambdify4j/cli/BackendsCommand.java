package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.cli.io.Streams;
import dev.lambdify4j.spi.Availability;
import java.io.IOException;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(
    name = "backends",
    description = "List the backends, each as available or with the reason why not.")
final class BackendsCommand implements Subcommand {
  @Override
  public void run(Streams streams) throws IOException {
    try (Engine engine = BackendOption.interpreter()) {
      Map<String, Availability> backends = engine.backends();
      int width = backends.keySet().stream().mapToInt(String::length).max().orElse(0);
      for (Map.Entry<String, Availability> backend : backends.entrySet()) {
        String name = backend.getKey();
        streams.println(name + " ".repeat(width - name.length() + 2) + backend.getValue());
      }
      for (String problem : engine.extensionProblems()) {
        streams.println("not loaded: " + problem);
      }
    }
  }
}
