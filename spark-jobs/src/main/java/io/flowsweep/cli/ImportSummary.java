package io.flowsweep.cli;

import io.flowsweep.logs.ImportReport;
import io.flowsweep.logs.Profile;
import io.flowsweep.logs.flow.Format;
import io.flowsweep.spark.Secrets;
import io.flowsweep.units.Decimals;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints what an import has read, and its warnings. */
final class ImportSummary {
  private ImportSummary() {}

  static void print(ImportReport report, String table, PrintWriter out, PrintWriter err) {
    Profile profile = report.profile();
    Format format = report.traits().format();
    line(
        out,
        "Format",
        format.title()
            + ": "
            + counted(report.files(), "file")
            + ", "
            + counted(report.records(), format == Format.CAPTURE ? "packet" : "row"));
    line(out, "Sizes", report.traits().sizes());
    line(
        out,
        "Flows",
        profile.flows()
            + (report.joined() == 0
                ? ""
                : ", after joining " + counted(report.joined(), "record") + " to earlier ones"));
    line(
        out,
        "Bytes",
        String.format(Locale.ROOT, "%.0f (%s)", profile.bytes(), Amounts.bytes(profile.bytes())));
    double span = profile.span();
    line(
        out,
        "Span",
        String.format(
            Locale.ROOT,
            "%.3f s%s from the first start to the last",
            span,
            span < 60 ? "" : " (" + Amounts.duration(span) + ")"));
    if (span > 0) {
      line(
          out,
          "Mean rate",
          Amounts.count(Byte.SIZE * profile.bytes() / span)
              + "bps, "
              + Decimals.rounded((double) profile.flows() / span, 3)
              + " flows/s");
    }
    long hundredth = profile.flows() / 100;
    line(
        out,
        "Largest",
        profile.largest()
            + " B, "
            + percent((double) profile.largest() / profile.bytes())
            + " of the bytes"
            + (hundredth < 2
                ? ""
                : "; the largest 1% of the flows have "
                    + percent(profile.shareOfLargest(hundredth))));
    List<String> leftOut = report.leftOut().isEmpty() ? List.of("nothing") : report.leftOut();
    for (int i = 0; i < leftOut.size(); i++) {
      line(out, i == 0 ? "Left out" : "", leftOut.get(i));
    }
    line(out, "Wrote", table + (report.replaced() ? ", in place of an earlier import" : ""));
    out.flush();
    report.warnings().forEach(warning -> err.println("Warning: " + warning));
  }

  private static void line(PrintWriter out, String label, String text) {
    out.println(String.format(Locale.ROOT, "%-11s%s", label, Secrets.hide(text)));
  }

  private static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  private static String percent(double share) {
    return Decimals.rounded(100 * share, share < 0.995 ? 2 : 3) + "%";
  }
}
