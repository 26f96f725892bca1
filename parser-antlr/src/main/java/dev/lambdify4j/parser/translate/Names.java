package dev.lambdify4j.parser.translate;

import static dev.lambdify4j.parser.syntax.Source.quote;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.Spelling;
import dev.lambdify4j.ir.Type;
import dev.lambdify4j.ir.function.FunctionTable;
import dev.lambdify4j.parser.syntax.Binders;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Script;
import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Script.Input;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what each name of a script stands for, and refuses those that stand for nothing. */
public final class Names {
  private final Source source;
  private final Script script;
  private final Vocabulary vocabulary;
  private final Map<String, Definition> definitions = new HashMap<>();
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Map<String, Type> declaredTypes = new HashMap<>();
  private final Set<String> sizes = new LinkedHashSet<>();
  private final boolean acceptsFreeNames;
  private final Set<String> offered;
  private final Set<String> freeNames = new LinkedHashSet<>();
  private final CalledVariables calledVariables;
  private final EinsumRanks einsumRanks = new EinsumRanks();
  private final Set<Syntax> nones = new HashSet<>();
  private final Marks marks = new Marks();
  private final Dependencies dependencies;
  private final List<Definition> usedByResult;

  /**
   * Resolves a script.
   *
   * @param offered names that become parameters if the text reads them and has no other list
   */
  public Names(
      Source source,
      Script script,
      Optional<List<String>> callerNames,
      Collection<String> offered,
      FunctionTable functions) {
    this.source = source;
    this.script = script;
    vocabulary = new Vocabulary(functions);
    dependencies = new Dependencies(source);
    acceptsFreeNames = script.inputs().isEmpty() && callerNames.isEmpty();
    for (Script.Input input : script.inputs()) {
      declare(input);
    }
    callerNames.ifPresent(this::acceptCallerNames);
    for (Definition definition : script.definitions()) {
      define(definition);
    }
    this.offered = acceptsFreeNames ? new LinkedHashSet<>(offered) : Set.of();
    calledVariables = new CalledVariables(source, acceptsFreeNames ? this.offered : parameters);
    for (Script.Input input : script.inputs()) {
      resolve(input.defaultValue(), null);
    }
    for (Script.Output output : script.outputs()) {
      resolve(output.value(), null);
    }
    for (Definition definition : script.definitions()) {
      dependencies.put(definition, resolve(definition.body(), definition));
    }
    usedByResult = script.result().map(result -> resolve(result, null)).orElse(List.of());
    parameters.addAll(freeNames);
    dependencies.sort(script.definitions());
    script.definitionBeforeMinus().ifPresent(this::requireUsedAfterMinus);
  }

  /** Returns the names of the parameters, in order. */
  public List<String> parameters() {
    return List.copyOf(parameters);
  }

  Source source() {
    return source;
  }

  Script script() {
    return script;
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  Set<String> sizes() {
    return sizes;
  }

  Marks marks() {
    return marks;
  }

  CalledVariables calledVariables() {
    return calledVariables;
  }

  /** Returns the definitions, each after those that it uses. */
  List<Definition> orderedDefinitions() {
    return dependencies.order();
  }

  boolean isDefined(String name) {
    Definition definition = definitions.get(name);
    return definition != null && !definition.isHelper();
  }

  boolean isUntyped(String parameter) {
    return !declaredTypes.containsKey(parameter);
  }

  boolean declaresWholeArray() {
    return declaredTypes.values().stream().anyMatch(Type::isUnranked);
  }

  Type typeOf(String parameter, boolean wholeArrays) {
    return declaredTypes.getOrDefault(
        parameter,
        wholeArrays
            ? Type.unranked(ElementType.F64, false)
            : Type.array(ElementType.F64, einsumRanks.shapeOf(parameter)));
  }

  boolean isSubs(Syntax call) {
    String function = Library.member(call.text());
    return (function.equals("Subs") || function.equals("subs"))
        && !vocabulary.isUserFunction(function);
  }

  /** Tells whether this is Python's {@code None}, or {@code np.newaxis}, and not a variable. */
  boolean isNone(Syntax syntax) {
    return !nones.isEmpty() && nones.contains(syntax);
  }

  @Nullable Definition helperOf(Syntax call) {
    Definition definition = call.kind() == Kind.CALL ? definitions.get(call.text()) : null;
    return definition != null && definition.isHelper() ? definition : null;
  }

  private void declare(Input input) {
    String name = input.name().text();
    if (!parameters.add(name)) {
      throw typeError(input.name().start(), "the input " + quote(name) + " is declared twice");
    }
    if (sizes.contains(name)) {
      throw typeError(input.name().start(), quote(name) + " is both a size and an input");
    }
    if (input.type().kind() != Kind.ABSENT) {
      Type type = Declarations.typeOf(source, input.type());
      declaredTypes.put(name, type);
      for (Dimension dimension : type.shape()) {
        if (dimension instanceof Dimension.Named size
            && sizes.add(size.name())
            && parameters.contains(size.name())) {
          throw typeError(
              input.type().start(), quote(size.name()) + " is both a size and an input");
        }
      }
    }
  }

  private void acceptCallerNames(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isEmpty()) {
        throw new FormulaException(ErrorKind.ARGUMENT, "a parameter's name cannot be empty");
      }
      if (!seen.add(name)) {
        throw new FormulaException(
            ErrorKind.ARGUMENT, "the parameter " + quote(name) + " is named twice");
      }
      if (script.inputs().isEmpty()) {
        parameters.add(name);
      } else if (!parameters.contains(name)) {
        throw new FormulaException(
            ErrorKind.ARGUMENT,
            quote(name) + " is not among the inputs" + Spelling.suggestion(name, parameters));
      }
    }
  }

  private void define(Definition definition) {
    String name = definition.name();
    if (definitions.put(name, definition) != null) {
      throw typeError(definition.offset(), quote(name) + " is defined twice");
    }
    if (!definition.isHelper() && (parameters.contains(name) || sizes.contains(name))) {
      throw typeError(
          definition.offset(),
          quote(name)
              + (sizes.contains(name) ? " is a size" : " is a parameter")
              + ", so it cannot also be defined; give the new value another name");
    }
  }

  /** Checks each name of an expression, and returns the definitions that it uses. */
  private List<Definition> resolve(Syntax root, @Nullable Definition owner) {
    List<Definition> used = new ArrayList<>();
    Map<String, Integer> bindings = new HashMap<>();
    if (owner != null) {
      owner.parameters().forEach(name -> bindings.put(name, 1));
    }
    Deque<Syntax> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Syntax syntax = pending.pop();
      List<Syntax> children = syntax.children();
      switch (syntax.kind()) {
        case NAME, QUOTED_NAME -> {
          if (!bindings.containsKey(syntax.text())) {
            resolveVariable(syntax, used);
          }
        }
        case LIBRARY_NAME -> requireConstant(syntax);
        case CALL, LIBRARY_CALL -> children = resolveCall(syntax, owner, bindings, used);
        case BINDER ->
            Binders.namesOf(syntax).forEach(name -> bindings.merge(name, 1, Integer::sum));
        // The names follow the body, so they mark where their scope ends.
        case BOUND_NAME ->
            bindings.computeIfPresent(syntax.text(), (name, count) -> count > 1 ? count - 1 : null);
        // A type's name is no variable.
        case KEYWORD -> children = syntax.text().equals("dtype") ? List.of() : children;
        default -> {}
      }
      for (int i = children.size() - 1; i >= 0; i--) {
        if (spellsNone(children.get(i), bindings.keySet()) && admitsNone(syntax, i)) {
          nones.add(children.get(i));
        } else {
          pending.push(children.get(i));
        }
      }
    }
    return used;
  }

  private boolean spellsNone(Syntax syntax, Set<String> bound) {
    if (syntax.kind() == Kind.LIBRARY_NAME) {
      return Library.member(syntax.text()).equals("newaxis");
    }
    return syntax.is(Kind.NAME, "None")
        && !bound.contains("None")
        && !parameters.contains("None")
        && !definitions.containsKey("None");
  }

  /** Anywhere else, {@code None} is an ordinary name. */
  private boolean admitsNone(Syntax parent, int place) {
    return switch (parent.kind()) {
      case KEYWORD -> true;
      case CALL -> place > 0 && helperOf(parent) == null && vocabulary.hasOptions(parent.text());
      case LIBRARY_CALL -> place > 0;
      case OPERATION ->
          parent.text().equals("slice") || (parent.text().equals("index") && place > 0);
      default -> false;
    };
  }

  private void resolveVariable(Syntax syntax, List<Definition> used) {
    String name = syntax.text();
    Definition definition = definitions.get(name);
    if (definition != null && !definition.isHelper()) {
      used.add(definition);
      return;
    }
    if (parameters.contains(name)
        || sizes.contains(name)
        || (syntax.kind() == Kind.NAME
            && Library.CONSTANTS.contains(name)
            && !offered.contains(name))) {
      return;
    }
    if (acceptsFreeNames) {
      freeNames.add(name);
    } else if (syntax.kind() != Kind.NAME || !Vocabulary.isWeakConstant(name)) {
      throw new UnknownNames(this).variable(syntax);
    }
  }

  private void requireConstant(Syntax syntax) {
    if (!Vocabulary.isPrefixedConstant(Vocabulary.prefixedConstant(syntax.text()))) {
      throw new UnknownNames(this).constant(syntax);
    }
  }

  /** Checks a call, and returns the arguments whose names are still to be checked. */
  private List<Syntax> resolveCall(
      Syntax call,
      @Nullable Definition owner,
      Map<String, Integer> bindings,
      List<Definition> used) {
    Set<String> bound = bindings.keySet();
    Definition helper = helperOf(call);
    if (helper != null) {
      requireArity(call, helper);
      used.add(helper);
      return call.children();
    }
    String function = vocabulary.functionOf(call);
    boolean known = vocabulary.isFunction(function);
    if (vocabulary.yieldsToParameter(function) && calledVariables.match(call, bound)) {
      if (acceptsFreeNames) {
        freeNames.add(calledVariables.parameterOf(call));
      }
      return List.of();
    }
    if (vocabulary.bindsNames(function)) {
      return List.of(Binders.read(source, function, call));
    }
    if (!known) {
      throw new UnknownNames(this).function(call, bound);
    }
    if (vocabulary.isUserFunction(function)) {
      return call.children();
    }
    if (function.equals("astype")) {
      return call.children().stream().limit(1).toList();
    }
    if (isSubs(call)) {
      Subs subs = Subs.of(source, call);
      subs.variables().forEach(variable -> bindings.merge(variable.text(), 1, Integer::sum));
      return subs.scoped();
    }
    if (function.equals("diff") || function.equals("Derivative")) {
      marks.noteDerivative(source, call, owner);
    } else if (List.of("grad", "jacobian", "hessian").contains(function)
        && call.children().size() == 2) {
      marks.noteGradient(call, owner, definitions);
    }
    if (function.equals("einsum")) {
      try {
        einsumRanks.infer(
            call.children(),
            name ->
                !bound.contains(name)
                    && !declaredTypes.containsKey(name)
                    && !definitions.containsKey(name));
      } catch (FormulaException failure) {
        throw failure.at(source.text(), call.offset());
      }
    }
    return call.children();
  }

  private void requireArity(Syntax call, Definition helper) {
    int expected = helper.parameters().size();
    if (call.children().size() != expected) {
      throw typeError(
          call.offset(),
          "%s takes %s %s, not %s"
              .formatted(
                  quote(helper.name()),
                  expected,
                  expected == 1 ? "argument" : "arguments",
                  call.children().size()));
    }
  }

  private void requireUsedAfterMinus(Definition definition) {
    if (!dependencies.reaches(usedByResult, definition)) {
      throw source.syntaxError(
          script.result().orElseThrow().start(),
          "this line starts a new statement and leaves %s unused; to subtract, indent it or end"
                  .formatted(quote(definition.name()))
              + " the line before with '-'");
    }
  }

  private FormulaException typeError(int offset, String reason) {
    return source.error(ErrorKind.TYPE, offset, reason);
  }
}
