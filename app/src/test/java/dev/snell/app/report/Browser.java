package dev.snell.app.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A headless Chromium from the PATH. Without one a test is skipped, except in CI, where it fails. */
final class Browser {
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome", "chrome");

    private Browser() {}

    /** Returns a page's document after its scripts have run, without the scripts themselves. */
    static String open(Path page) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(page.getParent(), "browser");
        Path document = folder.resolve("document.html");
        List<String> command = new ArrayList<>(List.of(
                find().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1300,900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process browser = new ProcessBuilder(command)
                .redirectOutput(document.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "the browser did not end");
        } finally {
            browser.destroyForcibly();
        }
        assertEquals(0, browser.exitValue(), "the browser's exit status");
        String html = Files.readString(document);
        return html.substring(0, html.indexOf("<script type=\"application/json\""));
    }

    private static Path find() {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assertFalse(found.isEmpty() && "true".equals(System.getenv("CI")), "CI needs chromium on the PATH");
        assumeTrue(found.isPresent(), "chromium is not on the PATH");
        return found.orElseThrow();
    }
}
