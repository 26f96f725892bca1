package dev.lambdify4j.ir.tensor;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * NumPy's subscripts as they are written, with the output made explicit. In each term a single
 * {@code .} stands for the ellipsis.
 */
public record EinsumText(List<String> inputs, String output) {
  private static final int FIRST_ELLIPSIS_LABEL = 'z' + 1;
  private static final int LONGEST_QUOTED = 80;

  /** Reads subscripts, and refuses those that NumPy refuses whatever the operands. */
  public static EinsumText parse(String text) {
    String[] sides = text.replace(" ", "").split("->", -1);
    if (sides.length > 2) {
      throw refusal(text, "'->' stands twice");
    }
    List<String> inputs = new ArrayList<>();
    for (String written : sides[0].split(",", -1)) {
      inputs.add(term(text, written));
    }
    String all = String.join("", inputs);
    String output = sides.length == 2 ? term(text, sides[1]) : implicitOutput(all);
    for (int i = 0; i < output.length(); i++) {
      char letter = output.charAt(i);
      if (letter != '.' && all.indexOf(letter) < 0) {
        throw refusal(text, "the output has the subscript '" + letter + "', which no operand has");
      }
      if (output.indexOf(letter) < i) {
        throw refusal(text, "the output has the subscript '" + letter + "' twice");
      }
    }
    return new EinsumText(List.copyOf(inputs), output);
  }

  private static String term(String text, String written) {
    int ellipsis = written.indexOf("...");
    String letters =
        ellipsis < 0 ? written : written.substring(0, ellipsis) + written.substring(ellipsis + 3);
    for (int letter : letters.codePoints().toArray()) {
      if (Subscripts.LETTERS.indexOf(letter) < 0) {
        throw refusal(
            text,
            "'%s' is no subscript; use the letters a-z and A-Z, and '...' once in a term"
                .formatted(Character.toString(letter)));
      }
    }
    return written.replace("...", ".");
  }

  private static String implicitOutput(String all) {
    StringBuilder output = new StringBuilder(all.contains(".") ? "." : "");
    for (char letter = 'A'; letter <= 'z'; letter++) {
      if (all.indexOf(letter) >= 0 && all.indexOf(letter) == all.lastIndexOf(letter)) {
        output.append(letter);
      }
    }
    return output.toString();
  }

  private static FormulaException refusal(String text, String reason) {
    String quoted =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    return new FormulaException(ErrorKind.SYNTAX, "in einsum's '" + quoted + "', " + reason);
  }

  /** Refuses another number of operands than there are terms. */
  public void requireOperands(int count) {
    if (count != inputs.size()) {
      throw Operands.typeError(
          "einsum has subscripts for " + inputs.size() + " operands, but is given " + count);
    }
  }

  /** Returns the core rank of an undeclared name, for which an ellipsis is the batch axes. */
  public int impliedRank(int operand) {
    String term = inputs.get(operand);
    if (term.indexOf('.') > 0 || (term.contains(".") && output.indexOf('.') > 0)) {
      throw Operands.shapeError(
          "for an undeclared name '...' stands for the batch axes, which come first;"
              + " declare the shape of einsum's operand "
              + (operand + 1));
    }
    return term.replace(".", "").length();
  }

  /** Returns the labels of these operands' core axes. */
  Subscripts resolve(List<Node> operands) {
    requireOperands(operands.size());
    List<List<Integer>> labels = new ArrayList<>();
    int widest = 0;
    for (int i = 0; i < inputs.size(); i++) {
      String term = inputs.get(i);
      int letters = term.replace(".", "").length();
      int covered = operands.get(i).type().rank() - letters;
      if (covered < 0 || (covered > 0 && !term.contains("."))) {
        String wanted = "%d axes for '%s'".formatted(letters, term.replace(".", "..."));
        throw Operands.needs("einsum", wanted, operands.get(i));
      }
      widest = Math.max(widest, covered);
      labels.add(labels(term, covered));
    }
    if (widest > 0 && !output.contains(".")) {
      throw Operands.shapeError("einsum's output needs '...' for the axes that it stands for");
    }
    return new Subscripts(labels, labels(output, widest)).normalised();
  }

  /** Returns the one contraction that first computes an operand of this by another. */
  public EinsumText compose(int operand, EinsumText inner) {
    if (operand < 0 || operand >= inputs.size()) {
      throw new FormulaException(
          ErrorKind.ARGUMENT, "'%s' has no operand %d; they count from 0".formatted(this, operand));
    }
    String term = inputs.get(operand);
    // Without the ranks, an ellipsis can be matched only with one in the same place.
    if (term.length() != inner.output.length()
        || term.indexOf('.') != inner.output.indexOf('.')
        || (!term.contains(".") && String.join("", inner.inputs).contains("."))) {
      throw Operands.shapeError(
          "the result of '%s' does not have the axes '%s' of operand %d of '%s'"
              .formatted(inner, term.replace(".", "..."), operand, this));
    }
    Map<Integer, Character> letters = new HashMap<>();
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      for (String written : i == operand ? inner.inputs : List.of(inputs.get(i))) {
        IntStream labels =
            i == operand
                ? written.chars().map(letter -> inner.within(term, letter))
                : written.chars();
        terms.add(spell(labels, letters));
      }
    }
    return new EinsumText(terms, spell(output.chars(), letters));
  }

  /**
   * Returns an outer term's letter for one of this result's, and a negative label for any other.
   */
  private int within(String outerTerm, int letter) {
    int axis = output.indexOf(letter);
    return axis < 0 ? -letter : outerTerm.charAt(axis);
  }

  private static String spell(IntStream labels, Map<Integer, Character> letters) {
    StringBuilder term = new StringBuilder();
    for (int label : labels.toArray()) {
      if (label != '.' && !letters.containsKey(label)) {
        if (letters.size() == Subscripts.LETTERS.length()) {
          throw new FormulaException(
              ErrorKind.LIMIT, "the composition needs more subscripts than the 52 letters");
        }
        letters.put(label, Subscripts.LETTERS.charAt(letters.size()));
      }
      term.append(letters.getOrDefault(label, '.'));
    }
    return term.toString();
  }

  @Override
  public String toString() {
    return (String.join(",", inputs) + "->" + output).replace(".", "...");
  }

  /** Returns a term's labels: a letter's code, and higher numbers for the ellipsis's axes. */
  private static List<Integer> labels(String term, int ellipsisRank) {
    return term.chars()
        .flatMap(
            letter ->
                letter == '.'
                    ? IntStream.range(0, ellipsisRank)
                        .map(axis -> FIRST_ELLIPSIS_LABEL + ellipsisRank - 1 - axis)
                    : IntStream.of(letter))
        .boxed()
        .toList();
  }
}
