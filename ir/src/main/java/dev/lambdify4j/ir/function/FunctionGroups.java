package dev.lambdify4j.ir.function;

import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import dev.lambdify4j.ir.tensor.derived.Constructors;
import dev.lambdify4j.ir.tensor.derived.MatrixFunctions;
import dev.lambdify4j.ir.tensor.derived.Rearrangements;
import dev.lambdify4j.ir.tensor.derived.Row;
import dev.lambdify4j.ir.tensor.derived.Sequences;
import dev.lambdify4j.ir.tensor.derived.Statistics;
import dev.lambdify4j.ir.tensor.derived.SymPyArrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The built-in functions, in groups that are built when a search for a name reaches them. Building
 * a group links all its lambdas, which takes a fresh JVM milliseconds.
 */
final class FunctionGroups {
  private static final Map<String, Operator> BUILT = new ConcurrentHashMap<>();
  private static volatile int groupsBuilt;

  private FunctionGroups() {}

  /** Lists the groups, the most used first. The JVM loads none that the search does not reach. */
  private static boolean run(Search search) {
    return search.in(ArithmeticOperators::common)
        || search.in(PowerFunctions::common)
        || search.in(TrigonometricFunctions::common)
        || search.in(ArithmeticOperators::entries)
        || search.in(PowerFunctions::entries)
        || search.in(TrigonometricFunctions::entries)
        || search.in(Conversions::entries)
        || search.in(LogicFunctions::entries)
        || search.in(ComplexParts::entries)
        || search.in(StepFunctions::entries)
        || search.in(HyperbolicFunctions::entries)
        || search.among(() -> named(new DerivativeOperator(), new MarkOperator()))
        || search.among(() -> named(Binder.values()))
        || search.in(DerivativeAids::entries)
        || search.in(FloatingPoint::entries)
        || search.among(() -> named(ArrayFunction.values()))
        || search.among(() -> ArrayFunction.ALIASES)
        || search.in(ErrorRows::entries)
        || search.in(GammaRows::entries)
        || search.in(ComplexNumbers::entries)
        || search.in(IntegerFunctions::entries)
        || search.in(Impulses::entries)
        || search.among(() -> derived(Statistics.rows()))
        || search.among(() -> derived(Constructors.rows()))
        || search.among(() -> derived(Sequences.rows()))
        || search.among(() -> derived(Rearrangements.rows()))
        || search.among(() -> derived(MatrixFunctions.rows()))
        || search.among(() -> derived(SymPyArrays.rows()))
        || search.in(LogisticRows::entries)
        || search.in(BetaRows::entries)
        || search.in(ZetaRows::entries)
        || search.in(SequenceRows::entries)
        || search.in(BesselRows::entries)
        || search.in(IntegralRows::entries)
        || search.in(PolynomialRows::entries)
        || search.in(PolynomialRows::associated)
        || search.in(HypergeometricRows::entries);
  }

  static @Nullable Operator find(String name) {
    Operator known = BUILT.get(name);
    return known == null && run(new Search(name)) ? BUILT.get(name) : known;
  }

  /** Returns every name and alias, and so builds every group. */
  static Set<String> names() {
    run(new Search(""));
    return Collections.unmodifiableSet(BUILT.keySet());
  }

  private static Map<String, Operator> derived(List<Row> rows) {
    return Row.operators(rows, FunctionTable.standard()::get);
  }

  private static Map<String, Operator> named(Operator... operators) {
    Map<String, Operator> group = new HashMap<>();
    for (Operator operator : operators) {
      put(group, operator.canonicalName(), operator);
    }
    return group;
  }

  private static Map<String, Operator> built(List<Entry> entries) {
    Map<String, Operator> group = new HashMap<>();
    for (Entry entry : entries) {
      Operator function = entry.build();
      put(group, entry.name, function);
      for (String alias : entry.aliases) {
        put(group, alias, function);
      }
    }
    return group;
  }

  private static void put(Map<String, Operator> all, String name, Operator operator) {
    Operator other = all.putIfAbsent(name, operator);
    if (other != null && !other.equals(operator)) {
      throw new IllegalStateException("two built-in functions are named " + name);
    }
  }

  /**
   * Keeps the first copy of a group, since nodes compare operators by identity. Groups are built
   * outside this lock, which could otherwise deadlock with the initialisation of their classes.
   */
  private static synchronized void publish(int place, Map<String, ? extends Operator> group) {
    if (place == groupsBuilt) {
      for (Map.Entry<String, ? extends Operator> row : group.entrySet()) {
        put(BUILT, row.getKey(), row.getValue());
      }
      groupsBuilt = place + 1;
    }
  }

  /** One walk down the list. Each step tells whether the name is known by then. */
  private static final class Search {
    private final String name;
    private int place;

    Search(String name) {
      this.name = name;
    }

    boolean in(Supplier<List<Entry>> group) {
      if (place >= groupsBuilt) {
        publish(place, built(group.get()));
      }
      return next();
    }

    boolean among(Supplier<Map<String, ? extends Operator>> group) {
      if (place >= groupsBuilt) {
        publish(place, group.get());
      }
      return next();
    }

    private boolean next() {
      place++;
      return BUILT.containsKey(name);
    }
  }
}
