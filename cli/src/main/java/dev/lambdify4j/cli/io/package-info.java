/** Standard streams, files, text encodings and exit codes. */
@NullMarked
package dev.lambdify4j.cli.io;

import org.jspecify.annotations.NullMarked;
