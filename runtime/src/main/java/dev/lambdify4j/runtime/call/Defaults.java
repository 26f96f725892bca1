package dev.lambdify4j.runtime.call;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Named;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.runtime.Conversion;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.InterpreterBackend;
import dev.lambdify4j.runtime.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Computes the default values of a program's parameters. */
final class Defaults {
  private Defaults() {}

  /** Returns the default of each parameter, or null where it has none. */
  static @Nullable View[] of(Program source, ExecutionContext context) {
    @Nullable View[] values = new View[source.parameters().size()];
    if (source.defaults().isEmpty()) {
      return values;
    }
    List<Named> expressions =
        source.defaults().entrySet().stream()
            .map(entry -> new Named(entry.getKey(), entry.getValue()))
            .toList();
    Program constants = new Program(Graph.extending(source), List.of(), expressions);
    View[] computed =
        new Executable(
                List.of(new Executable.Revision("parsing", constants)),
                context.on(new InterpreterBackend()))
            .evaluate(new View[0], new View[expressions.size()]);
    NameIndex names = new NameIndex("default", expressions.stream().map(Named::name).toList());
    for (int i = 0; i < values.length; i++) {
      Node parameter = source.parameters().get(i);
      if (source.defaults().containsKey(parameter.name())) {
        View value =
            Conversion.convert(
                computed[names.indexOf(parameter.name())],
                parameter.element(),
                "the default of '" + parameter.name() + "'");
        values[i] =
            value.rank() == 0 && !parameter.type().isUnranked()
                ? value.broadcastTo(Executable.coreShapeOf(parameter, 1))
                : value;
      }
    }
    return values;
  }
}
