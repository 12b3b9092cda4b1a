package org.rolandic.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rolandic.testing.Prerequisites;

/** The system's Chromium on one console, with a note of all that its pages request or get wrong. */
final class Chromium implements AutoCloseable {
  private static final List<String> QUIET =
      List.of(
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--no-first-run",
          "--disable-quic");

  final Page page;
  private final Playwright playwright;
  private final String authority;
  private final List<String> requests = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();

  Chromium(URI console) {
    Path program = Prerequisites.program("chromium");
    authority = console.getAuthority();
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    BrowserContext context =
        playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions().setExecutablePath(program).setArgs(QUIET))
            .newContext();
    context.setDefaultTimeout(120_000);
    context.onRequest(request -> requests.add(request.url()));
    context.onPage(opened -> opened.onWebSocket(socket -> requests.add(socket.url())));
    context.onWebError(error -> errors.add(error.error()));
    context.onConsoleMessage(
        message -> {
          if (message.type().equals("error")) {
            errors.add(message.text());
          }
        });
    page = context.newPage();
    page.navigate(console.toString());
  }

  void click(String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button)).first().click();
  }

  /** Waits until something that fits the selector is in sight. */
  void see(String selector) {
    page.locator(selector + " >> visible=true").first().waitFor();
  }

  /** Leaves a picture in {@code target/screenshots}, for people to judge. */
  void photograph(String name) {
    page.screenshot(
        new Page.ScreenshotOptions().setPath(Path.of("target", "screenshots", name + ".png")));
  }

  void assertNoErrorAndNoOtherOrigin() {
    assertThat(errors).isEmpty();
    assertThat(requests)
        .isNotEmpty()
        .allMatch(url -> authority.equals(URI.create(url).getAuthority()));
  }

  @Override
  public void close() {
    playwright.close();
  }
}
