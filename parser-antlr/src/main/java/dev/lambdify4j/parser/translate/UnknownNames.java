package dev.lambdify4j.parser.translate;

import static dev.lambdify4j.parser.syntax.Source.quote;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import dev.lambdify4j.ir.Spelling;
import dev.lambdify4j.parser.syntax.Advice;
import dev.lambdify4j.parser.syntax.Library;
import dev.lambdify4j.parser.syntax.Script.Definition;
import dev.lambdify4j.parser.syntax.Source;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Refuses a name that stands for nothing, and says what was probably meant. */
final class UnknownNames {
  /** Likely names of a user's own functions, which are one letter away from ours. */
  private static final Set<String> GREEK =
      Set.of("tau", "eta", "phi", "Phi", "Psi", "rho", "chi", "sigma", "iota", "theta", "delta");

  private final Names names;
  private final Source source;
  private final Vocabulary vocabulary;

  UnknownNames(Names names) {
    this.names = names;
    source = names.source();
    vocabulary = names.vocabulary();
  }

  FormulaException variable(Syntax syntax) {
    String name = syntax.text();
    String hint = suggestVariable(name);
    if (defined(true).contains(name)
        || (name.length() > 1
            && vocabulary.isFunction(name)
            && Spelling.slip(name, variables()).isEmpty())) {
      hint = "; to call the function, write " + name + "(...)";
    } else if (names.script().indexNames().contains(name)) {
      hint = "; an index is known only inside its series, so pass it to a helper, as in term(k)";
    }
    return typeError(syntax, "unknown name " + quote(name) + hint);
  }

  String suggestVariable(String name) {
    Set<String> own = variables();
    own.removeAll(Library.CONSTANTS);
    String hint = Spelling.suggestion(name, own);
    hint = hint.isEmpty() ? Spelling.slip(name, new TreeSet<>(Library.CONSTANTS)) : hint;
    return name.equals("e") ? "; Euler's number is 'E'" : hint;
  }

  FormulaException constant(Syntax syntax) {
    String name = Library.member(syntax.text());
    String unknown = "unknown constant " + quote(syntax.text());
    if (vocabulary.isFunction(name)) {
      return typeError(
          syntax, unknown + "; to call the function, write " + syntax.text() + "(...)");
    }
    return Advice.refusal(source, syntax.text(), syntax.offset())
        .orElse(typeError(syntax, unknown + Spelling.slip(name, new TreeSet<>(Library.CONSTANTS))));
  }

  /** Refuses a call, where the {@code bound} names are variables besides the text's own. */
  FormulaException function(Syntax call, Set<String> bound) {
    String name = call.text();
    String unknown = "unknown function " + quote(name);
    String product =
        "; to multiply, write "
            + source.excerpt(call.start(), call.start() + name.length())
            + "*(...)";
    boolean isBare = call.kind() == Kind.CALL;
    if (isBare
        ? variables().contains(name) || bound.contains(name) || isEverUncalled(name)
        : Vocabulary.isPrefixedConstant(Vocabulary.prefixedConstant(name))) {
      return typeError(call, unknown + product);
    }
    Set<String> known = new LinkedHashSet<>(defined(true));
    known.addAll(vocabulary.functionNames(Library.of(name)));
    known.remove(Library.member(name));
    String slip = isBare && GREEK.contains(name) ? "" : Spelling.slip(Library.member(name), known);
    Optional<FormulaException> advice = Advice.refusal(source, name, call.offset());
    if (!slip.isEmpty()) {
      return advice.orElse(typeError(call, unknown + slip));
    }
    String hint =
        isBare ? "; define it as a helper, or list the call as a parameter" + product : "";
    return advice
        .or(() -> Advice.ofModule(source, Library.of(name), name, call.offset()))
        .orElse(typeError(call, unknown + hint));
  }

  /** Tells whether the text has a name as a variable too, though perhaps not yet resolved. */
  private boolean isEverUncalled(String name) {
    return Pattern.compile("(?<![\\p{L}_.])" + Pattern.quote(name) + "(?![\\p{L}\\w]|\\s*\\()")
        .matcher(source.text().replaceAll("#.*", ""))
        .find();
  }

  private Set<String> variables() {
    Set<String> known = new LinkedHashSet<>(names.parameters());
    known.addAll(names.sizes());
    known.addAll(defined(false));
    known.addAll(new TreeSet<>(Library.CONSTANTS));
    return known;
  }

  private List<String> defined(boolean helpers) {
    return names.script().definitions().stream()
        .filter(definition -> definition.isHelper() == helpers)
        .map(Definition::name)
        .toList();
  }

  private FormulaException typeError(Syntax place, String reason) {
    return source.error(ErrorKind.TYPE, place.offset(), reason);
  }
}
