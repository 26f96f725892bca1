package dev.lambdify4j.runtime.array;

import dev.lambdify4j.ir.Node;
import dev.lambdify4j.ir.tensor.indexed.Form;
import dev.lambdify4j.ir.tensor.indexed.IndexGraph;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.runtime.View;
import dev.lambdify4j.runtime.array.Tensor.Label;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A scatter to strided positions, as the gradient of a slice or of a shifted subscript has. */
final class StridedScatter {
  private final Node node;
  private final Workspace space;
  private final List<Label> over;
  private final List<Label> targets;
  private final List<Label> bases;

  StridedScatter(Node node, Workspace space) {
    this.node = node;
    this.space = space;
    over = space.labels(Form.of(node).consumed());
    targets = space.labels(Form.of(node).produced());
    bases =
        space.labels(
            IndexGraph.positions(node).stream()
                .map(IndexGraph::baseOf)
                .filter(base -> !base.isConstant())
                .toList());
  }

  /** Adds the terms to a view of the result, or copies them if no two meet. */
  Tensor compute() {
    if (Tensor.volume(over) == 0) {
      return Tensor.zero(node.element());
    }
    Tensor terms = space.stored(node.operand(0));
    List<Label> all =
        Tensor.joined(Tensor.without(terms.labels(), over), over).stream()
            .filter(label -> label.extent() > 1)
            .toList();
    Optional<Tensor> place = placeTerms(all);
    if (place.isPresent()) {
      terms.along(all).copyTo(place.get().along(all));
      return space.get(node);
    }
    Accumulation accumulation = new Accumulation(space);
    Tensor totals = accumulation.totals(node.element(), resultLabels(terms.labels()));
    Tensor view = viewOf(totals);
    accumulation.add(terms, view);
    return accumulation.finished(
        totals, node.element(), Tensor.without(over, Tensor.labelsOf(List.of(terms, view))));
  }

  /**
   * Makes the result, with zeros where no term goes, and returns the place for terms along some
   * labels; or nothing if two of those would meet.
   */
  Optional<Tensor> placeTerms(List<Label> labels) {
    List<Label> moving = bases.stream().filter(label -> label.extent() > 1).toList();
    if (Tensor.volume(over) == 0
        || Tensor.volume(targets) == 0
        || !labels.containsAll(moving)
        || !over.stream().allMatch(label -> label.extent() == 1 || moving.contains(label))) {
      return Optional.empty();
    }
    List<Label> all = resultLabels(labels);
    Tensor result = space.uninitialised(node.element(), all);
    Tensor place = viewOf(result);
    if (!place.strides().keySet().equals(Set.copyOf(labels))) {
      return Optional.empty();
    }
    View written = place.along(place.labels());
    int width = Storage.width(node.element());
    int slots = (int) (Tensor.volume(all) * width);
    int end =
        written.isContiguous() ? written.offset() + (int) written.size() * width : written.offset();
    Arena.clear(result.array(), 0, written.offset());
    Arena.clear(result.array(), end, slots);
    space.put(node, result);
    return Optional.of(place);
  }

  /** Each target takes its base's place in the order, so that terms are written in order. */
  private List<Label> resultLabels(List<Label> ofTerms) {
    List<Node> positions = IndexGraph.positions(node);
    Set<Label> order = new LinkedHashSet<>();
    for (Label label : Tensor.joined(ofTerms, bases)) {
      if (!over.contains(label)) {
        order.add(label);
      }
      for (int i = 0; i < targets.size(); i++) {
        Node base = IndexGraph.baseOf(positions.get(i));
        if (!base.isConstant() && space.label(base).equals(label)) {
          order.add(targets.get(i));
        }
      }
    }
    return Tensor.joined(Tensor.without(targets, order), List.copyOf(order));
  }

  private Tensor viewOf(Tensor result) {
    return space.viewed(result, Form.of(node).produced(), IndexGraph.positions(node));
  }
}
