package dev.lambdify4j;

import dev.lambdify4j.engine.Executable;
import dev.lambdify4j.engine.NameIndex;
import dev.lambdify4j.runtime.Faults;
import dev.lambdify4j.runtime.View;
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
 */
public final class Call {
  private final Executable executable;
  private final NameIndex parameterNames;
  private final NameIndex outputNames;
  private final @Nullable View[] arguments;
  private final @Nullable View[] targets;

  Call(Executable executable, NameIndex parameterNames, NameIndex outputNames) {
    this.executable = executable;
    this.parameterNames = parameterNames;
    this.outputNames = outputNames;
    arguments = new View[parameterNames.names().size()];
    targets = new View[outputNames.names().size()];
  }

  /** Gives a parameter one value for all elements. */
  public Call with(String parameter, double value) {
    return with(parameter, NdArray.scalar(value));
  }

  /** Gives a parameter one integer for all elements. */
  public Call with(String parameter, long value) {
    return with(parameter, NdArray.scalar(value));
  }

  /** Gives a parameter an array with one axis. */
  public Call with(String parameter, double[] values) {
    return with(parameter, NdArray.wrap(values));
  }

  /** Gives a parameter an array whose last axes are its core shape. */
  public Call with(String parameter, NdArray values) {
    arguments[parameterNames.indexOf(parameter)] = values.view();
    return this;
  }

  /** Writes an {@code f64} output into an array of exactly its size, in row-major order. */
  public Call into(String output, double[] target) {
    return into(output, NdArray.wrap(target));
  }

  /**
   * Writes an output into an array of its type and shape. The array may have any strides and may
   * overlap the arguments. If the evaluation fails, it may be partly written.
   */
  public Call into(String output, NdArray target) {
    targets[outputNames.indexOf(output)] = target.view();
    return this;
  }

  /** Computes all outputs. Parameters that were not given take their defaults. */
  public Outputs evaluate() {
    return new Outputs(outputNames, executable.evaluate(arguments, targets));
  }

  /** Returns {@link Formula#explain} for the shapes of the arguments given so far. */
  public String explain() {
    return Faults.guarded(() -> executable.explain(arguments));
  }
}
