/** What the runtime asks of the two CPU backends alone. It may change in any release. */
@NullMarked
package dev.lambdify4j.internal;

import org.jspecify.annotations.NullMarked;
