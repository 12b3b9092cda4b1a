package org.rolandic.core;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * Something that the user gave cannot be used. The message is one line that names the cause and,
 * where there is one, the remedy; it is shown as it is, with no stack trace.
 */
@API(status = STABLE)
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
