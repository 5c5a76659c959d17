package io.flowsweep.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.spark.Packed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roaringbitmap.RoaringBitmap;

class StoredPointsTest {
  private static final long BLOCK = 1 << 24;
  private static final Configuration HADOOP = new Configuration();

  @TempDir Path staging;

  @Test
  void tenBillionPointsInARowTakeNoFileAndAFewKilobytes() throws IOException {
    long points = 10_000_000_000L;
    StoredPoints stored = new StoredPoints();
    for (long block = 0; block * BLOCK < points; block++) {
      RoaringBitmap places =
          RoaringBitmap.bitmapOfRange(0, Math.min(BLOCK, points - block * BLOCK));
      stored.put(block, places, staging.toString(), HADOOP);
    }
    assertThat(staging).isEmptyDirectory();
    assertThat(Packed.of(stored).length).isLessThan(30_000);
    assertThat(stored.count()).isEqualTo(points);
    StoredPoints.Lookup lookup = stored.lookup(HADOOP);
    assertThat(lookup.contains(points - 1)).isTrue();
    assertThat(lookup.contains(points)).isFalse();
    assertThat(lookup.missingBelow(points + 7)).isEqualTo(7);
  }

  @Test
  void scatteredPointsStayOffTheDriverAndTheirGapsAreFoundAcrossBlocks() throws IOException {
    RoaringBitmap even = new RoaringBitmap();
    for (int place = 0; place < BLOCK; place += 2) {
      even.add(place);
    }
    StoredPoints stored = new StoredPoints();
    stored.put(300, even, staging.toString(), HADOOP);
    stored.put(301, RoaringBitmap.bitmapOf(1, 2), staging.toString(), HADOOP);
    assertThat(Packed.of(stored).length).isLessThan(2_000);

    long edge = 301 * BLOCK;
    List<Long> missing = new ArrayList<>();
    new MissingIndices(new Chunk(0, edge - 4, edge + 4, 60_000), stored.lookup(HADOOP), () -> {})
        .forEachRemaining(missing::add);
    assertThat(missing).containsExactly(edge - 3, edge - 1, edge, edge + 3, -1 - (edge + 4));
    StoredPoints.Lookup lookup = stored.lookup(HADOOP);
    assertThat(lookup.missingBelow(edge + 4) - lookup.missingBelow(edge - 4)).isEqualTo(4);
  }
}
