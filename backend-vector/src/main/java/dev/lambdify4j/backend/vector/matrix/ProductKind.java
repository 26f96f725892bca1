package dev.lambdify4j.backend.vector.matrix;

import static dev.lambdify4j.backend.vector.matrix.Routines.GROUP;
import static dev.lambdify4j.backend.vector.matrix.Routines.NO_WORK;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_DEPTH;
import static dev.lambdify4j.backend.vector.matrix.Routines.TILE_ROWS;

import dev.lambdify4j.backend.vector.matrix.Routines.Start;
import dev.lambdify4j.backend.vector.tier.Rehearsal;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/** Products that use different routines, so that neither waits for the other's warm-up. */
enum ProductKind {
  MATRIX_BY_MATRIX("of two matrices"),
  MATRIX_BY_VECTOR("of a matrix and a vector");

  /** Short loops, so that C2 compiles each method whole instead of from inside its loop. */
  private static final int ROUNDS = 32;

  final String operands;

  ProductKind(String operands) {
    this.operands = operands;
  }

  List<Rehearsal> rehearsals(Routines vector) {
    int length = ROUNDS * vector.lanes();
    int width = 2 * vector.lanes();
    Object in = vector.allocate(Math.max(TILE_ROWS * TILE_DEPTH, GROUP * length));
    Object out = vector.allocate(length);
    return switch (this) {
      case MATRIX_BY_MATRIX ->
          List.of(
              ofTile((start, depth) -> vector.packedTile(start, depth, in, in, 0, out, 0, width)),
              ofTile(
                  (start, depth) ->
                      vector.tile(
                          start, TILE_ROWS, depth, width, in, 0, ROUNDS, in, 0, width, out, 0,
                          width)));
      case MATRIX_BY_VECTOR ->
          List.of(
              of(length, depth -> vector.dotRows(in, 0, length, in, depth, out)),
              of(length, rows -> vector.addColumns(in, 0, length, in, 0, rows, out)));
    };
  }

  private static Rehearsal ofTile(ObjIntConsumer<Start> tile) {
    List<Start> starts = List.of(Start.values());
    return of(
        ROUNDS,
        depth -> {
          for (int i = 0; i < starts.size(); i++) {
            tile.accept(starts.get(i), depth);
          }
        });
  }

  private static Rehearsal of(int size, IntConsumer routine) {
    return new Rehearsal(() -> routine.accept(size), () -> routine.accept(NO_WORK), 0);
  }
}
