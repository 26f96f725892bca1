package dev.lambdify4j.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.lambdify4j.Call;
import dev.lambdify4j.Declaration;
import dev.lambdify4j.Formula;
import dev.lambdify4j.cli.io.Refusal;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a request asks to compile. Its line is read twice, because the values are read as their
 * parameters' types, and those are known only once the names have been compiled.
 */
record Request(String formula, List<String> names) {
  private static final String FORM =
      "a request is {\"formula\": \"x + 1\", \"args\": {\"x\": [1, 2]}}";
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // Python's json module writes NaN and Infinity bare.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          // The engine has its own limit on a formula's length.
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  /** Reads the formula and the arguments' names. Other keys, such as an id, are ignored. */
  static Request read(String line) throws IOException {
    try (JsonParser json = JSON.createParser(line)) {
      require(json.nextToken() == JsonToken.START_OBJECT, "the line is no JSON object");
      String formula = null;
      List<String> names = new ArrayList<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        JsonToken value = json.nextToken();
        if (key.equals("formula")) {
          require(value == JsonToken.VALUE_STRING, "'formula' is no string");
          formula = json.getText();
        } else if (key.equals("args") && value != JsonToken.VALUE_NULL) {
          require(value == JsonToken.START_OBJECT, "'args' is no object");
          while (json.nextToken() == JsonToken.FIELD_NAME) {
            names.add(json.currentName());
            json.nextToken();
            json.skipChildren();
          }
        } else {
          // A misspelt "args" would silently leave every parameter at its default.
          require(
              key.equals("args") || !key.matches("(?i)arg.*|param.*"),
              "the key " + Refusal.quote(key) + " should be 'args'");
          json.skipChildren();
        }
      }
      require(json.nextToken() == null, "the line has more than one request");
      if (formula == null) {
        throw malformed("the request has no 'formula'");
      }
      return new Request(formula, names);
    }
  }

  /** Reads the values of a line that {@link #read} has accepted. */
  static Call arguments(String line, Formula formula) throws IOException {
    Map<String, ElementType> types =
        formula.parameters().stream()
            .collect(Collectors.toMap(Declaration::name, Declaration::type));
    Call call = formula.call();
    try (JsonParser json = JSON.createParser(line)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        boolean arguments = json.currentName().equals("args");
        if (json.nextToken() != JsonToken.START_OBJECT || !arguments) {
          json.skipChildren();
          continue;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
          String name = json.currentName();
          json.nextToken();
          call.with(name, JsonArgument.read(json, name, types.getOrDefault(name, ElementType.F64)));
        }
      }
    }
    return call;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw malformed(otherwise);
    }
  }

  private static FormulaException malformed(String reason) {
    return new FormulaException(ErrorKind.ARGUMENT, reason + "; " + FORM);
  }
}
