package dev.lambdify4j.ir;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The interning table of a graph: open addressing over ids, so a node costs no entry object. */
final class NodeTable {
  private @Nullable Node[] byId;
  private int[] hashes;

  /** An id plus one, or 0 where free. */
  private int[] slots;

  private int idLimit;
  private int size;

  NodeTable(List<Node> nodes, int idLimit) {
    this.idLimit = idLimit;
    byId = new Node[idLimit + 64];
    hashes = new int[byId.length];
    slots = new int[Integer.highestOneBit(nodes.size() + 32) * 4];
    for (Node node : nodes) {
      add(node, hash(node.attribute(), node.operands()));
    }
  }

  int idLimit() {
    return idLimit;
  }

  int size() {
    return size;
  }

  boolean holds(Node node) {
    return node.id() < idLimit && node.equals(byId[node.id()]);
  }

  Node intern(Node.Kind kind, Type type, Object attribute, List<Node> operands) {
    int hash = hash(attribute, operands);
    int mask = slots.length - 1;
    for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
      int id = slots[at] - 1;
      Node known = hashes[id] == hash ? byId[id] : null;
      if (known != null
          && known.kind() == kind
          && known.attribute().equals(attribute)
          && known.operands().equals(operands)
          && known.type().equals(type)) {
        return known;
      }
    }
    if (idLimit == byId.length) {
      byId = Arrays.copyOf(byId, idLimit * 2);
      hashes = Arrays.copyOf(hashes, idLimit * 2);
    }
    Node node = new Node(idLimit++, kind, type, attribute, List.copyOf(operands));
    add(node, hash);
    return node;
  }

  private void add(Node node, int hash) {
    byId[node.id()] = node;
    hashes[node.id()] = hash;
    place(node.id());
    if (++size * 2 > slots.length) {
      int[] old = slots;
      slots = new int[old.length * 2];
      for (int entry : old) {
        if (entry != 0) {
          place(entry - 1);
        }
      }
    }
  }

  private void place(int id) {
    int mask = slots.length - 1;
    int at = hashes[id] & mask;
    while (slots[at] != 0) {
      at = (at + 1) & mask;
    }
    slots[at] = id + 1;
  }

  private static int hash(Object attribute, List<Node> operands) {
    // Double.hashCode folds the two halves together, which chosen constants could make collide.
    long hash = attribute.hashCode();
    if (attribute instanceof Double real) {
      hash = Double.doubleToLongBits(real);
    } else if (attribute instanceof Long integer) {
      hash = integer;
    }
    for (int i = 0; i < operands.size(); i++) {
      hash = mix(hash) + operands.get(i).id();
    }
    return (int) mix(mix(hash));
  }

  private static long mix(long value) {
    long spread = value * 0x9E3779B97F4A7C15L;
    return spread ^ (spread >>> 32);
  }
}
