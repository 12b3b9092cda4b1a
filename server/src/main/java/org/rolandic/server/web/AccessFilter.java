package org.rolandic.server.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may ask anything at all, the same way for HTTP requests and WebSocket upgrades. */
final class AccessFilter {
  private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[^:\\[\\]]+)(:\\d{1,5})?");
  private static final Pattern NUMERIC = Pattern.compile("\\[.*]|\\d{1,3}(\\.\\d{1,3}){3}");
  private static final Set<String> LOOPBACK =
      Set.of("127.0.0.1", "0:0:0:0:0:0:0:1", "[0:0:0:0:0:0:0:1]");

  private final Address address;

  AccessFilter(Address address) {
    this.address = address;
  }

  /** Throws the refusal, if there is one. */
  void admit(Context request) {
    String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
    if (!isOurs(host)) {
      throw new ForbiddenResponse(
          "This console does not answer to that host name; use the address that it printed.");
    }
    String origin = request.header("Origin");
    if (origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host)) {
      throw new ForbiddenResponse("Pages from other origins may not use this console.");
    }
    address
        .token()
        .filter(token -> !isHealthCheck(request))
        .ifPresent(token -> requireToken(request, token));
  }

  /** A foreign name that has been pointed at this machine is how a web page would get in. */
  private boolean isOurs(String host) {
    Matcher parts = HOST.matcher(host);
    if (!parts.matches()) {
      return false;
    }
    String name = parts.group(1);
    return Address.isPrivate(name)
        || name.equalsIgnoreCase(address.hostInUrl())
        || (!Address.isPrivate(address.hostInUrl()) && NUMERIC.matcher(name).matches());
  }

  /** A container listens on every address, and checks its own health without knowing the token. */
  private boolean isHealthCheck(Context request) {
    return !Address.isPrivate(address.hostInUrl())
        && request.method().equals(HandlerType.GET)
        && request.path().equals("/api/status")
        && LOOPBACK.contains(request.req().getLocalAddr());
  }

  private void requireToken(Context request, String token) {
    // Cookies know no ports, and two consoles on one machine have two tokens.
    String cookie = "rolandic-" + address.port();
    if (same(request.queryParam("token"), token)) {
      request.header("Set-Cookie", cookie + "=" + token + "; Path=/; HttpOnly; SameSite=Strict");
    } else if (!same(request.header("Authorization"), "Bearer " + token)
        && !same(request.cookie(cookie), token)) {
      throw new UnauthorizedResponse(
          "This console needs its token; open the address that it printed.");
    }
  }

  private static boolean same(@Nullable String given, String wanted) {
    return given != null
        && MessageDigest.isEqual(
            given.getBytes(StandardCharsets.UTF_8), wanted.getBytes(StandardCharsets.UTF_8));
  }
}
