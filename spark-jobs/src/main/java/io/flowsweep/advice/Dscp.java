package io.flowsweep.advice;

import io.flowsweep.model.BadInputException;
import java.util.Locale;

/** A Differentiated Services code point: the upper six bits of IP's traffic class. */
public record Dscp(int value) {
  public Dscp {
    if (value < 0 || value > 63) {
      throw new BadInputException(
          "a DSCP lies between 0 and 63, found " + value + "; divide a whole ToS byte by 4");
    }
  }

  /** Reads a number, or a name of RFC 2474 (cs), 2597 (af), 3246 (ef) or 8622 (le). */
  public static Dscp parse(String text) {
    String name = text.toLowerCase(Locale.ROOT);
    if (name.matches("[0-9]{1,9}")) {
      return new Dscp(Integer.parseInt(name));
    }
    if (name.matches("0x[0-9a-f]{1,2}")) {
      return new Dscp(Integer.decode(name));
    }
    if (name.matches("cs[0-7]")) {
      return new Dscp(8 * (name.charAt(2) - '0'));
    }
    if (name.matches("af[1-4][1-3]")) {
      return new Dscp(8 * (name.charAt(2) - '0') + 2 * (name.charAt(3) - '0'));
    }
    return switch (name) {
      case "be" -> new Dscp(0);
      case "le" -> new Dscp(1);
      case "ef" -> new Dscp(46);
      default ->
          throw new BadInputException(
              "'" + text + "' is no DSCP; give 0 to 63, be, le, ef, cs0 to cs7, or af11 to af43");
    };
  }
}
