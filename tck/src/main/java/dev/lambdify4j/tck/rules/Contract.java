package dev.lambdify4j.tck.rules;

import java.util.List;
import java.util.stream.Stream;

/** Every rule, in order. A rule keeps its number for good. */
public final class Contract {
  private Contract() {}

  public static List<Rule> rules() {
    return Stream.of(
            ProviderRules.all(),
            OperationRules.all(),
            FunctionRules.all(),
            ArrayRules.all(),
            BranchRules.all(),
            HostRules.all(),
            LoopRules.all(),
            MatrixRules.all(),
            LargeKernelRules.all(),
            ThreadRules.all(),
            CapabilityRules.all(),
            LibraryRules.all(),
            IterationRules.all())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the rules that a list such as {@code 2,5.1} names, or all for an empty one. */
  public static List<Rule> select(String numbers) {
    List<Rule> all = rules();
    if (numbers.isBlank()) {
      return all;
    }
    List<String> wanted = List.of(numbers.strip().split(" *, *", -1));
    for (String number : wanted) {
      if (all.stream().noneMatch(rule -> rule.fallsUnder(number))) {
        throw new IllegalArgumentException("there is no rule or section '" + number + "'");
      }
    }
    return all.stream().filter(rule -> wanted.stream().anyMatch(rule::fallsUnder)).toList();
  }
}
