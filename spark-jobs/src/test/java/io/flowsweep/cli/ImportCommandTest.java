package io.flowsweep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.logs.rows.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
  @TempDir Path folder;

  @Test
  void itEndsByPrintingWhatItRead() throws IOException {
    Path log =
        Files.writeString(folder.resolve("conn.log"), Samples.ZEEK + "1704067203\tC4\u001b[2J");
    Invocation done =
        Invocation.of("import", log, "--out", folder.resolve("flows"), "--master", "local[1]")
            .succeeded();
    assertThat(done.out().replace(folder.toString(), ""))
        .isEqualTo(
            """
            Format     Zeek conn log: 1 file, 4 rows
            Sizes      payload
            Flows      3
            Bytes      5160 (5.2 kB)
            Span       2.500 s from the first start to the last
            Mean rate  17kbps, 1.2 flows/s
            Largest    5000 B, 97% of the bytes
            Left out   1 row with no payload
                       1 damaged row with too few or too many fields (/conn.log, byte %d: '1704067203 C4\\x1b[2J')
            Wrote      /flows
            """
                .replace("%d", String.valueOf(Samples.ZEEK.length())));
    assertThat(done.err())
        .contains(
            "Warning: Part of the log is damaged", "Warning: The table holds both directions");
  }

  @ParameterizedTest
  @CsvSource({
    "--format,zeke,zeek",
    "--join,5MB,give a time",
    "--join,-1s,give a time",
    "--start,ts,go together",
    "--time-unit,days,--time-unit"
  })
  void aMistakenOptionIsNamed(String option, String value, String words) {
    assertThat(
            Invocation.of("import", "conn.log", "--out", folder.resolve("flows"), option, value)
                .refusal())
        .contains(words);
  }
}
