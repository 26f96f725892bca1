package dev.lambdify4j;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.call.NameIndex;
import java.util.List;
import java.util.stream.Collectors;

/** The results of a {@link Call}. Each has the batch shape followed by its own core shape. */
public final class Outputs {
  private final NameIndex names;
  private final View[] values;

  Outputs(NameIndex names, View[] values) {
    this.names = names;
    this.values = values;
  }

  /** Returns the outputs' names, in order. */
  public List<String> names() {
    return names.names();
  }

  /** Returns an output by name. */
  public NdArray get(String name) {
    return get(names.indexOf(name));
  }

  /** Returns an output by its position, from 0. */
  public NdArray get(int index) {
    if (index < 0 || index >= values.length) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "there is no output " + index + "; " + names.listing());
    }
    return new NdArray(values[index]);
  }

  @Override
  public String toString() {
    return names().stream().map(name -> name + " = " + get(name)).collect(Collectors.joining("\n"));
  }
}
