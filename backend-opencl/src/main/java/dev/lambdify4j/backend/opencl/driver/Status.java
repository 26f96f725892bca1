package dev.lambdify4j.backend.opencl.driver;

import dev.lambdify4j.core.ErrorKind;
import dev.lambdify4j.core.FormulaException;
import java.util.function.Function;
import org.jocl.CL;

/** Checks status codes. JOCL could throw instead, but that switch belongs to the application. */
final class Status {
  private Status() {}

  static void check(String call, int status) {
    if (status == CL.CL_SUCCESS) {
      return;
    }
    boolean exhausted =
        status == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE
            || status == CL.CL_OUT_OF_RESOURCES
            || status == CL.CL_OUT_OF_HOST_MEMORY;
    throw new FormulaException(
        exhausted ? ErrorKind.LIMIT : ErrorKind.EVALUATION,
        "OpenCL's " + call + " failed with " + CL.stringFor_errorCode(status));
  }

  /** Makes a call that returns a value, and its status through an array. */
  static <T> T checked(String call, Function<int[], T> function) {
    int[] status = new int[1];
    T result = function.apply(status);
    check(call, status[0]);
    return result;
  }
}
