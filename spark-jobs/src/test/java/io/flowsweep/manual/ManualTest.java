package io.flowsweep.manual;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What can be checked of the manual without running its examples. */
class ManualTest {
  private static final List<Page> PAGES = Page.all();

  @Test
  void everyBlockIsRunOrCheckedOrMarked() {
    assertThat(PAGES)
        .allSatisfy(page -> assertThatCode(() -> new Examples(page)).doesNotThrowAnyException());
  }

  @Test
  void commandsInTheTextHaveRealFlags() {
    assertThat(
            PAGES.stream()
                .flatMap(page -> page.codeSpans().stream())
                .flatMap(span -> ShellLine.split(span).stream()))
        .anyMatch(line -> line.program().equals(Sandbox.LAUNCHER))
        .allSatisfy(Examples::checkUsage);
  }

  @Test
  void studiesNamedInTheTextExist() {
    assertThat(PAGES.stream().flatMap(page -> page.codeSpans().stream()))
        .filteredOn(span -> span.matches("configs/[\\w./-]+"))
        .isNotEmpty()
        .allSatisfy(path -> assertThat(Project.ROOT.resolve(path)).exists());
  }

  private static boolean resolves(Page page, String link) {
    Path target = page.target(link);
    int hash = link.indexOf('#');
    return target.startsWith(Project.ROOT)
        && Files.exists(target)
        && (hash < 0 || Page.of(target).anchors().contains(link.substring(hash + 1)));
  }

  @Test
  void everyLinkAndAnchorResolves() {
    assertThat(
            PAGES.stream()
                .flatMap(
                    page ->
                        page.relativeLinks().stream()
                            .filter(link -> !resolves(page, link))
                            .map(link -> page + " links to " + link)))
        .isEmpty();
  }

  @Test
  void theReadmesTableListsEveryPageOrItsIndex() {
    Page readme = Page.of(Project.ROOT.resolve("README.md"));
    Page table = new Page(readme.file(), readme.text().replaceAll("(?m)^[^|\n].*", ""));
    Page index = Page.of(Project.ROOT.resolve(ModelReferenceTest.FOLDER).resolve("README.md"));
    List<Path> listed = new ArrayList<>(List.of(readme.file()));
    table.relativeLinks().forEach(link -> listed.add(table.target(link)));
    index.relativeLinks().stream()
        .filter(link -> !link.contains("/"))
        .forEach(link -> listed.add(index.target(link)));
    assertThat(PAGES).filteredOn(page -> !listed.contains(page.file())).isEmpty();
  }

  @Test
  void onlyTheCiScriptKnowsOfTheSharedFolderBesideTheCheckout() throws Exception {
    assumeTrue(Files.exists(Project.ROOT.resolve(".git")), "this is no git checkout");
    Process git =
        new ProcessBuilder("git", "ls-files", "-z").directory(Project.ROOT.toFile()).start();
    String tracked = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertThat(git.waitFor()).isZero();
    assertThat(tracked.split("\0"))
        .contains("README.md")
        .filteredOn(name -> !name.equals(".ci/run") && mentionsSharedFolder(name))
        .isEmpty();
  }

  private static boolean mentionsSharedFolder(String name) {
    Path file = Project.ROOT.resolve(name);
    try {
      return Files.isRegularFile(file)
          && Pattern.compile("\\.\\./shared\\b(?!\\.)")
              .matcher(Files.readString(file, ISO_8859_1))
              .find();
    } catch (IOException e) {
      throw new AssertionError(name, e);
    }
  }
}
