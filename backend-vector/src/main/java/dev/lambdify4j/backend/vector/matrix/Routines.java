package dev.lambdify4j.backend.vector.matrix;

/**
 * The inner loops of a product, for one element type. Each type has them as scalar and as vector
 * code, which add in the same order: a result does not depend on the tier that computed it.
 */
interface Routines {
  /** Twelve sums, two loads and a broadcast fit the sixteen vector registers of AVX2. */
  int TILE_ROWS = 6;

  /** The most terms that a tile sums. */
  int TILE_DEPTH = 256;

  /** How many rows or columns a matrix-vector routine takes at once. */
  int GROUP = 4;

  /** As a depth or a number of rows, makes a vector routine return at once, for its warm-up. */
  int NO_WORK = -1;

  /** What a tile makes of the entries that the result has already. */
  enum Start {
    /** They are overwritten. */
    AFRESH,
    /** The finished sums are added to them, which rounds least. */
    APART,
    /** The terms are added to them one by one. */
    ONWARDS
  }

  /** What a thread keeps an array for. */
  enum Buffer {
    LEFT,
    RIGHT,
    RESULT
  }

  /** Returns how many elements a vector has. */
  int lanes();

  Object allocate(int length);

  /** Returns this thread's array for a purpose, with any contents and at least this length. */
  Object buffer(Buffer purpose, int length);

  /** Sets the first elements of an array to zero. */
  void clear(Object array, int length);

  /** Copies a matrix, given where it starts in each array and its strides there. */
  void copy(
      int rows,
      int columns,
      Object source,
      int from,
      int fromDown,
      int fromAcross,
      Object target,
      int to,
      int toDown,
      int toAcross);

  /** Adds the first elements of an array to evenly spaced ones of another. */
  void add(Object source, int length, Object target, int to, int step);

  /**
   * Multiplies up to {@link #TILE_ROWS} rows by columns that fill between one and two vectors. In
   * all three matrices, the entries of a row are neighbours.
   */
  void tile(
      Start start,
      int rows,
      int depth,
      int columns,
      Object left,
      int leftOffset,
      int leftStride,
      Object right,
      int rightOffset,
      int rightStride,
      Object result,
      int resultOffset,
      int resultStride);

  /**
   * Does the same for a whole tile of packed factors, whose constant strides make it faster.
   *
   * @param left {@link #TILE_ROWS} rows, {@link #TILE_DEPTH} apart
   * @param right {@code depth} rows of two vectors each, from {@code rightOffset}
   */
  default void packedTile(
      Start start,
      int depth,
      Object left,
      Object right,
      int rightOffset,
      Object result,
      int resultOffset,
      int resultStride) {
    int width = 2 * lanes();
    tile(
        start,
        TILE_ROWS,
        depth,
        width,
        left,
        0,
        TILE_DEPTH,
        right,
        rightOffset,
        width,
        result,
        resultOffset,
        resultStride);
  }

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

  /** Adds the sum of each vector that {@link #dotRows} set to its total: 1, or a whole group. */
  void addLanes(Object sums, int count, Object totals, int totalsOffset);

  /** Adds the product of any matrix and a part of a vector to {@code totals}, without vectors. */
  void addProduct(
      Object matrix,
      int offset,
      int rowStride,
      int columnStride,
      int rows,
      int columns,
      Object vector,
      int vectorOffset,
      Object totals,
      int totalsOffset);
}
