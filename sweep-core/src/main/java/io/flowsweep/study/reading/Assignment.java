package io.flowsweep.study.reading;

import io.flowsweep.document.Node;
import io.flowsweep.document.YamlReader;
import io.flowsweep.model.BadInputException;
import io.flowsweep.study.ParameterPath;
import io.flowsweep.text.Location;
import io.flowsweep.text.Mistakes;

/** A {@code PATH=VALUE} from the command line, whose value is YAML. */
record Assignment(ParameterPath path, Node value, Location at) {

  /** Parses an argument, and throws {@link BadInputException} if it has another form. */
  static Assignment parse(String source, String argument, Mistakes mistakes) {
    int equals = argument.indexOf('=');
    if (equals <= 0) {
      throw new BadInputException("'" + argument + "' is not of the form PATH=VALUE");
    }
    String path = argument.substring(0, equals);
    Location at = new Location((source + " " + path).strip(), 0);
    return new Assignment(
        ParameterPath.parse(path),
        YamlReader.argument(at.source(), argument.substring(equals + 1), mistakes),
        at);
  }
}
