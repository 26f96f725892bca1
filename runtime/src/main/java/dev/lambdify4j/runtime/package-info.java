/** What all backends share: strided views, broadcasting, aliasing, threads and cancellation. */
package dev.lambdify4j.runtime;
