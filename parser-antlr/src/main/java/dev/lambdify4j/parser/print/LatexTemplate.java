package dev.lambdify4j.parser.print;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.Operator;
import dev.lambdify4j.ir.function.Tuples;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An operator's own {@link Operator#latex LaTeX}, for one use. */
record LatexTemplate(String text, Node use) {
  static Optional<LatexTemplate> of(Node use) {
    return use.operator()
        .latex(Tuples.arguments(use).size())
        .map(text -> text.contains("#") || use.operands().isEmpty() ? text : text + "(#*)")
        .map(text -> new LatexTemplate(text, use));
  }

  /** Tells whether an exponent may follow without brackets. */
  boolean isClosed() {
    return text.endsWith(")")
        || !(text.contains("^") || text.endsWith("!") || text.startsWith("\\frac"));
  }

  /** Fills the places, given how to write an operand as a single symbol or in brackets. */
  Phrase fill(Function<Node, Phrase> closed) {
    List<List<Node>> arguments = Tuples.arguments(use);
    String[] pieces = text.replace("(", "\\left(").replace(")", "\\right)").split("#", -1);
    Phrase phrase = Phrase.of(pieces[0]);
    for (String piece : List.of(pieces).subList(1, pieces.length)) {
      char form = piece.charAt(0);
      int digit = Character.isLetter(form) ? 1 : 0;
      List<Node> entries = form == '*' ? use.operands() : arguments.get(piece.charAt(digit) - '1');
      switch (form) {
        case 'b' -> phrase.add(closed.apply(entries.get(0)));
        case 'n' -> phrase.add(Integer.toString(entries.size()));
        default -> phrase.join(entries, ", ");
      }
      phrase.add(piece.substring(digit + 1));
    }
    return phrase;
  }
}
