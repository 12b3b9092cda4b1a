package org.rolandic.server.live;

/** One sentence of the status, with what it is about. */
record Notice(Kind kind, String text) {
  /** What a notice is about. */
  enum Kind {
    CONNECTION(false),
    MODEL(false),
    FAILURE(false),
    SIGNAL(false),
    ADJUSTMENT(false),
    MARKERS(false),
    OUTPUT(false),
    RATE(true),
    BURSTS(true),
    CLOCK(true);

    private final boolean measured;

    Kind(boolean measured) {
      this.measured = measured;
    }

    /** Whether its sentence holds a figure that varies while the matter stays the same. */
    boolean isMeasured() {
      return measured;
    }

    Notice of(String text) {
      return new Notice(this, text);
    }
  }
}
