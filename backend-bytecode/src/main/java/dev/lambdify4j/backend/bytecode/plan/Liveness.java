package dev.lambdify4j.backend.bytecode.plan;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.lane.LaneValue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Numbers the values in the order in which they are computed, and finds each one's last use. */
final class Liveness {
  /** The inside of a branch or a loop. What it imports stays alive to its end. */
  static final class Region {
    final int start;
    int end;
    final Set<LaneValue> imports = new LinkedHashSet<>();
    final List<LaneValue> computed = new ArrayList<>();

    Region(int start) {
      this.start = start;
    }
  }

  private final int[] positions;
  private final int[] lastUses;
  private final IdentityHashMap<Segment, Region> regions = new IdentityHashMap<>();
  private final BitSet crossing = new BitSet();
  private int position;

  Liveness(List<Segment> parts, int valueCount) {
    positions = new int[valueCount];
    lastUses = new int[valueCount];
    walk(parts, new Region(0));
    regions
        .values()
        .forEach(region -> exportsOf(region).forEach(value -> crossing.set(value.id())));
  }

  int positionOf(LaneValue value) {
    return positions[value.id()];
  }

  int lastUseOf(LaneValue value) {
    return lastUses[value.id()];
  }

  /** Tells whether a value enters, leaves or controls a branch or a loop. */
  boolean crossesRegion(LaneValue value) {
    return crossing.get(value.id());
  }

  Region regionOf(Segment part) {
    return requireNonNull(regions.get(part));
  }

  /** Returns the varying values that a region computes for later steps. */
  List<LaneValue> exportsOf(Region region) {
    return region.computed.stream()
        .filter(value -> !value.isUniform() && lastUseOf(value) > region.end)
        .toList();
  }

  private void use(LaneValue value, Region region) {
    lastUses[value.id()] = position;
    if (positionOf(value) < region.start) {
      region.imports.add(value);
      crossing.set(value.id());
    }
  }

  private void walk(List<Segment> parts, Region region) {
    for (Segment part : parts) {
      if (part instanceof Segment.Straight straight) {
        for (LaneValue value : straight.values()) {
          positions[value.id()] = ++position;
          value.operands().forEach(operand -> use(operand, region));
        }
        region.computed.addAll(straight.values());
      } else if (part instanceof Segment.Conditional branch) {
        walkRegion(part, branch.body(), List.of(), region);
        control(branch.guard(), region);
      } else if (part instanceof Segment.Repeat repeat) {
        List<LaneValue> changed = new ArrayList<>(repeat.carried());
        changed.addAll(repeat.next());
        walkRegion(part, repeat.body(), changed, region);
        changed.forEach(value -> crossing.set(value.id()));
        control(repeat.from(), region);
        control(repeat.to(), region);
      }
    }
  }

  private void control(LaneValue value, Region region) {
    use(value, region);
    crossing.set(value.id());
  }

  private void walkRegion(
      Segment part, List<Segment> body, List<LaneValue> usedAtEnd, Region around) {
    Region region = new Region(++position);
    regions.put(part, region);
    walk(body, region);
    region.end = ++position;
    usedAtEnd.forEach(value -> use(value, region));
    region.imports.forEach(value -> use(value, around));
  }
}
