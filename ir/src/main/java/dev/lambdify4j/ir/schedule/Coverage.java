package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.Graph;
import dev.lambdify4j.ir.Node;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Exactly the elements that reach any of several regions. */
final class Coverage {
  private final Region common;

  /** The regions below the common one that lead to a use, outermost first. */
  private final List<Region> paths;

  /** For a region all of whose elements reach a use, the outermost such region around it. */
  private final Map<Region, Region> fullyUsed = new HashMap<>();

  Coverage(Set<Region> uses, Region common) {
    this.common = common;
    Set<Region> onPath = new LinkedHashSet<>();
    for (Region use : uses) {
      Region at = use;
      while (at != common && onPath.add(at)) {
        at = at.parent();
      }
    }
    paths = new ArrayList<>(onPath);
    paths.sort(Comparator.comparingInt(Region::depth));
    Set<Region> full = new HashSet<>(uses);
    for (int i = paths.size() - 1; i >= 0; i--) {
      Region region = paths.get(i);
      if (full.contains(region) && full.contains(region.sibling())) {
        full.add(region.parent());
      }
    }
    if (full.contains(common)) {
      fullyUsed.put(common, common);
    }
    for (Region region : paths) {
      Region outer = fullyUsed.get(region.parent());
      if (outer != null || full.contains(region)) {
        fullyUsed.put(region, outer != null ? outer : region);
      }
    }
  }

  /** Returns the outermost region around a use all of whose elements reach some use. */
  Region widened(Region use) {
    return Objects.requireNonNull(fullyUsed.get(use));
  }

  boolean isWhole() {
    return fullyUsed.containsKey(common);
  }

  private List<Region> deciding() {
    return paths.stream().filter(region -> !fullyUsed.containsKey(region.parent())).toList();
  }

  boolean allConditions(Predicate<Node> test) {
    return deciding().stream().map(Region::condition).allMatch(test);
  }

  /** Returns which elements of the common region reach a use. It reads its conditions eagerly. */
  Node condition(Graph graph) {
    Map<Region, Node> reaches = new HashMap<>();
    List<Region> deciding = deciding();
    for (int i = deciding.size() - 1; i >= 0; i--) {
      Region region = deciding.get(i);
      Node enters =
          region.taken() ? region.condition() : graph.compute(Operation.NOT, region.condition());
      Node further = reaches.get(region);
      reaches.merge(
          region.parent(),
          further == null ? enters : graph.compute(Operation.AND, enters, further),
          (a, b) -> graph.compute(Operation.OR, a, b));
    }
    return Objects.requireNonNull(reaches.get(common));
  }
}
