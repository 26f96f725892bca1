package dev.lambdify4j.runtime.array;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.ir.tensor.ContractionOrder;
import dev.lambdify4j.ir.tensor.Subscripts;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Computes a contraction two factors at a time, in the order that suits the actual sizes. */
final class Contracting {
  /** Labels for the real and imaginary parts, with ids that no axis has. */
  private static final Label FACTOR_PARTS = new Label(Integer.MAX_VALUE, 2);

  private static final Label RESULT_PARTS = new Label(Integer.MAX_VALUE - 1, 2);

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
    List<Label> labels = space.labelsOf(factors);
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
              : along -> space.uninitialised(node.element(), along);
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
    List<Label> summed = Tensor.without(terms.labels(), kept);
    if (space.context().isReproducible() && terms.type().isFloating() && repeated.isEmpty()) {
      // Unlike the loops below, a product takes its terms in one order, whatever the batch.
      Tensor ones = space.uninitialised(terms.type(), summed);
      space.scalar(terms.type(), Semantics.bits(1)).along(summed).copyTo(ones.along(summed));
      return product(terms, ones, kept, along -> space.uninitialised(terms.type(), along));
    }
    Tensor totals = accumulation.totals(terms.type(), kept);
    accumulation.add(terms, totals);
    return accumulation.finished(totals, terms.type(), repeated);
  }

  private Tensor product(
      Tensor left, Tensor right, List<Label> kept, Function<List<Label>, Tensor> place) {
    if (left.type() != ElementType.C128) {
      return realProduct(left, right, kept, place);
    }
    // In real terms, the two parts of one factor multiply the other factor and i times it.
    boolean expandsRight = copied(left, right, kept) <= copied(right, left, kept);
    Tensor intact = expandsRight ? left : right;
    Tensor parts =
        realProduct(
            withParts(intact, FACTOR_PARTS),
            expanded(expandsRight ? right : left, intact, kept),
            Tensor.joined(kept, List.of(RESULT_PARTS)),
            along ->
                withParts(place.apply(Tensor.without(along, List.of(RESULT_PARTS))), RESULT_PARTS));
    Map<Label, Integer> strides = new LinkedHashMap<>(parts.strides());
    strides.remove(RESULT_PARTS);
    return new Tensor(ElementType.C128, parts.array(), parts.offset(), strides);
  }

  /** Counts the entries to copy: the intact factor's too, unless it lies along a summed label. */
  private static double copied(Tensor intact, Tensor expanded, List<Label> kept) {
    List<Label> labels = intact.labels();
    boolean liesWell = !labels.isEmpty() && !kept.contains(labels.get(labels.size() - 1));
    return Tensor.volume(expanded.labels()) + (liesWell ? 0 : Tensor.volume(labels));
  }

  private static Tensor withParts(Tensor complex, Label parts) {
    Map<Label, Integer> strides = new LinkedHashMap<>(complex.strides());
    strides.put(parts, 1);
    return new Tensor(ElementType.F64, complex.array(), complex.offset(), strides);
  }

  /** Returns the parts of a complex factor and of i times it, laid out as a right factor. */
  private Tensor expanded(Tensor factor, Tensor other, List<Label> kept) {
    List<Label> columns = Tensor.without(factor.labels(), other.labels());
    List<Label> depth = Tensor.without(other.labels(), kept);
    List<Label> order = Tensor.without(Tensor.without(factor.labels(), columns), depth);
    order.addAll(depth);
    order.add(FACTOR_PARTS);
    order.addAll(columns);
    order.add(RESULT_PARTS);
    // A length beyond an int is refused when it is allocated.
    int length = (int) Math.min(Tensor.volume(order), Integer.MAX_VALUE);
    double[] to = (double[]) MatrixStack.scratchOf(space).apply(ElementType.F64, length).array();
    double[] from = (double[]) factor.array();
    Tensor result = Tensor.of(View.of(ElementType.F64, to, Tensor.shape(order)), order);
    int turned = result.stride(FACTOR_PARTS);
    new Lines(
            Tensor.without(order, List.of(FACTOR_PARTS, RESULT_PARTS)),
            factor,
            factor,
            result,
            space.control())
        .forEach(
            (count, steps, a, b, c) -> {
              for (int i = 0; i < count; i++) {
                double re = from[a + i * steps.first()];
                double im = from[a + i * steps.first() + 1];
                int at = c + i * steps.third();
                to[at] = re;
                to[at + 1] = im;
                to[at + turned] = -im;
                to[at + turned + 1] = re;
              }
            });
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
