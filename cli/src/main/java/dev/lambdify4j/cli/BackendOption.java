package dev.lambdify4j.cli;

import dev.lambdify4j.Engine;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.cli.io.Exit;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.core.FormulaException;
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
    return build(backend == null ? Lambdify.builder() : Lambdify.builder().backend(backend));
  }

  /** Returns an engine for work that evaluates nothing, and that no backend's absence may stop. */
  static Engine interpreter() {
    return build(Lambdify.builder().backend("interpreter"));
  }

  private static Engine build(Engine.Builder builder) {
    try {
      return builder.build();
    } catch (FormulaException fault) {
      throw Refusal.of(fault, Exit.USAGE);
    }
  }
}
