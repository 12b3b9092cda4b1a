package org.rolandic.server.session;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** Where the experiment stands, which is also the console's page. */
@API(status = INTERNAL)
public enum Step {
  CONNECT,
  CALIBRATE,
  REVIEW,
  FEEDBACK
}
