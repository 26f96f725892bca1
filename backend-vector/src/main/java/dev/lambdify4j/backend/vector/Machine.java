package dev.lambdify4j.backend.vector;

import dev.lambdify4j.backend.vector.tier.HotSpot;
import dev.lambdify4j.spi.Availability;

/**
 * What this JVM offers. It names no incubator type, so it loads without the module.
 *
 * @param widestBits the widest vectors that the JIT compiles, or 0 if there is a problem
 */
record Machine(int widestBits, String problem) {
  private static final String MODULE = "jdk.incubator.vector";

  static final Machine THIS = probe();

  private static Machine probe() {
    Module vectors = null;
    // A miss of findModule would start a stream, which takes a fresh JVM milliseconds.
    for (Module module : ModuleLayer.boot().modules()) {
      vectors = module.getName().equals(MODULE) ? module : vectors;
    }
    if (vectors == null) {
      return new Machine(0, "start java with --add-modules " + MODULE);
    }
    Machine.class.getModule().addReads(vectors);
    try {
      if (!Boolean.parseBoolean(HotSpot.option("UseFMA"))) {
        return new Machine(0, "the CPU has no fused multiply-add, or the JVM does not use it");
      }
      int bits = Byte.SIZE * Integer.parseInt(HotSpot.option("MaxVectorSize"));
      return bits < 128
          ? new Machine(0, "the JVM uses no vectors of 128 bits or more")
          : new Machine(Math.min(512, Integer.highestOneBit(bits)), "");
    } catch (RuntimeException | LinkageError unknown) {
      return new Machine(0, "it needs HotSpot with C2 and the module jdk.management: " + unknown);
    }
  }

  Availability availability(int bits) {
    if (widestBits == 0) {
      return Availability.unavailable(problem);
    }
    return bits > widestBits
        ? Availability.unavailable(
            "vector.bits is " + bits + ", but the widest vectors here have " + widestBits)
        : Availability.available(bits + "-bit vectors");
  }
}
