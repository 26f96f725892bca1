package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * A graph of mixed types with shared values and nested branches. It has exact operations only, so
 * however badly it is conditioned, a backend has to match the interpreter bit for bit.
 */
final class RandomFormula {
  private static final int VALUES = 90;
  private static final int OUTPUTS = 10;
  private static final Pattern HOLE = Pattern.compile("#[DFLB]");

  /** Each form starts with the letter of its type, and has a hole such as #D for each operand. */
  private static final List<String> FORMS =
      List.of(
          "D#D + #D",
          "D#D - #D",
          "D#D * #D",
          "D#D * #D + #D",
          "D#D / #D",
          "D#D % #D",
          "D-#D",
          "D#D * 0.7 - 1.1",
          "Dsqrt(Abs(#D))",
          "DMin(#D, #D)",
          "DMax(#D, #D)",
          "Dfloor(#D)",
          "Dround(#D)",
          "D#D + #F",
          "D#D * #L",
          "Dwhere(#B, #D, #D)",
          "Dwhere(#B, #D / #D, sqrt(#D))",
          "DPiecewise((#D % #D, #B), (#D, #B), (#D * #D, True))",
          "F#F + #F",
          "F#F * #F - #F",
          "FAbs(#F) * 0.3",
          "FMax(#F, #F)",
          "Fceiling(#F)",
          "Fwhere(#B, #F, #F)",
          "L#L + #L",
          "L#L * #L",
          "L#L - #B",
          "L#L // (#L | 1)",
          "L#L % 7",
          "LXor(#L, #L >> 3)",
          "LMin(#L, #L)",
          "Lwhere(#B, #L, #L)",
          "B#D < #D",
          "B#D >= #D",
          "B#F <= #F",
          "B#L > #L",
          "B#L != #L",
          "B#B and #B",
          "B#B or not #B",
          "BXor(#B, #B)");

  private final Random random;
  private final Map<Character, List<String>> known =
      Map.of(
          'D',
          namesOf(ElementType.F64),
          'F',
          namesOf(ElementType.F32),
          'L',
          namesOf(ElementType.I64),
          'B',
          namesOf(ElementType.BOOL));

  RandomFormula(Random random) {
    this.random = random;
  }

  private static List<String> namesOf(ElementType type) {
    return new ArrayList<>(
        Point.NAMES.stream().filter(name -> Samples.typeOf(name) == type).toList());
  }

  Sheet sheet() {
    Sheet sheet = new Sheet();
    for (int value = 0; value < VALUES; value++) {
      String form = FORMS.get(random.nextInt(FORMS.size()));
      String expression =
          HOLE.matcher(form.substring(1)).replaceAll(hole -> operand(hole.group().charAt(1)));
      String name = "t" + value;
      sheet.define(name + " = " + expression);
      valuesOf(form.charAt(0)).add(name);
      if (value >= VALUES - OUTPUTS || random.nextInt(OUTPUTS) == 0) {
        sheet.interpret(name);
      }
    }
    return sheet;
  }

  /** Prefers recent values, which makes the graph deep. */
  private String operand(char type) {
    List<String> values = valuesOf(type);
    int reach = random.nextBoolean() ? values.size() : Math.min(4, values.size());
    return values.get(values.size() - 1 - random.nextInt(reach));
  }

  private List<String> valuesOf(char type) {
    return Objects.requireNonNull(known.get(type));
  }
}
