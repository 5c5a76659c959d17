package io.flowsweep.advice;

import io.flowsweep.binding.Catalogue;
import io.flowsweep.model.BadInputException;
import io.flowsweep.results.Unit;
import io.flowsweep.spark.SparkEngine;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.DataFiles;
import io.flowsweep.study.reading.SinglePoints;
import io.flowsweep.table.FlowTable;
import io.flowsweep.units.QuantityText;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the study for a link and its traffic, and once that has run, the advice. */
public final class Adviser {
  private static final String CDF = AdviceFolder.TRAFFIC + "/sizes.txt";

  private final Link link;
  private final AdviceFolder folder;
  private final Traffic traffic;
  private final List<Double> sizeRanges;
  private final List<String> cautions;

  /**
   * What to tell the user.
   *
   * @param warnings the doubts that the models have about the traffic
   */
  public record Said(List<String> sentences, List<String> warnings, boolean needsScript) {}

  private Adviser(
      Link link, AdviceFolder folder, Traffic traffic, Formulas formulas, List<String> cautions)
      throws IOException {
    this.cautions = cautions;
    this.link = link;
    this.folder = folder;
    this.traffic = traffic;
    this.sizeRanges = formulas.sizeRanges();
    Map<String, Object> values = new HashMap<>();
    values.put("capacity", written(link.capacity(), Unit.BYTES_PER_SECOND));
    values.put("rtt", written(link.rtt(), Unit.SECONDS));
    values.put("jitter", QuantityText.of(link.jitter(), Unit.SECONDS, 2).replace(" ", ""));
    values.put("tcp", link.tcp().name().toLowerCase(Locale.ROOT));
    values.put("buffer", link.buffer());
    values.put("size_ranges", written(sizeRanges));
    values.put("traffic_params", traffic.params());
    values.put("traffic_axis", traffic.axis());
    values.put("seeds", traffic.seeds());
    values.put(
        "thresholds",
        formulas.candidates(traffic.load(), link.queues()).stream().map(Adviser::written).toList());
    folder.write(AdviceFolder.STUDY, Templates.fill("study.yaml", values));
  }

  private static List<String> written(List<Double> sizes) {
    return sizes.stream().map(bytes -> written(bytes, Unit.BYTES)).toList();
  }

  private static String written(double value, Unit unit) {
    return QuantityText.of(value, unit, 12).replace(" ", "");
  }

  /**
   * Writes the study of recorded flows. With a {@code load}, their starts are stretched to it.
   *
   * @param cautions the warnings of their import, which the user has been shown
   */
  public static Adviser ofFlows(
      FlowTable log,
      List<String> cautions,
      @Nullable Double load,
      Link link,
      AdviceFolder folder,
      Catalogue models)
      throws IOException {
    Traffic traffic = RecordedTraffic.write(log, load, link, folder);
    SinglePoints points = new SinglePoints(models, folder.path(), remark -> {});
    return new Adviser(link, folder, traffic, new Formulas(points, traffic.sizes()), cautions);
  }

  /** Returns why a file of some name is no CDF of sizes; nothing if it is one. */
  public static Optional<String> objectionToCdf(String name, byte[] file, Catalogue models) {
    try {
      formulas(file, 1, models);
      return Optional.empty();
    } catch (BadInputException e) {
      return Optional.of(String.valueOf(e.getMessage()).replace(CDF, name));
    }
  }

  /** Writes the study of a CDF, whose sizes count so many bytes. */
  public static Adviser ofCdf(
      byte[] file, double unit, double load, Link link, AdviceFolder folder, Catalogue models)
      throws IOException {
    Formulas formulas = formulas(file, unit, models);
    Traffic traffic = DrawnTraffic.of(law(unit), unit, formulas.meanSize(), load, link);
    folder.clear();
    Files.write(folder.path().resolve(CDF), file);
    return new Adviser(link, folder, traffic, formulas, List.of());
  }

  private static Formulas formulas(byte[] cdf, double unit, Catalogue models) {
    return new Formulas(
        new SinglePoints(models, DataFiles.from(name -> cdf), remark -> {}), law(unit));
  }

  private static Map<String, Object> law(double unit) {
    Map<String, Object> law = new LinkedHashMap<>();
    law.put("type", "empirical");
    law.put("file", CDF);
    law.put("unit", unit);
    return law;
  }

  /** Writes the advice and its script, from the study's results. */
  public Said conclude(SparkEngine engine, ResultFolder results) throws IOException {
    Advice advice = new StudyResults(engine, results, traffic).advice(link, sizeRanges);
    folder.write(
        AdviceFolder.SCRIPT,
        new TcScript(link.capacity(), link.buffer()).priority(advice.thresholds()));
    folder.write(AdviceFolder.ADVICE, advice.json(cautions));
    return new Said(
        new AdviceText(advice).sentences(),
        advice.doubts(),
        advice.verdict() != Advice.Verdict.LEAVE_AS_IS && advice.advised().isWorthIt());
  }
}
