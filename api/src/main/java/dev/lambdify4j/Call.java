package dev.lambdify4j;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.call.Executables;
import dev.lambdify4j.runtime.call.NameIndex;
import dev.lambdify4j.runtime.call.PreparedCall;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a call, by name. It can be changed and evaluated again, by one thread at a time.
 *
 * <pre>{@code
 * Outputs r = rotation.call().with("x", xs).with("y", ys).into("x'", xs).evaluate();
 * NdArray y = r.get("y'");
 * }</pre>
 *
 * <p>Arrays are read when the call is evaluated, and are not copied if they have the parameter's
 * type. Others are converted: a real may be rounded, but 1.5 is refused as an {@code i64}.
 *
 * <p>Evaluating again skips all checks and planning if every output has an array, no argument needs
 * converting, and only the elements of arrays or the numbers for {@code f64} parameters have
 * changed.
 */
public final class Call {
  private final Executables executables;
  private final NameIndex parameterNames;
  private final NameIndex outputNames;
  private final @Nullable View[] arguments;
  private final @Nullable View[] targets;

  private record Prepared(PreparedCall call, Outputs outputs) {}

  /** The checks and the plan of the last evaluation, while they hold for the next. */
  private @Nullable Prepared prepared;

  /** Whether an evaluation is under way, from which a user's function may have come back here. */
  private boolean running;

  /** For each parameter whose argument is a number, the array that holds it, or else null. */
  private final double[][] numbers;

  Call(Executables executables, NameIndex parameterNames, NameIndex outputNames) {
    this.executables = executables;
    this.parameterNames = parameterNames;
    this.outputNames = outputNames;
    arguments = new View[parameterNames.names().size()];
    targets = new View[outputNames.names().size()];
    numbers = new double[arguments.length][];
  }

  /** Gives a parameter one value for all elements. */
  public Call with(String parameter, double value) {
    int index = parameterNames.indexOf(parameter);
    double[] number = numbers[index];
    if (number == null || running) {
      number = new double[1];
      set(index, View.of(ElementType.F64, number));
      numbers[index] = number;
    }
    number[0] = value;
    return this;
  }

  /** Gives a parameter one integer for all elements. */
  public Call with(String parameter, long value) {
    return executables.source().parameters().get(parameterNames.indexOf(parameter)).element()
            == ElementType.F64
        ? with(parameter, (double) value)
        : with(parameter, NdArray.scalar(value));
  }

  /** Gives a parameter an array with one axis. */
  public Call with(String parameter, double[] values) {
    if (values == null) {
      throw NdArray.missing("the argument for '" + parameter + "'");
    }
    return with(parameter, NdArray.wrap(values));
  }

  /** Gives a parameter an array whose last axes are its core shape, or a whole array. */
  public Call with(String parameter, NdArray values) {
    if (values == null) {
      throw NdArray.missing("the argument for '" + parameter + "'");
    }
    set(parameterNames.indexOf(parameter), values.view());
    return this;
  }

  private void set(int parameter, View argument) {
    arguments[parameter] = argument;
    numbers[parameter] = null;
    prepared = null;
  }

  /** Writes an {@code f64} output into an array of exactly its size, in row-major order. */
  public Call into(String output, double[] target) {
    if (target == null) {
      throw NdArray.missing("the target for '" + output + "'");
    }
    return into(output, NdArray.wrap(target));
  }

  /**
   * Writes an output into an array of its type and shape. The array may have any strides and may
   * overlap the arguments. If the evaluation fails, it may be partly written.
   */
  public Call into(String output, NdArray target) {
    if (target == null) {
      throw NdArray.missing("the target for '" + output + "'");
    }
    targets[outputNames.indexOf(output)] = target.view();
    prepared = null;
    return this;
  }

  /** Computes all outputs. Parameters that were not given take their defaults. */
  public Outputs evaluate() {
    boolean nested = running;
    Prepared current = prepared;
    if (current == null || nested) {
      PreparedCall call = executables.forArguments(arguments).prepare(arguments, targets);
      current = new Prepared(call, new Outputs(outputNames, call.outputs()));
      prepared = call.isRepeatable() ? current : null;
    }
    running = true;
    try {
      current.call().run();
    } finally {
      running = nested;
    }
    return current.outputs();
  }

  /** Returns {@link Formula#explain} for the shapes of the arguments given so far. */
  public String explain() {
    return Faults.guarded(() -> executables.explain(arguments));
  }
}
