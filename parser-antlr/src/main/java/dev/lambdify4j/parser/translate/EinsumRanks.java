package dev.lambdify4j.parser.translate;

import dev.lambdify4j.ir.Dimension;
import dev.lambdify4j.ir.tensor.Dimensions;
import dev.lambdify4j.ir.tensor.EinsumText;
import dev.lambdify4j.parser.syntax.Syntax;
import dev.lambdify4j.parser.syntax.Syntax.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The core ranks that einsum's subscripts give to names without a declared type. */
final class EinsumRanks {
  private final Map<String, Integer> ranks = new HashMap<>();

  /** Notes the ranks in one call. Two uses that disagree are for einsum's type rule to refuse. */
  void infer(List<Syntax> arguments, Predicate<String> isUndeclared) {
    if (arguments.isEmpty() || arguments.get(0).kind() != Kind.STRING) {
      return;
    }
    EinsumText subscripts = EinsumText.parse(arguments.get(0).text());
    List<Syntax> operands =
        arguments.stream().skip(1).filter(operand -> operand.kind() != Kind.KEYWORD).toList();
    subscripts.requireOperands(operands.size());
    for (int i = 0; i < operands.size(); i++) {
      if (operands.get(i).isName() && isUndeclared.test(operands.get(i).text())) {
        ranks.merge(operands.get(i).text(), subscripts.impliedRank(i), Math::max);
      }
    }
  }

  List<Dimension> shapeOf(String name) {
    return Dimensions.ownShape(name, ranks.getOrDefault(name, 0));
  }
}
