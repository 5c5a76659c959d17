package io.flowsweep.logs.flow;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Supplier;

/** Counts findings, and keeps one example of each. */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final EnumMap<Finding, long[]> counts = new EnumMap<>(Finding.class);
  private final EnumMap<Finding, String> examples = new EnumMap<>(Finding.class);

  public void add(Finding finding) {
    add(finding, 1);
  }

  public void add(Finding finding, long count) {
    long[] sum = counts.get(finding);
    if (sum != null) {
      sum[0] += count;
    } else if (count > 0) {
      counts.put(finding, new long[] {count});
    }
  }

  public void add(Finding finding, Supplier<String> example) {
    add(finding);
    examples.computeIfAbsent(finding, first -> LogText.printable(example.get()));
  }

  public void addAll(Tally other) {
    other.counts.forEach((finding, sum) -> add(finding, sum[0]));
    other.examples.forEach(examples::putIfAbsent);
  }

  public long count(Finding finding) {
    long[] sum = counts.get(finding);
    return sum == null ? 0 : sum[0];
  }

  public long count(Finding.Kind kind) {
    return counts.keySet().stream()
        .filter(each -> each.kind() == kind)
        .mapToLong(this::count)
        .sum();
  }

  public String example(Finding finding) {
    return examples.getOrDefault(finding, "");
  }

  /** Returns a line for each reason that something was left out for. */
  public List<String> leftOut() {
    return counts.keySet().stream()
        .filter(finding -> finding.kind() != Finding.Kind.MEASURE)
        .map(
            finding ->
                finding.counted(count(finding))
                    + (examples.containsKey(finding) ? " (" + example(finding) + ")" : ""))
        .toList();
  }
}
