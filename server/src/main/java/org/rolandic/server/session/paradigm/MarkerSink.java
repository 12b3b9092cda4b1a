package org.rolandic.server.session.paradigm;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Takes a marker, with its time in seconds on the stream clock. */
@FunctionalInterface
@API(status = INTERNAL)
public interface MarkerSink {
  void mark(String text, double time);
}
