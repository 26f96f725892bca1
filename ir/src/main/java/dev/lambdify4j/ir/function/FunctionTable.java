package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Operator;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The functions, operators and named constants that a formula may use. Immutable. Listing the
 * names, or looking for one that is missing, builds all of {@link FunctionGroups}, which is slow.
 */
public final class FunctionTable {
  private static final Set<String> NOT_CALLABLE =
      Set.of("neg", "pos", "and", "or", "not", "index", "slice", "mark");
  private static final FunctionTable STANDARD = new FunctionTable(Map.of());

  private final Map<String, Operator> userFunctions;

  private FunctionTable(Map<String, Operator> userFunctions) {
    this.userFunctions = userFunctions;
  }

  /** Returns the language's own functions. */
  public static FunctionTable standard() {
    return STANDARD;
  }

  /** Finds a function or an operator. Named constants are found by {@link #constant}. */
  public Optional<Operator> find(String nameOrAlias) {
    Operator own = userFunctions.get(nameOrAlias);
    return Optional.ofNullable(own != null ? own : FunctionGroups.find(nameOrAlias));
  }

  public boolean isUserFunction(String name) {
    return userFunctions.containsKey(name);
  }

  /** Finds {@code pi} or another named constant, an operator with no operands. */
  public Optional<Operator> constant(String name) {
    return NamedConstants.find(name);
  }

  /** Returns a function, operator or named constant that is known to exist. */
  public Operator get(String name) {
    Optional<Operator> found = find(name);
    return found.isPresent()
        ? found.get()
        : constant(name).orElseThrow(() -> new IllegalArgumentException("no function " + name));
  }

  /** Returns the names and aliases that text can call, in order. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>(FunctionGroups.names());
    names.addAll(userFunctions.keySet());
    names.removeIf(name -> !isCallable(name));
    return Collections.unmodifiableSet(names);
  }

  /** Tells whether {@link #names} has a name, without listing them. */
  public boolean isCallable(String name) {
    return !name.isEmpty()
        && Character.isJavaIdentifierStart(name.codePointAt(0))
        && !name.contains(".")
        && !NOT_CALLABLE.contains(name)
        && find(name).isPresent();
  }

  /** Tells whether a built-in keeps its name, where others yield to a user's function. */
  public static boolean isReserved(String name) {
    return ReservedNames.ALL.contains(name);
  }

  /** Returns this table with a user's function, which hides a built-in that is not reserved. */
  public FunctionTable with(Operator operator) {
    String name = operator.canonicalName();
    if (isReserved(name) || isUserFunction(name)) {
      throw new FormulaException(
          ErrorKind.ARGUMENT,
          "there is already another function or a constant named '"
              + name
              + "'; give the function another name");
    }
    Map<String, Operator> extended = new HashMap<>(userFunctions);
    extended.put(name, operator);
    return new FunctionTable(extended);
  }
}
