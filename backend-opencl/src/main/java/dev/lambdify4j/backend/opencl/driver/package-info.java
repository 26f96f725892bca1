/** All that touches native code: devices, programs, queues and buffers. */
@NullMarked
package dev.lambdify4j.backend.opencl.driver;

import org.jspecify.annotations.NullMarked;
