/** Writes OpenCL C 1.2. Nothing here needs a driver. */
@NullMarked
package dev.lambdify4j.backend.opencl.source;

import org.jspecify.annotations.NullMarked;
