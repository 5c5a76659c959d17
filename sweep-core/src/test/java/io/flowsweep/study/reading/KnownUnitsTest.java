package io.flowsweep.study.reading;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowsweep.document.JsonReader;
import io.flowsweep.document.Node;
import io.flowsweep.results.Unit;
import io.flowsweep.text.Mistakes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KnownUnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'params': {'mean': 5, 'load': '90%'}, 'name': '1h', 'time_limit': '9s'} | false | false
          {'params': {'file': 'first 10s.csv', 'threshold': '0kB'}}                | false | false
          {'params': {'mean': '40kB'}}                                             | true  | false
          {'params': {'mean': 5}, 'sweep': {'rate': ['5/s']}}                      | false | true
          {'params': {'mean': 5, 'capacity': '1Gbps'}}                             | true  | true
          {'derive': {'capacity': 'n * 1Gbps'}}                                    | true  | true
          {'params': {'c': '1Gbps'}, 'scenarios': {'a': {}, 'b': null}}            | true  | true
          {'params': {'c': '1Gbps'}, 'scenarios': {'a': {'params': {'c': 1}}}}     | false | false
          {'scenarios': {'a': {'params': {'c': '1Gbps'}}, 'b': {}}}                | false | false
          """)
  void aUnitIsKnownOnlyIfEveryScenarioFixesIt(String study, boolean sizes, boolean times) {
    Node.Mapping document =
        (Node.Mapping) JsonReader.document("", study.replace('\'', '"'), new Mistakes());
    assertThat(KnownUnits.of(document).contains(Unit.BYTES)).isEqualTo(sizes);
    assertThat(KnownUnits.of(document).contains(Unit.SECONDS)).isEqualTo(times);
    assertThat(KnownUnits.of(document).contains(Unit.BYTES_PER_SECOND)).isEqualTo(sizes && times);
  }
}
