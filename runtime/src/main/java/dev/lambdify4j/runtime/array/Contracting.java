package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.ContractionOrder;
import dev.lambdify4j.ir.tensor.Subscripts;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Computes a contraction two factors at a time, in the order that suits the actual sizes. */
final class Contracting {
  private final Workspace space;
  private final Accumulation accumulation;
  private final boolean zeroWins;

  Contracting(Workspace space, boolean zeroWins) {
    this.space = space;
    this.zeroWins = zeroWins;
    accumulation = new Accumulation(space);
  }

  Tensor contract(Node node, List<Tensor> factors, List<Label> summed) {
    if (Tensor.volume(summed) == 0) {
      return Tensor.zero(node.element());
    }
    List<Label> labels = Tensor.labelsOf(factors);
    Subscripts subscripts =
        new Subscripts(
            factors.stream().map(factor -> numbers(factor.labels(), labels)).toList(),
            numbers(Tensor.without(labels, summed), labels));
    List<ContractionOrder.Step> steps =
        ContractionOrder.of(subscripts, labels.stream().map(Label::extent).toList()).steps();
    List<Label> repeated = Tensor.without(summed, labels);
    boolean repeats = Tensor.volume(repeated) > 1;
    List<Tensor> values = new ArrayList<>(factors);
    for (int i = 0; i < steps.size(); i++) {
      List<Integer> operands = steps.get(i).operands();
      List<Label> kept = steps.get(i).kept().stream().map(labels::get).toList();
      Function<List<Label>, Tensor> place =
          i == steps.size() - 1 && !repeats
              ? along -> space.placeFor(node, along)
              : along -> space.allocate(node.element(), along);
      Tensor first = values.get(operands.get(0));
      values.add(
          operands.size() == 1
              ? sum(first, kept, List.of())
              : product(first, values.get(operands.get(1)), kept, place));
      operands.forEach(used -> values.set(used, Tensor.zero(node.element())));
    }
    Tensor result = values.get(values.size() - 1);
    return repeats ? sum(result, result.labels(), repeated) : result;
  }

  private static List<Integer> numbers(List<Label> some, List<Label> all) {
    return some.stream().map(all::indexOf).toList();
  }

  private Tensor sum(Tensor terms, List<Label> kept, List<Label> repeated) {
    Tensor totals = accumulation.totals(terms.type(), kept);
    accumulation.add(terms, totals);
    return accumulation.finished(totals, terms.type(), repeated);
  }

  private Tensor product(
      Tensor left, Tensor right, List<Label> kept, Function<List<Label>, Tensor> place) {
    if (left.type() != ElementType.C128) {
      return realProduct(left, right, kept, place);
    }
    Tensor result = space.allocate(ElementType.C128, kept);
    for (int first = 0; first < 2; first++) {
      for (int second = 0; second < 2; second++) {
        Tensor part =
            realProduct(
                left.component(first),
                right.component(second),
                kept,
                along -> space.allocate(ElementType.F64, along));
        Tensor sign = Tensor.of(View.scalar(first + second == 2 ? -1.0 : 1.0), List.of());
        accumulation.addProducts(part, sign, result.component((first + second) % 2), false);
      }
    }
    return result;
  }

  private Tensor realProduct(
      Tensor left, Tensor right, List<Label> kept, Function<List<Label>, Tensor> place) {
    MatrixLayout layout = new MatrixLayout(left, right, kept);
    Tensor result =
        layout.isLarge(space.context())
            ? layout.multiply(space, place)
            : byLoops(left, right, kept, false);
    return zeroWins && Accumulation.hasNaN(result) ? byLoops(left, right, kept, true) : result;
  }

  private Tensor byLoops(Tensor left, Tensor right, List<Label> kept, boolean skipZeros) {
    Tensor totals = accumulation.totals(left.type(), kept);
    accumulation.addProducts(left, right, totals, skipZeros);
    return accumulation.finished(totals, left.type(), List.of());
  }
}
