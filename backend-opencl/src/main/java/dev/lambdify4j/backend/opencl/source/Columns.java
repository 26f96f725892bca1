package dev.lambdify4j.backend.opencl.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Gives each variable of a script a column of scratch, and reuses those of dead ones. */
final class Columns {
  /** A variable's claim on a column, over positions in the script. */
  static final class Tenant {
    private int first = -1;
    private int last;
    private int column;
  }

  /** Takes the column of the variable that is mentioned at a position. */
  interface Assignment {
    void set(int position, int column);
  }

  private record Mention(Tenant tenant, int position) {}

  private final List<Mention> mentions = new ArrayList<>();
  private int count;

  /** Notes a use or a change of a variable. Positions come in rising order. */
  void mention(Tenant tenant, int position) {
    tenant.first = tenant.first < 0 ? position : tenant.first;
    tenant.last = position;
    mentions.add(new Mention(tenant, position));
  }

  /** Notes a loop that has just ended. What it reads from before it lives through every round. */
  void repeat(int start, int end) {
    for (int i = mentions.size() - 1; i >= 0 && mentions.get(i).position() >= start; i--) {
      Tenant tenant = mentions.get(i).tenant();
      tenant.last = tenant.first < start ? end : tenant.last;
    }
  }

  void assign(Assignment assignment) {
    PriorityQueue<Tenant> living = new PriorityQueue<>(Comparator.comparingInt(each -> each.last));
    for (Mention mention : mentions) {
      Tenant tenant = mention.tenant();
      if (tenant.first == mention.position()) {
        boolean vacant = !living.isEmpty() && living.element().last < tenant.first;
        tenant.column = vacant ? living.remove().column : count++;
        living.add(tenant);
      }
      assignment.set(mention.position(), tenant.column);
    }
  }

  int count() {
    return count;
  }
}
