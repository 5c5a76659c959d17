package io.flowsweep.distribution;

import io.flowsweep.model.Remarks;
import java.util.ArrayList;
import java.util.List;

public final class RecordedRemarks implements Remarks {
  public final List<String> all = new ArrayList<>();
  public final List<String> caveats = new ArrayList<>();

  @Override
  public void note(String text) {
    all.add(text);
  }

  @Override
  public void caveat(String text) {
    caveats.add(text);
    all.add(text);
  }
}
