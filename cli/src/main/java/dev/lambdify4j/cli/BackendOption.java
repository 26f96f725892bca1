package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of engine, for the commands that evaluate. */
final class BackendOption {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "auto, or one that 'lambdify backends' lists.")
  private @Nullable String backend;

  Engine engine() {
    Engine.Builder builder = Lambdify.builder();
    return Refusal.blaming(
        Exit.USAGE, (backend == null ? builder : builder.backend(backend))::build);
  }

  /** Returns an engine for work that evaluates nothing, and that no backend's absence may stop. */
  static Engine interpreter() {
    return Refusal.blaming(Exit.USAGE, Lambdify.builder().backend("interpreter")::build);
  }
}
