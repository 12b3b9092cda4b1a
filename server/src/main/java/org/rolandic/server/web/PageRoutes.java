package org.rolandic.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rolandic.server.session.DataFolder;

/** The console's own files, and the reports in the data folder. */
final class PageRoutes {
  private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(html|js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
  private static final String POLICY = "Content-Security-Policy";
  private static final String CONSOLE_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; frame-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

  /** Anyone may have put a page in the data folder, so it runs nothing and loads nothing. */
  private static final String REPORT_POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none';"
          + " frame-ancestors 'self'; sandbox allow-same-origin";

  private PageRoutes() {}

  static void addTo(RoutesConfig routes, DataFolder folder) {
    routes.get("/", request -> send(request, "index.html"));
    routes.get("/screen", request -> send(request, "screen.html"));
    routes.get("/console/{name}", request -> send(request, request.pathParam("name")));
    routes.get("/reports/{name}", request -> sendReport(request, folder));
  }

  /** Sets the headers that every answer has. */
  static void protect(Context request) {
    request.header(POLICY, CONSOLE_POLICY);
    request.header("X-Content-Type-Options", "nosniff");
    request.header("Referrer-Policy", "same-origin");
    request.header("Cross-Origin-Resource-Policy", "same-origin");
    request.header("Cache-Control", "no-store");
  }

  private static void send(Context request, String name) {
    Matcher parts = NAME.matcher(name);
    InputStream content =
        parts.matches() ? PageRoutes.class.getResourceAsStream("console/" + name) : null;
    if (content == null) {
      throw new NotFoundResponse("The console has no such file.");
    }
    request.contentType(TYPES.get(parts.group(1)) + "; charset=utf-8").result(content);
  }

  private static void sendReport(Context request, DataFolder folder) throws IOException {
    Path report =
        folder
            .report(request.pathParam("name"))
            .orElseThrow(() -> new NotFoundResponse("There is no such report in the data folder."));
    request.header(POLICY, REPORT_POLICY);
    request
        .contentType("text/html; charset=utf-8")
        .result(Files.newInputStream(report, LinkOption.NOFOLLOW_LINKS));
  }
}
