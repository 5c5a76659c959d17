package io.flowsweep.results;

import java.util.function.UnaryOperator;

/**
 * The figures of a number over the seeds of one point, beside those of its baseline, in SQL. Each
 * is defined once, on a {@link Sample}, which is a group of rows or one entry of their lists.
 */
final class SeedStatistics {
  /** The 97.5% points of Student's t, for 1 to 20 degrees of freedom. */
  private static final String STUDENT =
      "12.7062047362D, 4.3026527297D, 3.1824463053D, 2.7764451052D, 2.5705818356D,"
          + " 2.4469118511D, 2.3646242516D, 2.3060041352D, 2.2621571628D, 2.2281388520D,"
          + " 2.2009851601D, 2.1788128297D, 2.1603686565D, 2.1447866879D, 2.1314495456D,"
          + " 2.1199052992D, 2.1098155778D, 2.1009220402D, 2.0930240544D, 2.0859634473D";

  /** Beyond them, to 1e-7: Abramowitz and Stegun (1964), 26.7.5. */
  private static final String STUDENT_SERIES =
      "1.959963985D + (2.372271230D + (2.822498616D + (2.555849680D + 1.589534053D"
          + " / %1$s) / %1$s) / %1$s) / %1$s";

  /** Terms name a seed's number {@code @x}, and that of its baseline {@code @b}. */
  private static final String PAIRED = "@x IS NOT NULL AND @b IS NOT NULL";

  /** Sums a term up over the seeds at which it is not null. */
  interface Sample {
    String count(String term);

    String mean(String term);

    String deviation(String term);
  }

  /** One figure of a sample. */
  interface Figure {
    String of(Sample sample);
  }

  private SeedStatistics() {}

  /** The mean over all seeds, with no regard to the baseline. A seed with no value leaves none. */
  static String own(Sample seeds) {
    return "if(%s = 0, %s, NULL)".formatted(count(seeds, "@x IS NULL"), seeds.mean("@x"));
  }

  /** The mean over the seeds that the baseline has, all of which must have a value. */
  static String value(Sample seeds) {
    return "CASE WHEN %s = 0 THEN %s WHEN %s = 0 THEN %s END"
        .formatted(
            seeds.count("@b"),
            own(seeds),
            count(seeds, "@x IS NULL AND @b IS NOT NULL"),
            seeds.mean("if(" + PAIRED + ", @x, NULL)"));
  }

  static String baseline(Sample seeds) {
    return seeds.mean("@b");
  }

  static String change(Sample seeds) {
    return "CASE WHEN %3$s THEN if(%1$s = %2$s, 0D, %1$s / nullif(%2$s, 0D) - 1) END"
        .formatted(value(seeds), baseline(seeds), StudySql.isFinite(baseline(seeds)));
  }

  /** The 95% half-width of the mean difference, as a share of the baseline. */
  static String interval(Sample seeds) {
    String freedom = "(" + seeds.count("@x - @b") + " - 1)";
    String student =
        "coalesce(get(array(%s), int(%s) - 1), %s)"
            .formatted(STUDENT, freedom, STUDENT_SERIES.formatted(freedom));
    return "CASE WHEN %s > 0 AND %s THEN %s * %s / sqrt(%s + 1) / nullif(abs(%s), 0D) END"
        .formatted(
            freedom,
            StudySql.isFinite(value(seeds) + " - " + baseline(seeds)),
            student,
            seeds.deviation("@x - @b"),
            freedom,
            baseline(seeds));
  }

  private static String count(Sample seeds, String condition) {
    return seeds.count("if(" + condition + ", 1D, NULL)");
  }

  private static String filled(String term, String x, String b) {
    return term.replace("@x", x).replace("@b", b);
  }

  /** Returns the sample of a point that is a single row. */
  static Sample ofRow(String x, String b) {
    return new Sample() {
      @Override
      public String count(String term) {
        return "int(" + mean(term) + " IS NOT NULL)";
      }

      @Override
      public String mean(String term) {
        return "(" + filled(term, x, b) + ")";
      }

      @Override
      public String deviation(String term) {
        return "double(NULL)";
      }
    };
  }

  /** Returns the sample of a group, given what computes an aggregate and returns its name. */
  static Sample ofGroup(String x, String b, UnaryOperator<String> aggregate) {
    return new Sample() {
      @Override
      public String count(String term) {
        return aggregate.apply("count(" + filled(term, x, b) + ")");
      }

      @Override
      public String mean(String term) {
        return "nanvl(%s, NULL)".formatted(aggregate.apply("avg(" + filled(term, x, b) + ")"));
      }

      @Override
      public String deviation(String term) {
        return aggregate.apply("stddev_samp(" + filled(term, x, b) + ")");
      }
    };
  }

  /** Returns a figure of each entry, from an array that has a struct (x, b) of lists per seed. */
  static String ofEntries(String pairs, int depth, Figure figure) {
    if (depth == 0) {
      return figure.of(ofArray(pairs));
    }
    String length =
        "array_max(transform(%s, _s -> greatest(size(_s.x), size(_s.b))))".formatted(pairs);
    String entries =
        "transform(%1$s, _s -> named_struct('x', get(_s.x, _i%2$s), 'b', get(_s.b, _i%2$s)))"
            .formatted(pairs, depth);
    return ("transform(transform(array_repeat(0, nullif(%1$s, -1)), (_zero, _i%2$s) -> %3$s),"
            + " _pairs%2$s -> %4$s)")
        .formatted(length, depth, entries, ofEntries("_pairs" + depth, depth - 1, figure));
  }

  private static Sample ofArray(String pairs) {
    return new Sample() {
      @Override
      public String count(String term) {
        return "size(filter(%s, _s -> (%s) IS NOT NULL))"
            .formatted(pairs, filled(term, "_s.x", "_s.b"));
      }

      @Override
      public String mean(String term) {
        return "nanvl(try_divide(%s, %s), NULL)".formatted(sum(term), count(term));
      }

      @Override
      public String deviation(String term) {
        String squares = sum("pow((%s) - %s, 2)".formatted(term, mean(term)));
        return "sqrt(try_divide(%s, %s - 1))".formatted(squares, count(term));
      }

      private String sum(String term) {
        return "aggregate(%s, 0D, (_sum, _s) -> _sum + coalesce(%s, 0D))"
            .formatted(pairs, filled(term, "_s.x", "_s.b"));
      }
    };
  }
}
