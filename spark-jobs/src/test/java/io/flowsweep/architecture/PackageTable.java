package io.flowsweep.architecture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The packages, their modules and what each may use, from {@code package-dependencies.txt}. */
record PackageTable(List<Entry> entries) {
  private static final Path FILE = Path.of("src/test/resources/package-dependencies.txt");

  record Entry(String module, String name, Set<String> uses) {}

  static PackageTable read() throws IOException {
    List<Entry> entries = new ArrayList<>();
    String module = "";
    for (String line : Files.readAllLines(FILE)) {
      if (line.startsWith("[")) {
        module = line.strip().replaceAll("[\\[\\]]", "");
      } else if (!line.isBlank() && !line.startsWith("#")) {
        List<String> words = List.of(line.strip().split("[:\\s]+"));
        entries.add(new Entry(module, words.get(0), Set.copyOf(words.subList(1, words.size()))));
      }
    }
    return new PackageTable(entries);
  }

  /** Returns the full names of a module's packages. */
  String[] packagesOf(String module) {
    return entries.stream()
        .filter(entry -> entry.module.equals(module))
        .map(entry -> "io.flowsweep." + entry.name)
        .toArray(String[]::new);
  }

  /** Returns each allowed use, as "user -> used". */
  Set<String> uses() {
    return entries.stream()
        .flatMap(entry -> entry.uses.stream().map(used -> entry.name + " -> " + used))
        .collect(Collectors.toSet());
  }
}
