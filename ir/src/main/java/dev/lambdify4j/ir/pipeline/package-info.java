/** The one list of passes, and the only way in which the runtime has anything compiled. */
package dev.lambdify4j.ir.pipeline;
