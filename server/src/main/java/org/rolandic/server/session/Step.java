package org.rolandic.server.session;

/** Where the experiment stands, which is also the console's page. */
public enum Step {
  CONNECT,
  CALIBRATE,
  REVIEW,
  FEEDBACK
}
