/** The backend {@code opencl}: runs kernels and matrix products on an OpenCL device. */
@NullMarked
package dev.lambdify4j.backend.opencl;

import org.jspecify.annotations.NullMarked;
