package dev.lambdify4j.engine;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.Program;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.ir.function.UserFunctions;
import dev.lambdify4j.spi.UserFunction;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The functions that formulas may call: those of the language, and users' own. */
public final class FunctionRegistry {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*'*";

  private final FunctionTable table;
  private final Map<String, UserFunction> own;

  public FunctionRegistry() {
    this(FunctionTable.standard(), Map.of());
  }

  private FunctionRegistry(FunctionTable table, Map<String, UserFunction> own) {
    this.table = table;
    this.own = own;
  }

  public FunctionTable table() {
    return table;
  }

  /** Adds functions, and refuses a name that is reserved or that another user function has. */
  public FunctionRegistry with(Collection<UserFunction> functions) {
    FunctionTable grown = table;
    Map<String, UserFunction> all = new HashMap<>(own);
    for (UserFunction function : functions) {
      String name = function.name();
      if (function.equals(all.put(name, function))) {
        continue;
      }
      if (!name.matches(NAME)) {
        throw new FormulaException(
            ErrorKind.ARGUMENT,
            "'" + name + "' cannot be a function's name: use letters, digits and _");
      }
      grown = grown.with(operatorOf(function));
    }
    return new FunctionRegistry(grown, all);
  }

  /** Adds those of the functions whose names are still free. */
  public FunctionRegistry withMissing(Collection<UserFunction> functions) {
    return with(functions.stream().filter(function -> !own.containsKey(function.name())).toList());
  }

  private static Operator operatorOf(UserFunction function) {
    return UserFunctions.of(
        function.name(),
        function.handle(),
        function.derivatives().stream().map(FunctionRegistry::operatorOf).toList());
  }

  /** Returns the users' functions that a source-level program calls. */
  public List<UserFunction> usedBy(Program program) {
    return program.allNodes().stream()
        .filter(node -> node.kind() == Node.Kind.APPLY && !node.operator().isBuiltIn())
        .map(node -> own.get(node.name()))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}
