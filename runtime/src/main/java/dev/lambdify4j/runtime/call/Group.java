package dev.lambdify4j.runtime.call;

import dev.lambdify4j.spi.ScalarMethod.Port;
import java.util.List;

/**
 * A Java parameter or result, and the neighbouring parameters or outputs that it holds.
 *
 * @param place what to call it, such as "argument 2"
 */
record Group(String place, JavaType type, List<Member> members) {
  /** Tells whether it is one flat array of its members' elements, and not one member as it is. */
  boolean isPacked() {
    return members.size() != 1 || members.get(0).javaType().rank() != type.rank();
  }

  /** Returns it as a port; its members must be fixed. */
  Port port() {
    List<Integer> shape =
        isPacked()
            ? List.of(members.stream().map(Member::size).reduce(0, Math::addExact))
            : members.get(0).shape();
    return new Signature.JavaPort(type.element(), shape, toString());
  }

  @Override
  public String toString() {
    return place + " (" + Member.list(members) + ")";
  }
}
