package dev.lambdify4j.ir.schedule;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The regions that use one node, and then the computation that serves each. */
final class Placement {
  private Region common;
  private final @Nullable Set<Region> uses;
  private @Nullable Computation shared;
  private Map<Region, Computation> byUse = Map.of();

  /** Starts with one use. Only a fragile node needs to remember each. */
  Placement(Region first, boolean fragile) {
    common = first;
    uses = fragile ? new LinkedHashSet<>(Set.of(first)) : null;
  }

  void addUse(Region region) {
    common = common.commonWith(region);
    if (uses != null) {
      uses.add(region);
    }
  }

  /** Returns the innermost region that covers all uses. */
  Region common() {
    return common;
  }

  Set<Region> uses() {
    return Objects.requireNonNull(uses);
  }

  void serveAll(Computation computation) {
    shared = computation;
  }

  void serve(Region use, Computation computation) {
    byUse = byUse.isEmpty() ? new HashMap<>() : byUse;
    byUse.put(use, computation);
  }

  Computation serving(Region use) {
    return shared != null ? shared : Objects.requireNonNull(byUse.get(use));
  }
}
