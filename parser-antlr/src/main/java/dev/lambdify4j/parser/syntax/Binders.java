package dev.lambdify4j.parser.syntax;

import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Limit;
import dev.lambdify4j.ir.function.Binder;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads a call of a construct that binds names as its body, its names and its arguments. */
public final class Binders {
  private final Source source;
  private final Binder binder;
  private final Syntax call;

  private Binders(Source source, Binder binder, Syntax call) {
    this.source = source;
    this.binder = binder;
    this.call = call;
  }

  /** Returns a node of the kind {@link Kind#BINDER}. */
  public static Syntax read(Source source, String function, Syntax call) {
    Binder binder =
        Binder.named(function.equals("integrate") ? "Integral" : function).orElseThrow();
    Binders reader = new Binders(source, binder, call);
    return switch (binder) {
      case SUM, PRODUCT, INFINITE_SUM, INTEGRAL -> reader.overRanges();
      case ROOT, BRACKETED_ROOT, SYSTEM -> reader.root();
      case FOLD, SCAN -> reader.fold();
    };
  }

  /** Returns the names that a {@link Kind#BINDER} binds. */
  public static List<String> namesOf(Syntax use) {
    return use.children().stream()
        .filter(child -> child.kind() == Kind.BOUND_NAME)
        .map(Syntax::text)
        .toList();
  }

  /** Nests one use for each range. The first is the innermost, as in SymPy. */
  private Syntax overRanges() {
    if (call.children().size() < 2) {
      throw error(call.offset(), binder.spelling() + " needs a term and a range");
    }
    source.require(Limit.NESTING, call.children().size() - 1L, call.offset());
    Syntax term = call.child(0);
    for (Syntax range : call.children().subList(1, call.children().size())) {
      List<Syntax> parts = clause(range, 3, "a range");
      term = use(binder, term, parts.subList(0, 1), parts.subList(1, 3));
    }
    return term;
  }

  private Syntax root() {
    requireThreeArguments();
    Syntax unknowns = call.child(1).tuplesAsLists();
    Syntax start = call.child(2);
    if (unknowns.is(Kind.OPERATION, "[]") && !unknowns.children().isEmpty()) {
      return use(
          Binder.SYSTEM,
          call.child(0).tuplesAsLists(),
          unknowns.children(),
          List.of(start.tuplesAsLists()));
    }
    if (start.kind() != Kind.TUPLE) {
      return use(Binder.ROOT, call.child(0), List.of(unknowns), List.of(start));
    }
    if (start.children().size() != 2) {
      throw error(start.start(), "a bracket has two ends");
    }
    return use(Binder.BRACKETED_ROOT, call.child(0), List.of(unknowns), start.children());
  }

  private Syntax fold() {
    requireThreeArguments();
    List<Syntax> state = clause(call.child(1), 2, "a state and its start");
    List<Syntax> range = clause(call.child(2), 3, "a range");
    return use(
        binder,
        call.child(0).tuplesAsLists(),
        List.of(state.get(0), range.get(0)),
        List.of(state.get(1).tuplesAsLists(), range.get(1), range.get(2)));
  }

  private void requireThreeArguments() {
    if (call.children().size() != 3) {
      throw error(call.offset(), binder.spelling() + " takes 3 arguments");
    }
  }

  private List<Syntax> clause(Syntax tuple, int size, String what) {
    if (tuple.kind() != Kind.TUPLE || tuple.children().size() != size || !tuple.child(0).isName()) {
      throw error(tuple.start(), "this is not " + what);
    }
    return tuple.children();
  }

  private Syntax use(Binder row, Syntax body, List<Syntax> names, List<Syntax> arguments) {
    List<Syntax> parts = new ArrayList<>(List.of(body));
    Set<String> seen = new HashSet<>();
    for (Syntax name : names) {
      if (!name.isName() || !seen.add(name.text())) {
        throw error(
            name.start(), name.isName() ? "this name is bound twice" : "this is not a name");
      }
      parts.add(Syntax.leaf(Kind.BOUND_NAME, name.text(), name.start(), name.end()));
    }
    parts.addAll(arguments);
    return new Syntax(
        Kind.BINDER, row.canonicalName(), parts, call.start(), call.offset(), call.end());
  }

  private FormulaException error(int offset, String fault) {
    return source.syntaxError(offset, fault + "; " + binder.usage());
  }
}
