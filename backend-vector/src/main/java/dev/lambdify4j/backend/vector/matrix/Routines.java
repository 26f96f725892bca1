package dev.lambdify4j.backend.vector.matrix;

/**
 * The inner loops of a product, for one element type. Each type has them as scalar and as vector
 * code, which add in the same order: a result does not depend on the tier that computed it.
 */
interface Routines {
  /** Twelve sums, two loads and a broadcast fit the sixteen vector registers of AVX2. */
  int TILE_ROWS = 6;

  /** The distance between two packed rows of the left factor, and the most that a tile sums. */
  int TILE_DEPTH = 256;

  /** How many rows or columns a matrix-vector routine takes at once. */
  int GROUP = 4;

  /** Returns how many elements a vector has. A tile is two vectors wide. */
  int lanes();

  Object allocate(int length);

  /** Sets every entry to zero. */
  void clear(Strided target);

  /** Copies each entry to its place in a target that is at least as large. */
  void copy(Strided source, Strided target);

  /**
   * Adds to each entry of the target the one at its place in a source that is at least as large.
   */
  void add(Strided source, Strided target);

  /**
   * Adds the product of two packed panels to a whole tile of a row-major result.
   *
   * @param left {@link #TILE_ROWS} rows, {@link #TILE_DEPTH} apart
   * @param right {@code depth} rows of two vectors each, from {@code rightOffset}
   */
  void addTile(
      Object left,
      Object right,
      int rightOffset,
      int depth,
      Object result,
      int resultOffset,
      int resultStride);

  /**
   * Sets {@link #GROUP} vectors of {@code sums}, whose lanes add up to the dot products of as many
   * rows with {@code vector}. The depth is a multiple of {@link #lanes}.
   */
  void dotRows(Object matrix, int offset, int rowStride, Object vector, int depth, Object sums);

  /**
   * Adds to {@code sums} a {@link #GROUP} of columns, each times its entry of {@code vector}. The
   * number of rows is a multiple of {@link #lanes}.
   */
  void addColumns(
      Object matrix,
      int offset,
      int columnStride,
      Object vector,
      int vectorOffset,
      int rows,
      Object sums);

  /** Adds the sum of each vector that {@link #dotRows} set to one of {@code count} totals. */
  void addLanes(Object sums, int count, Object totals, int totalsOffset);

  /** Adds the product of any matrix and a part of a vector to {@code totals}, without vectors. */
  void addProduct(Strided matrix, Object vector, int vectorOffset, Object totals, int totalsOffset);
}
