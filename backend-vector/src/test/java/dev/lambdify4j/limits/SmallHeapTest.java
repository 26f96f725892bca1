package dev.lambdify4j.limits;

import static dev.lambdify4j.limits.Engines.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lambdify4j.Formula;
import dev.lambdify4j.Lambdify;
import dev.lambdify4j.NdArray;
import dev.lambdify4j.core.FormulaException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** With the default limits and 256 MB of heap, each excess is refused by name. */
@Tag("slow")
class SmallHeapTest {
  enum Excess {
    DOUBLING_HELPERS("operations", () -> doubling("sin(u)")),
    DOUBLING_WIDE_HELPERS("operations", () -> doubling("u" + "*u + u".repeat(200))),
    DERIVATIVE_ORDER("derivative-order", () -> "diff(sin(x), x, 1000000)"),
    SWELLING_DERIVATIVE(
        "operations", () -> "diff(" + "tan(x*".repeat(30) + "x" + ")".repeat(30) + ", x, 60)"),
    LONG_LITERAL("literal-digits", () -> "9".repeat(1_000_000)),
    DEEP_BRACKETS("nesting", () -> "(".repeat(1_000_000) + "x" + ")".repeat(1_000_000)),
    LONG_TEXT("text", () -> " ".repeat(70 << 20)),
    LONG_SUM("operations", () -> "x" + "+x".repeat(4_000_000)),
    LONG_LIST("operations", () -> "[x" + ",x".repeat(4_000_000) + "]"),
    MANY_SIGNS("operations", () -> "-".repeat(8_000_000) + "x"),
    EINSUM_OPERANDS(
        "einsum-operands", () -> "einsum('" + ",".repeat(999) + "'" + ", x".repeat(1000) + ")"),
    DOUBLING_LISTS(
        "elements",
        () -> "a0 = x\n" + join(31, "\n", i -> "a%s = [a%s, a%2$s]".formatted(i, i - 1)) + "\na31"),
    HUGE_INTERMEDIATE(
        "elements", () -> "v = [x" + ", x".repeat(19_999) + "]; det(sin(outer(v, v)))");

    final String limit;
    final Supplier<String> text;

    Excess(String limit, Supplier<String> text) {
      this.limit = limit;
      this.text = text;
    }
  }

  private static String doubling(String innermost) {
    return "h0(u) = "
        + innermost
        + join(60, "", i -> "\nh%s(u) = h%s(h%2$s(u))".formatted(i, i - 1))
        + "\nh60(x)";
  }

  @Test
  void eachRefusalNamesItsSetting() throws Exception {
    List<String> lines = ChildJvm.run(Duration.ofMinutes(4), List.of("-Xmx256m"), getClass());
    for (Excess excess : Excess.values()) {
      assertRefused(lines, excess.name(), excess.limit);
    }
    assertRefused(lines, "BROADCAST", "elements");
    assertRefused(lines, "BEYOND_THE_HEAP", "elements");
  }

  private static void assertRefused(List<String> lines, String name, String limit) {
    assertThat(lines)
        .filteredOn(line -> line.startsWith(name + " "))
        .singleElement()
        .asString()
        .startsWith(name + " limit: more than ")
        .contains("lambdify.limit." + limit);
  }

  public static void main(String[] arguments) {
    for (Excess excess : Excess.values()) {
      report(excess.name(), () -> Lambdify.compile(excess.text.get()).apply(NdArray.scalar(0.5)));
    }
    Formula sum = Lambdify.compile("x + y");
    NdArray million = NdArray.wrap(new double[1_000_000]);
    report("BROADCAST", () -> sum.apply(million, million.reshape(1_000_000, 1)));
    report("BEYOND_THE_HEAP", () -> sum.apply(million, NdArray.scalar(1.0).broadcastTo(100, 1)));
  }

  private static void report(String name, Supplier<NdArray> work) {
    try {
      System.out.println(name + " has " + work.get().size() + " elements");
    } catch (FormulaException refusal) {
      System.out.println(name + " " + refusal.kind() + ": " + refusal.reason());
    }
  }
}
