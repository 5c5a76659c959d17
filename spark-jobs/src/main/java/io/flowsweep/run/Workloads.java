package io.flowsweep.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flowsweep.results.Manifest;
import io.flowsweep.spark.Sweep;
import io.flowsweep.store.ResultFolder;
import io.flowsweep.study.Scenario;
import io.flowsweep.study.evaluation.ScenarioWorkloads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The sizes of a study's flows. A run keeps them beside the rows, since {@code report} has neither
 * the models nor the data files.
 */
public final class Workloads {
  private static final int MOST_SCENARIOS = 12;
  private static final int POINTS_TRIED = 256;
  private static final String SEAL = "seal";
  private static final String FOUND = "workloads";
  private static final ObjectMapper JSON = new ObjectMapper();

  private Workloads() {}

  /** Stores the workloads of a study that has run, unless they are there. */
  static void keep(Sweep sweep, ResultFolder folder, Manifest manifest) throws IOException {
    if (stored(folder, manifest).isArray()) {
      return;
    }
    List<ScenarioWorkloads.Found> found = new ArrayList<>();
    for (Scenario scenario : sweep.study().scenarios().stream().limit(MOST_SCENARIOS).toList()) {
      ScenarioWorkloads workloads = new ScenarioWorkloads(sweep.study(), scenario);
      if (workloads.mayExist()) {
        sweep
            .sample(scenario, POINTS_TRIED, 1)
            .forEach(point -> workloads.add(point.index(), point.derived()));
        found.addAll(workloads.found());
      }
    }
    if (!found.isEmpty()) {
      folder.keepWorkloads(JSON.writeValueAsBytes(Map.of(SEAL, seal(manifest), FOUND, found)));
    }
  }

  /** Returns a list, which is empty if none were kept for this very study. */
  public static JsonNode of(ResultFolder folder, Manifest manifest) throws IOException {
    JsonNode stored = stored(folder, manifest);
    return stored.isArray() ? stored : JSON.createArrayNode();
  }

  private static JsonNode stored(ResultFolder folder, Manifest manifest) throws IOException {
    try {
      JsonNode kept = JSON.readTree(folder.workloads());
      return kept.path(SEAL).asText().equals(seal(manifest))
          ? kept.path(FOUND)
          : JSON.missingNode();
    } catch (JsonProcessingException cutShort) {
      return JSON.missingNode();
    }
  }

  private static String seal(Manifest manifest) {
    return DigestUtils.sha256Hex(manifest.study().toString() + new TreeMap<>(manifest.dataFiles()));
  }
}
