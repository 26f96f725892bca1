package dev.lambdify4j.runtime;

import java.util.Arrays;
import java.util.List;

/** Keeps what a stage reads from being overwritten before it is read. */
final class Aliasing {
  private Aliasing() {}

  /** Replaces, in the array, each view that an output may overlap by one that a new job fills. */
  static View[] separate(View[] read, View[] outputs, List<Job> copies) {
    for (int i = 0; i < read.length; i++) {
      for (View output : outputs) {
        if (Overlap.isPossible(read[i], output)) {
          read[i] = copyOf(read[i], copies);
        }
      }
    }
    return read;
  }

  /** Returns a new row-major array, and adds the job that copies a view to it. */
  static View copyOf(View source, List<Job> copies) {
    View copy = View.allocate(source.type(), source.shape());
    copies.add(control -> source.copyTo(copy));
    return copy;
  }

  /** Tells whether any output may lie in the same array as an input. */
  static boolean sharesArrays(Layout layout) {
    Object previous = layout;
    for (int output = layout.inputCount(); output < layout.operandCount(); output++) {
      Object array = layout.view(output).array();
      if (layout.view(output).isForeign()) {
        return true;
      }
      for (int input = 0; input < layout.inputCount() && array != previous; input++) {
        if (layout.view(input).array() == array || layout.view(input).isForeign()) {
          return true;
        }
      }
      previous = array;
    }
    return false;
  }

  /**
   * Makes a layout safe. An input that an output overwrites element for element only has to pass
   * through a buffer, and is marked so; one that overlaps in any other way is copied.
   */
  static Layout resolve(Layout layout, boolean[] buffered, List<Job> copies) {
    View[] inputs = new View[layout.inputCount()];
    View[] outputs = new View[layout.operandCount() - inputs.length];
    Arrays.setAll(outputs, slot -> layout.reshaped(inputs.length + slot));
    for (int input = 0; input < inputs.length; input++) {
      inputs[input] = layout.reshaped(input);
      for (int slot = 0; slot < outputs.length; slot++) {
        if (!Overlap.isPossible(inputs[input], outputs[slot])) {
          continue;
        }
        if (layout.coincide(input, inputs.length + slot)) {
          buffered[input] = true;
        } else {
          inputs[input] = copyOf(inputs[input], copies);
        }
      }
    }
    return Layout.of(layout.shape(), inputs, outputs);
  }
}
