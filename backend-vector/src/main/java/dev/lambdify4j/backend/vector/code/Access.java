package dev.lambdify4j.backend.vector.code;

/** Where in its array a port has an element. */
enum Access {
  /** At the offset, whichever the element. */
  UNIFORM,
  /** At the element's index. Having no offset saves a register. */
  SCRATCH,
  /** At the offset plus the element's index. */
  BATCH
}
