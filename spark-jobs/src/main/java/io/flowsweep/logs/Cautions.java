package io.flowsweep.logs;

import io.flowsweep.logs.flow.Clock;
import io.flowsweep.logs.flow.Finding;
import io.flowsweep.logs.flow.Flow;
import io.flowsweep.logs.flow.LogText;
import io.flowsweep.logs.flow.Tally;
import io.flowsweep.logs.flow.Traits;
import io.flowsweep.units.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The warnings about a flow table: what would make a replay of it mislead, and the mend. */
final class Cautions {
  /** Of connections with a flow each way. */
  private static final double CLEARLY_BOTH_WAYS = 0.25;

  /** Of bytes. */
  private static final double SHARE_THAT_MATTERS = 0.05;

  /** Of the span. */
  private static final double ABSURD_SILENCE = 0.9;

  private static final double CROWDED_SECOND = 2;
  private static final Pattern ADDRESS = Pattern.compile("[\\w.:-]{1,64}");

  private final Traits traits;
  private final Tally tally;
  private final Profile profile;
  private final List<String> warnings = new ArrayList<>();

  private Cautions(Traits traits, Tally tally, Profile profile) {
    this.traits = traits;
    this.tally = tally;
    this.profile = profile;
  }

  /** {@code trial} counts what joining would do, if that was left undone. */
  static List<String> of(Traits traits, Tally tally, Tally trial, Profile profile, long tables) {
    Cautions cautions = new Cautions(traits, tally, profile);
    cautions.warnings.addAll(traits.doubts());
    if (tables > 1 && traits.clock() == Clock.RELATIVE) {
      cautions.add(
          "These %d logs have no dates, so their times were taken to count from one moment. If each"
              + " counts from its own start, import them one by one.",
          tables);
    }
    cautions.ofDamage();
    cautions.ofDirections();
    cautions.ofJoin(trial);
    cautions.ofStarts();
    cautions.ofSizes();
    return cautions.warnings;
  }

  private void add(String format, Object... values) {
    warnings.add(String.format(Locale.ROOT, format, values));
  }

  private void ofDamage() {
    long damaged = tally.count(Finding.Kind.DAMAGED);
    if (damaged + tally.count(Finding.BROKEN_FILE) > 0) {
      add(
          "Part of the log is damaged, cut off or unreadable, and its traffic is missing from the"
              + " table.%s",
          2 * damaged > tally.count(Finding.RECORDS)
              ? " That is most of it: check that it is what it was read as."
              : "");
    }
    if (tally.count(Finding.SKIPPED_DATA) > 0) {
      add("SKIPDATA rows stand for traffic that AWS failed to log, so the true load was higher.");
    }
    if (tally.count(Finding.NAMED_PORT) > 0) {
      add(
          "Ports such as %s have no number in the table. If they are names, export the log with"
              + " those turned off (-n).",
          LogText.quoted(tally.example(Finding.NAMED_PORT)));
    }
  }

  private void ofDirections() {
    Directions directions = profile.directions();
    if (directions.twoWayShare() >= CLEARLY_BOTH_WAYS) {
      add(
          "The table holds both directions of its connections, and a link carries one. Pick it with"
              + " --where, such as %s.",
          directions
              .hub()
              .filter(ADDRESS.asMatchPredicate())
              .map("\"dst = '%s'\" for what that host receives"::formatted)
              .orElse("\"dst LIKE '10.%'\" for what enters that network"));
    }
  }

  private void ofJoin(Tally trial) {
    if ((double) trial.count(Finding.JOINED_BYTES) >= SHARE_THAT_MATTERS * profile.bytes()) {
      add(
          "The exporter seems to have cut long flows into records, which hides the largest flows."
              + " --join 60s would join %d records to earlier ones of their five-tuples.",
          trial.count(Finding.JOINED));
    }
    if ((double) trial.count(Finding.SEEN_TWICE) >= SHARE_THAT_MATTERS * (double) profile.flows()) {
      add("Several exporters logged the same flows. --join 60s counts each once.");
    }
  }

  private void ofStarts() {
    Profile.Gaps gaps = profile.gaps();
    double silent = Flow.seconds(gaps.silentNanos) / profile.span();
    double flowsPerStart = (double) profile.flows() / (double) (gaps.count + 1);
    if (gaps.count == 0) {
      if (profile.flows() > 2) {
        add("All flows start at the same time, so a replay is one burst. Check the log's times.");
      }
    } else if (silent >= ABSURD_SILENCE) {
      add(
          "The starts come in bursts: %s%% of the span is silences, of up to %s s. A replay will"
              + " queue far more than its mean load suggests. If the log's times are wrong or it"
              + " has holes, keep one stretch with --where on start, or take only its sizes, with"
              + " size: {type: samples}.",
          Decimals.rounded(Math.floor(1000 * silent) / 10, 3),
          Decimals.rounded(Flow.seconds(gaps.longestNanos), 4));
    } else if (gaps.wholeSeconds && flowsPerStart > CROWDED_SECOND) {
      add(
          "The log's times are whole seconds, so a replay starts flows in bursts, of %s on average,"
              + " that did not start together. Short flows will seem to wait longer than they did.",
          Decimals.rounded(flowsPerStart, 2));
    }
    if (tally.count(Finding.WRAPPED_CLOCK) > 0) {
      add(
          "The log has %s, and was taken to pass %s %d time(s). Export it with full dates to be"
              + " sure.",
          traits.clock().description(),
          traits.clock() == Clock.DATELESS ? "midnight" : "New Year",
          tally.count(Finding.WRAPPED_CLOCK));
    }
  }

  private void ofSizes() {
    if (tally.count(Finding.ROUNDED_SIZE) > 0) {
      add(
          "The log gives rounded sizes, such as %s.",
          LogText.quoted(tally.example(Finding.ROUNDED_SIZE)));
    }
    if (tally.count(Finding.INFLATED_SIZE) > 0) {
      add(
          "%d flow(s) are far larger than their packets were, such as %s. Zeek takes sizes from"
              + " sequence numbers, which a stray packet upsets; --where on size leaves them out.",
          tally.count(Finding.INFLATED_SIZE), tally.example(Finding.INFLATED_SIZE));
    }
    if (tally.count(Finding.TUNNELLED) > 0) {
      add(
          "%d connection(s) ran in tunnels. Zeek logs a tunnel over UDP too, so their bytes may"
              + " count twice. Leave the tunnels out with --where, as in \"dst_port != 4789\".",
          tally.count(Finding.TUNNELLED));
    }
    long uncaptured = tally.count(Finding.UNCAPTURED_BYTES);
    if (uncaptured > tally.count(Finding.CAPTURED_BYTES)) {
      add(
          "Most bytes (%d) are known from TCP's sequence numbers alone: their packets are not in"
              + " the capture. That is right if it was filtered or sampled, and wrong if it is"
              + " damaged.",
          uncaptured);
    }
  }
}
