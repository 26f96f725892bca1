/** The backend itself: what the machine offers, and when a kernel changes to vector code. */
package dev.lambdify4j.backend.vector;
