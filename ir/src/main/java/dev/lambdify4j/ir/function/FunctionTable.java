package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.tensor.ArrayFunction;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The functions, operators and named constants that a formula may use. Immutable. */
public final class FunctionTable {
  private static final Set<String> NOT_CALLABLE =
      Set.of("neg", "pos", "and", "or", "not", "index", "slice", "mark");
  private static final FunctionTable STANDARD = new FunctionTable(standardOperators());

  private final Map<String, Operator> operators;
  private final Set<String> names;

  private FunctionTable(Map<String, Operator> operators) {
    this.operators = operators;
    Set<String> callable = new TreeSet<>(operators.keySet());
    callable.removeIf(name -> NOT_CALLABLE.contains(name) || name.contains("."));
    callable.removeIf(name -> !Character.isJavaIdentifierStart(name.codePointAt(0)));
    names = Collections.unmodifiableSet(new LinkedHashSet<>(callable));
  }

  /** Returns the language's own functions. */
  public static FunctionTable standard() {
    return STANDARD;
  }

  private static Map<String, Operator> standardOperators() {
    Map<String, Operator> all = new HashMap<>();
    Stream.of(
            ArithmeticOperators.entries(),
            LogicFunctions.entries(),
            PowerFunctions.entries(),
            TrigonometricFunctions.entries(),
            HyperbolicFunctions.entries(),
            StepFunctions.entries(),
            SpecialFunctions.entries(),
            ComplexParts.entries(),
            Conversions.entries(),
            DerivativeAids.entries())
        .flatMap(List::stream)
        .map(Entry::build)
        .forEach(function -> function.spellings().forEach(name -> all.put(name, function)));
    Stream.<Operator[]>of(
            new Operator[] {new DerivativeOperator(), new MarkOperator()},
            Binder.values(),
            ArrayFunction.values())
        .flatMap(Stream::of)
        .forEach(operator -> all.put(operator.canonicalName(), operator));
    ArrayFunction.ALIASES.forEach(all::put);
    return all;
  }

  /** Finds a function or an operator. Named constants are found by {@link #constant}. */
  public Optional<Operator> find(String nameOrAlias) {
    return Optional.ofNullable(operators.get(nameOrAlias));
  }

  /** Finds {@code pi} or another named constant, an operator with no operands. */
  public Optional<Operator> constant(String name) {
    return NamedConstants.find(name);
  }

  /** Returns a function, operator or named constant that is known to exist. */
  public Operator get(String name) {
    Operator found = operators.get(name);
    return found != null
        ? found
        : constant(name).orElseThrow(() -> new IllegalArgumentException("no function " + name));
  }

  /** Returns the names and aliases that text can call, in order. */
  public Set<String> names() {
    return names;
  }

  /** Tells whether a built-in keeps its name, where others yield to a user's function. */
  public static boolean isReserved(String name) {
    return ReservedNames.ALL.contains(name);
  }

  /** Returns this table with a user's function, which hides a built-in that is not reserved. */
  public FunctionTable with(Operator operator) {
    String name = operator.canonicalName();
    if (isReserved(name) || !find(name).map(Operator::isBuiltIn).orElse(true)) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "there is already another function or a constant named '"
              + name
              + "'; give the function another name");
    }
    Map<String, Operator> extended = new HashMap<>(operators);
    extended.put(name, operator);
    return new FunctionTable(extended);
  }
}
