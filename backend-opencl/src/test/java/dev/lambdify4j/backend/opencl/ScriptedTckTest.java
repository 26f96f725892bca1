package dev.lambdify4j.backend.opencl;

import java.util.Map;

/** The contract again, with every kernel run in the way that huge ones are. */
class ScriptedTckTest extends OpenClTckTest {
  @Override
  protected Map<String, String> settings() {
    return Map.of("opencl.operations", "0");
  }
}
