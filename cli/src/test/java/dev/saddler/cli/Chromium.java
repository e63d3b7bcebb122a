package dev.saddler.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ReducedMotion;
import dev.saddler.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The machine's Chromium, offline. A test fails if one of its pages logs anything, throws, or asks for another file. */
final class Chromium implements AfterEachCallback, AfterAllCallback {
    private final List<String> complaints = new ArrayList<>();
    private Playwright playwright;
    private Browser browser;
    private BrowserContext context;

    /** Opens a run folder's report at a desktop's width. Modes start at rest. */
    Page open(Path folder) {
        if (browser == null) {
            Path program = Needs.program("chromium");
            playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            browser = playwright.chromium().launch(new BrowserType.LaunchOptions().setExecutablePath(program));
            context = browser.newContext(new Browser.NewContextOptions()
                    .setOffline(true)
                    .setViewportSize(1280, 900)
                    .setReducedMotion(ReducedMotion.REDUCE));
        }
        String address = folder.resolve("report.html").toUri().toString();
        Page page = context.newPage();
        page.onConsoleMessage(message -> complaints.add("console: " + message.text()));
        page.onPageError(error -> complaints.add("error: " + error));
        page.onRequest(request -> {
            if (!request.isNavigationRequest() && !request.url().startsWith("data:")) {
                complaints.add("request: " + request.url());
            }
        });
        page.navigate(address);
        assertThat(complaints).isEmpty();
        return page;
    }

    /** The names of a page's figures that have something drawn in them, in order. */
    static List<String> figures(Page page) {
        return page.locator("figure:has(svg path)").all().stream()
                .map(figure -> figure.getAttribute("data-figure"))
                .toList();
    }

    @Override
    public void afterEach(ExtensionContext test) {
        if (context == null) {
            return;
        }
        for (Page page : context.pages()) {
            page.setViewportSize(360, 740);
            page.evaluate("async () => { for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame); }");
            if ((Boolean) page.evaluate("document.documentElement.scrollWidth > innerWidth")) {
                complaints.add("too wide for a phone");
            }
            if ((Boolean)
                    page.evaluate(
                            "/NaN|undefined|\\[object/.test(document.querySelector('main').outerHTML.replace(/data:[^\"]*/g, ''))")) {
                complaints.add("a value is missing");
            }
            page.close();
        }
        List<String> all = List.copyOf(complaints);
        complaints.clear();
        assertThat(all).isEmpty();
    }

    @Override
    public void afterAll(ExtensionContext tests) {
        if (playwright != null) {
            playwright.close();
        }
        browser = null;
        context = null;
    }
}
