package io.flowsweep.study;

import java.util.List;
import java.util.stream.Stream;

/** The keys of a study file. */
public final class StudyKeys {
  public static final String NAME = "name";
  public static final String MODEL = "model";
  public static final String PARAMS = "params";
  public static final String SWEEP = "sweep";
  public static final String ZIP = "zip";
  public static final String DERIVE = "derive";
  public static final String WHERE = "where";
  public static final String SCENARIOS = "scenarios";

  public static final String SAMPLE = "sample";
  public static final String OPTIMIZE = "optimize";
  public static final String TIME_LIMIT = "time_limit";
  public static final String CHARTS = "charts";
  public static final String BASELINE = "baseline";
  public static final String CHOOSE = "choose";

  public static final List<String> OF_SCENARIO =
      List.of(MODEL, PARAMS, SWEEP, ZIP, DERIVE, WHERE, SAMPLE, OPTIMIZE);
  public static final List<String> OF_STUDY =
      Stream.concat(
              Stream.of(NAME, SCENARIOS, TIME_LIMIT, CHARTS, BASELINE, CHOOSE),
              OF_SCENARIO.stream())
          .toList();

  private StudyKeys() {}
}
