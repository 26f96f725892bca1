package dev.lambdify4j.ir.function;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.function.Differential.Partial;
import dev.lambdify4j.ir.library.Host;
import dev.lambdify4j.ir.library.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Starts the table's rows for special functions. All compute in {@code f64}. */
final class SpecialRows {
  private SpecialRows() {}

  /** A function of one real that the library writes in kernel operations. */
  static Entry unary(String name, UnaryOperator<Value> rule) {
    return library(name, 1, x -> rule.apply(x.get(0)));
  }

  static Entry binary(String name, BinaryOperator<Value> rule) {
    return library(name, 2, x -> rule.apply(x.get(0), x.get(1)));
  }

  static Entry library(String name, int arity, Function<List<Value>, Value> rule) {
    return new Entry(name, arity, StandardRule.FLOATING)
        .lowering(
            (folder, operands) ->
                rule.apply(operands.stream().map(x -> x.to(ElementType.F64)).toList())
                    .to(operands.get(0).element()));
  }

  /** A function that is a call of a {@link Host} method. */
  static Entry host(String name, int arity, Class<?> owner, String method) {
    return library(name, arity, x -> new Host(name, owner, method).call(x.toArray(Value[]::new)));
  }

  /** Returns the derivative that has these slopes, one for each operand. Only those needed run. */
  @SafeVarargs
  static Function<Use, Differential> slopes(Function<Use, Term>... slopes) {
    List<Function<Use, Term>> rules = new ArrayList<>();
    for (Function<Use, Term> slope : slopes) {
      rules.add(slope);
    }
    return use -> {
      List<Partial> partials = new ArrayList<>();
      for (Function<Use, Term> rule : rules.subList(0, use.count())) {
        partials.add(new Partial(partials.size(), change -> rule.apply(use).times(change)));
      }
      return Differential.of(partials);
    };
  }

  static Term isBelow(Term x, double bound) {
    return x.call("<", x.number(bound));
  }

  /** Returns the slope in an operand that has none, such as an "order". */
  static Function<Use, Term> noSlope(String operand) {
    return use -> {
      String name = use.result().node().name();
      throw new FormulaException(
          ErrorKind.TYPE, "cannot differentiate '" + name + "' with respect to its " + operand);
    };
  }
}
