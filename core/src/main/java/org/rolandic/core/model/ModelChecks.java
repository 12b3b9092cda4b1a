package org.rolandic.core.model;

import java.util.Arrays;

/** The checks that keep a damaged model from reaching the decoder. */
final class ModelChecks {
  private ModelChecks() {}

  static void require(boolean sound, String rule) {
    if (!sound) {
      throw new IllegalArgumentException(rule);
    }
  }

  static void requireFinite(double[] values, String what) {
    require(Arrays.stream(values).allMatch(Double::isFinite), what + " must be finite");
  }

  static void requireMatrix(double[][] rows, int height, int width, String what) {
    requireMatrix(rows, what);
    require(rows.length == height && rows[0].length == width, what + " must have the right size");
  }

  /** Requires at least one row, all of one length above 0, and finite values. */
  static void requireMatrix(double[][] rows, String what) {
    require(rows.length > 0 && rows[0].length > 0, what + " cannot be empty");
    for (double[] row : rows) {
      require(row.length == rows[0].length, what + " must have rows of one length");
      requireFinite(row, what);
    }
  }
}
