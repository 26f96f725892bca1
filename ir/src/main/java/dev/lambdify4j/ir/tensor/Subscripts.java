package dev.lambdify4j.ir.tensor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * A label for each axis of a contraction's operands and result. The operands are multiplied, and
 * summed over each label that the result lacks.
 */
public record Subscripts(List<List<Integer>> inputs, List<Integer> output) {
  public static final String LETTERS = "ijklmnopqrstuvwxyzabcdefghIJKLMNOPQRSTUVWXYZABCDEFGH";

  public Subscripts {
    inputs = inputs.stream().map(List::copyOf).toList();
    output = List.copyOf(output);
  }

  /** Returns this with labels counted from 0 in order of first appearance. */
  public Subscripts normalised() {
    Map<Integer, Integer> order = new HashMap<>();
    inputs.forEach(term -> term.forEach(label -> order.putIfAbsent(label, order.size())));
    return new Subscripts(
        inputs.stream().map(term -> term.stream().map(order::get).toList()).toList(),
        output.stream().map(order::get).toList());
  }

  /** Returns the letter of a label; past the alphabet, its number in braces. */
  public static String letter(int label) {
    return label < LETTERS.length() ? LETTERS.substring(label, label + 1) : "{" + label + "}";
  }

  /** Spells labels, each as the function says. */
  public static String spell(List<Integer> labels, IntFunction<String> letter) {
    return labels.stream().map(letter::apply).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return inputs.stream()
        .map(term -> spell(term, Subscripts::letter))
        .collect(Collectors.joining(",", "", "->" + spell(output, Subscripts::letter)));
  }
}
