package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.runtime.View;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Strided elements whose axes have labels instead of an order. It is the same all along any label
 * that it lacks, so broadcasting and transposing cost nothing.
 *
 * @param strides by label; none is 0
 */
record Tensor(ElementType type, Object array, int offset, Map<Label, Integer> strides) {
  /**
   * An axis of one call.
   *
   * @param id a core axis's node id, or below 0 for a batch axis
   */
  record Label(int id, int extent) {}

  /** Gives a view's axes labels, which it broadcasts to. */
  static Tensor of(View view, List<Label> labels) {
    Map<Label, Integer> strides = new LinkedHashMap<>();
    for (int axis = 0; axis < view.rank(); axis++) {
      if (view.shape()[axis] > 1 && view.strides()[axis] != 0) {
        strides.put(labels.get(labels.size() - view.rank() + axis), view.strides()[axis]);
      }
    }
    return new Tensor(view.type(), view.array(), view.offset(), strides);
  }

  /** Returns 0 along every axis. It also stands for any array that has no elements. */
  static Tensor zero(ElementType type) {
    return of(View.allocate(type), List.of());
  }

  static int[] shape(List<Label> labels) {
    int[] shape = new int[labels.size()];
    for (int axis = 0; axis < shape.length; axis++) {
      shape[axis] = labels.get(axis).extent();
    }
    return shape;
  }

  static double volume(Collection<Label> labels) {
    double volume = 1;
    for (Label label : labels) {
      volume *= label.extent();
    }
    return volume;
  }

  /** Returns the labels of several tensors, ordered to suit the memory of the largest. */
  static List<Label> labelsOf(Collection<Tensor> tensors) {
    List<Tensor> largestFirst = new ArrayList<>(tensors);
    largestFirst.sort(Comparator.comparingDouble(tensor -> -volume(tensor.strides.keySet())));
    List<Label> all = new ArrayList<>();
    for (Tensor tensor : largestFirst) {
      all.addAll(0, without(tensor.labels(), all));
    }
    return all;
  }

  static List<Label> without(List<Label> labels, Collection<Label> dropped) {
    List<Label> rest = new ArrayList<>(labels);
    rest.removeAll(dropped);
    return rest;
  }

  static List<Label> joined(List<Label> first, List<Label> second) {
    List<Label> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** Returns the labels, from the longest stride to the shortest. */
  List<Label> labels() {
    List<Label> labels = new ArrayList<>(strides.keySet());
    labels.sort(Comparator.comparingInt(label -> -Math.abs(stride(label))));
    return labels;
  }

  boolean has(Label label) {
    return strides.containsKey(label);
  }

  int stride(Label label) {
    return strides.getOrDefault(label, 0);
  }

  /** Returns the elements along these labels, at position 0 of any other. */
  View along(List<Label> labels) {
    int[] steps = new int[labels.size()];
    for (int axis = 0; axis < steps.length; axis++) {
      steps[axis] = stride(labels.get(axis));
    }
    return new View(type, array, offset, shape(labels), steps);
  }

  /** Keeps the positions from {@code start} on of one label, under a label of that length. */
  Tensor part(Label whole, int start, Label piece) {
    if (!has(whole)) {
      return this;
    }
    Map<Label, Integer> renamed = new LinkedHashMap<>(strides);
    renamed.remove(whole);
    if (piece.extent() > 1) {
      renamed.put(piece, stride(whole));
    }
    return new Tensor(type, array, offset + start * stride(whole), renamed);
  }

  /** Returns the real (0) or imaginary (1) parts of complex elements. */
  Tensor component(int component) {
    return new Tensor(ElementType.F64, array, offset + component, strides);
  }

  /** Returns the real tensors that this consists of. */
  List<Tensor> components() {
    return type == ElementType.C128 ? List.of(component(0), component(1)) : List.of(this);
  }

  Tensor movedTo(int address) {
    return new Tensor(type, array, address, strides);
  }
}
