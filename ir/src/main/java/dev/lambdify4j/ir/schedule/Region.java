package dev.lambdify4j.ir.schedule;

import dev.lambdify4j.ir.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The elements that reach one branch: those of the parent for which a condition has one value. */
final class Region {
  /** A region no dearer than this is computed for all elements, which beats testing a guard. */
  private static final long SPECULATION_COST = 12;

  private record Branch(Node condition, boolean taken) {
    // Written out, since linking a record's own takes a fresh JVM 25 ms.
    @Override
    public boolean equals(Object other) {
      return other instanceof Branch that
          && condition.equals(that.condition)
          && taken == that.taken;
    }

    @Override
    public int hashCode() {
      return 2 * condition.hashCode() + (taken ? 1 : 0);
    }
  }

  private final @Nullable Branch branch;
  private final Region parent;

  /** A skew-binary ancestor, which makes walks logarithmic in a chain of 10,000 branches. */
  private final Region jump;

  private final int depth;
  private final Map<Branch, Region> children = new HashMap<>();
  private long cost;
  private boolean hasEffects;
  private @Nullable Region host;

  Region() {
    branch = null;
    parent = this;
    jump = this;
    depth = 0;
  }

  private Region(Region parent, Branch branch) {
    this.branch = branch;
    this.parent = parent;
    Region far = parent.jump;
    jump = parent.depth - far.depth == far.depth - far.jump.depth ? far.jump : parent;
    depth = parent.depth + 1;
  }

  Region child(Node condition, boolean taken) {
    return children.computeIfAbsent(new Branch(condition, taken), key -> new Region(this, key));
  }

  Region sibling() {
    return parent.child(condition(), !taken());
  }

  boolean isRoot() {
    return depth == 0;
  }

  int depth() {
    return depth;
  }

  Region parent() {
    return parent;
  }

  Node condition() {
    return Objects.requireNonNull(branch).condition();
  }

  boolean taken() {
    return Objects.requireNonNull(branch).taken();
  }

  private Region ancestorAt(int wanted) {
    Region at = this;
    while (at.depth > wanted) {
      at = at.jump.depth >= wanted ? at.jump : at.parent;
    }
    return at;
  }

  /** Returns the innermost region that covers both. */
  Region commonWith(Region other) {
    Region a = ancestorAt(other.depth);
    Region b = other.ancestorAt(depth);
    while (a != b) {
      boolean far = a.jump != b.jump;
      a = far ? a.jump : a.parent;
      b = far ? b.jump : b.parent;
    }
    return a;
  }

  void charge(long work, boolean effect) {
    cost += work;
    hasEffects |= effect;
  }

  /** Returns the region whose guard this one's work runs under. Call once all is charged. */
  Region host() {
    Region at = this;
    while (at.host == null && !at.isRoot() && !at.hasEffects && at.cost <= SPECULATION_COST) {
      at = at.parent;
    }
    Region found = at.host == null ? at : at.host;
    for (Region passed = this; passed != at; passed = passed.parent) {
      passed.host = found;
    }
    return found;
  }
}
