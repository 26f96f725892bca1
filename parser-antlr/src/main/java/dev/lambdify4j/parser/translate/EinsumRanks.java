package dev.lambdify4j.parser.translate;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The core ranks that einsum's subscripts give to names without a declared type. */
final class EinsumRanks {
  private final Map<String, Integer> ranks = new HashMap<>();

  /** Notes the ranks in one call. Whatever is wrong with it is for einsum's type rule to say. */
  void infer(Syntax call, Set<String> bound) {
    if (call.children().isEmpty() || call.child(0).kind() != Kind.STRING) {
      return;
    }
    String subscripts = call.child(0).text();
    int operand = 1;
    int letters = 0;
    for (int i = 0; operand < call.children().size(); i++) {
      boolean last = i == subscripts.length() || subscripts.charAt(i) == '-';
      if (last || subscripts.charAt(i) == ',') {
        Syntax argument = call.child(operand++);
        if (argument.isName() && !bound.contains(argument.text())) {
          ranks.merge(argument.text(), letters, Math::max);
        }
        if (last) {
          return;
        }
        letters = 0;
      } else if (Character.isLetter(subscripts.charAt(i))) {
        letters++;
      }
    }
  }

  /** Returns a size of its own for each axis, since einsum lets an axis of size 1 broadcast. */
  List<Dimension> shapeOf(String name) {
    List<Dimension> shape = new ArrayList<>();
    for (int axis = 0; axis < ranks.getOrDefault(name, 0); axis++) {
      shape.add(new Dimension.Named(name + ".shape[" + axis + "]"));
    }
    return shape;
  }
}
