package dev.lambdify4j.cli.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.cli.value.ArrayBuilder;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Reads one argument, a value or nested lists, as its parameter's type. */
final class JsonArgument {
  private static final int MOST_AXES = 64;

  private final JsonParser json;
  private final String name;
  private final ArrayBuilder elements;
  private final int[] shape = new int[MOST_AXES];
  private final int[] index = new int[MOST_AXES];
  private int rank = -1;

  private JsonArgument(JsonParser json, String name, ElementType type) {
    this.json = json;
    this.name = name;
    elements = new ArrayBuilder(type);
    Arrays.fill(shape, -1);
  }

  /** Reads the value that starts at the parser's current token. */
  static NdArray read(JsonParser json, String name, ElementType type) throws IOException {
    JsonArgument argument = new JsonArgument(json, name, type);
    argument.readAt(0);
    return argument.elements.take().reshape(Arrays.copyOf(argument.shape, argument.rank));
  }

  private void readAt(int depth) throws IOException {
    boolean list = json.hasToken(JsonToken.START_ARRAY);
    if (rank >= 0 && list != (depth < rank)) {
      throw ragged(
          depth, list ? "is a list, unlike those before" : "is no list, unlike those before");
    }
    if (!list) {
      rank = depth;
      readElement();
      return;
    }
    if (depth == MOST_AXES) {
      throw new FormulaException(ErrorKind.SHAPE, subject() + " has over " + MOST_AXES + " axes");
    }
    for (index[depth] = 0; json.nextToken() != JsonToken.END_ARRAY; index[depth]++) {
      readAt(depth + 1);
    }
    if (shape[depth] >= 0 && shape[depth] != index[depth]) {
      throw ragged(depth, "has length " + index[depth] + ", not " + shape[depth]);
    }
    shape[depth] = index[depth];
    rank = rank < 0 ? depth + 1 : rank;
  }

  private void readElement() throws IOException {
    if (json.hasToken(JsonToken.START_OBJECT)) {
      readComplex();
      return;
    }
    boolean added;
    if (json.currentToken().isBoolean()) {
      added = elements.add(json.getBooleanValue() ? 1 : 0, 0);
    } else if (elements.isExact() && json.currentToken().isNumeric() && !json.isNaN()) {
      added = addExactly();
    } else {
      added = elements.add(real(), 0);
    }
    if (!added) {
      throw mistyped(json.getText());
    }
  }

  private boolean addExactly() throws IOException {
    try {
      return elements.add(json.getDecimalValue());
    } catch (NumberFormatException exponentTooLarge) {
      return false;
    }
  }

  private void readComplex() throws IOException {
    double[] parts = new double[2];
    int count = 0;
    for (; json.nextToken() != JsonToken.END_OBJECT; count++) {
      String key = json.currentName();
      if (!key.equals("re") && !key.equals("im")) {
        throw mistyped("an object with the key " + Refusal.quote(key) + ", not just re and im");
      }
      json.nextToken();
      parts[key.equals("re") ? 0 : 1] = real();
    }
    if (count != parts.length) {
      throw mistyped("an object without both re and im");
    }
    if (!elements.add(parts[0], parts[1])) {
      throw mistyped("complex; declare it as c128 in 'inputs'");
    }
  }

  private double real() throws IOException {
    String text = json.getText();
    if (json.currentToken().isNumeric()) {
      return text.equals("-0") ? -0.0 : json.getDoubleValue();
    }
    return switch (text) {
      case "nan" -> Double.NaN;
      case "inf" -> Double.POSITIVE_INFINITY;
      case "-inf" -> Double.NEGATIVE_INFINITY;
      default ->
          throw mistyped(
              json.hasToken(JsonToken.VALUE_STRING) ? "the string " + Refusal.quote(text) : text);
    };
  }

  private FormulaException mistyped(String found) {
    return new FormulaException(
        ErrorKind.ARGUMENT,
        subject()
            + " is "
            + elements.type()
            + ", so "
            + place(rank)
            + " must be "
            + elements.expectation()
            + ", but is "
            + found);
  }

  private FormulaException ragged(int depth, String how) {
    return new FormulaException(
        ErrorKind.SHAPE, subject() + " is ragged: " + place(depth) + " " + how);
  }

  private String subject() {
    return "argument '" + name + "'";
  }

  private String place(int depth) {
    return Arrays.stream(index, 0, depth)
        .mapToObj(i -> "[" + i + "]")
        .collect(Collectors.joining("", name, ""));
  }
}
