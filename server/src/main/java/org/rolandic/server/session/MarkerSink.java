package org.rolandic.server.session;

/** Takes a marker, with its time in seconds on the stream clock. */
@FunctionalInterface
interface MarkerSink {
  void mark(String text, double time);
}
