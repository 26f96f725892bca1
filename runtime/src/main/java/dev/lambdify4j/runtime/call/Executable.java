package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.ResultTypes;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.Arguments;
import dev.lambdify4j.runtime.Evaluator;
import dev.lambdify4j.runtime.ExecutionContext;
import dev.lambdify4j.runtime.Extents;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.ForeignArray;
import dev.lambdify4j.runtime.Overlap;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Evaluators;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A source-level program on its backend: completes and checks the views of a call, and runs it. */
public final class Executable {
  /** What {@code explain} assumes of an axis whose size it was not given. */
  private static final int TYPICAL_EXTENT = 1000;

  private final Program program;
  private final ExecutionContext context;
  private final Evaluator evaluator;
  private final List<Revision> revisions;
  private final ElementType[] outputTypes;
  private final @Nullable View[] defaults;

  /** The program as it was after something rewrote it, for {@code explain}. */
  public record Revision(String after, Program program) {}

  /** Compiles the last revision of a source-level program, or refuses it if the backend does. */
  public Executable(List<Revision> revisions, ExecutionContext context) {
    this.revisions = revisions;
    this.context = context;
    program = revisions.get(revisions.size() - 1).program();
    evaluator = Evaluators.of(program, context);
    outputTypes = new ElementType[program.outputs().size()];
    for (int i = 0; i < outputTypes.length; i++) {
      outputTypes[i] = ResultTypes.of(program.outputs().get(i).node()).element();
    }
    defaults = Defaults.of(revisions.get(0).program(), context);
  }

  static int[] coreShapeOf(Node parameter, int namedExtent) {
    return parameter.type().shape().stream()
        .mapToInt(size -> size instanceof Dimension.Fixed fixed ? fixed.size() : namedExtent)
        .toArray();
  }

  /** Returns the source-level program after the extensions' passes. */
  public Program program() {
    return program;
  }

  /** See {@link Evaluator#scalarKernel}. */
  public Optional<Kernel> scalarKernel() {
    return evaluator.scalarKernel();
  }

  public ExecutionContext context() {
    return context;
  }

  @Nullable View[] defaults() {
    return defaults;
  }

  public @Nullable View defaultOf(int parameter) {
    return defaults[parameter];
  }

  /** Evaluates a call once. */
  public View[] evaluate(@Nullable View[] given, @Nullable View[] targets) {
    PreparedCall call = prepare(given, targets);
    call.run();
    return call.outputs();
  }

  /**
   * Checks and plans a call, and changes neither array.
   *
   * @param given the arguments by position; those that are null or left off take their defaults
   * @param targets for each output where it goes, or null for a new array
   */
  public PreparedCall prepare(@Nullable View[] given, @Nullable View[] targets) {
    try {
      context.requireOpen();
      Arguments arguments =
          new Arguments(program.parameters(), completed(program, defaults, given));
      View[] outputs = new View[outputTypes.length];
      boolean repeatable = !arguments.hasConverted();
      for (int i = 0; i < outputs.length; i++) {
        int[] shape =
            Extents.concatenate(arguments.batchShape(), evaluator.coreShape(i, arguments.sizes()));
        View target = targets[i];
        repeatable &= target != null;
        outputs[i] =
            target == null
                ? context.allocate(outputTypes[i], shape)
                : checked(i, target, shape, targets);
      }
      return new PreparedCall(context, evaluator.prepare(arguments, outputs), outputs, repeatable);
    } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
      throw Faults.reported(thrown);
    }
  }

  /** Returns one view for each parameter: its argument, or else its default. */
  static View[] completed(Program program, @Nullable View[] defaults, @Nullable View[] given) {
    if (given.length > defaults.length) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          given.length + " arguments were given, but " + NameIndex.ofParameters(program).listing());
    }
    View[] views = new View[defaults.length];
    for (int i = 0; i < views.length; i++) {
      View view = i < given.length && given[i] != null ? given[i] : defaults[i];
      if (view == null) {
        throw new FormulaException(
            ErrorKind.ARGUMENT,
            "no value was given for '"
                + program.parameters().get(i).name()
                + "'; "
                + NameIndex.ofParameters(program).listing());
      }
      views[i] = view;
    }
    return views;
  }

  private View checked(int output, View target, int[] shape, @Nullable View[] targets) {
    if (target.type() != outputTypes[output]) {
      throw badTarget(
          ErrorKind.ARGUMENT,
          output,
          "holds " + target.type() + ", but the output is " + outputTypes[output]);
    }
    if (!Arrays.equals(target.shape(), shape)) {
      // A plain Java array has no shape of its own to disagree with.
      if (target.rank() == 1 && target.isContiguous() && target.size() == Extents.size(shape)) {
        return checked(output, target.reshape(shape), shape, targets);
      }
      throw badTarget(
          ErrorKind.SHAPE,
          output,
          "has shape "
              + Extents.format(target.shape())
              + ", but the output has "
              + Extents.format(shape));
    }
    if (ForeignArray.isReadOnly(target)) {
      throw badTarget(ErrorKind.ARGUMENT, output, "is a read-only buffer");
    }
    if (Overlap.existsWithin(target)) {
      throw badTarget(ErrorKind.ARGUMENT, output, "repeats elements, as a broadcast view does");
    }
    for (int earlier = 0; earlier < output; earlier++) {
      View other = targets[earlier];
      if (other != null && Overlap.exists(other, target)) {
        throw badTarget(
            ErrorKind.ARGUMENT,
            output,
            "overlaps that for '" + program.outputs().get(earlier).name() + "'");
      }
    }
    return target;
  }

  private FormulaException badTarget(ErrorKind kind, int output, String why) {
    return new FormulaException(
        kind, "the array for output '" + program.outputs().get(output).name() + "' " + why);
  }

  /** Returns every stage of the compilation. A missing argument stands for a long array. */
  public String explain(@Nullable View[] given) {
    boolean anyBatch = Arrays.stream(given).anyMatch(view -> view != null && view.rank() > 0);
    View[] views = new View[defaults.length];
    for (int i = 0; i < views.length; i++) {
      Node parameter = program.parameters().get(i);
      View view = given[i] != null ? given[i] : defaults[i];
      int[] batch =
          anyBatch || parameter.type().rank() > 0 ? new int[0] : new int[] {TYPICAL_EXTENT};
      // Nothing runs, so a stand-in needs a shape and no elements.
      views[i] =
          view != null
              ? view
              : View.of(
                  parameter.element(),
                  new boolean[0],
                  Extents.concatenate(batch, coreShapeOf(parameter, TYPICAL_EXTENT)));
    }
    StringBuilder text = new StringBuilder();
    BiConsumer<String, String> section =
        (title, body) -> text.append(("== " + title + "\n" + body).stripTrailing()).append("\n\n");
    revisions.forEach(
        revision -> section.accept("after " + revision.after(), revision.program().toString()));
    evaluator.explain(new Arguments(program.parameters(), views), section);
    return text + "== backend\n" + context.backend().name() + "\n";
  }
}
