package io.flowsweep.results;

import static io.flowsweep.results.Views.quote;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/**
 * The view that ranks the candidates of {@code choose} by their worst regret.
 *
 * <p>Regrets tie to 1e-9. A tie goes to the least mean regret, and then to the least values of the
 * axes. A best of 0 leaves the others an infinite regret, and among those the best mean objective
 * wins.
 */
public final class ChoiceView {
  public static final Column FEASIBLE =
      flag("feasible", "Whether it is ok and meets the constraints at every setting.");
  public static final Column WORST_REGRET =
      ratio("worst_regret", "The most by which its objective misses the best at a setting.");
  public static final Column MEAN_REGRET =
      ratio("mean_regret", "The mean by which its objective misses the best at a setting.");
  public static final Column CHOSEN =
      flag("chosen", "Whether it is the feasible candidate of least worst_regret.");
  public static final Column RANK =
      new Column("choice_rank", ColumnType.BIGINT, "", "Its place, from 1.", false);
  public static final Column FAULT = Column.text("fault", "Why it is not feasible.");
  public static final String MEAN_OBJECTIVE = "mean_objective";
  public static final String WORST_SETTING = "worst_setting";
  public static final String FAULT_SETTING = "fault_setting";

  /** The columns that the view adds, which those of the candidates must not take. */
  public static final List<String> OWN_COLUMNS =
      List.of(
          FEASIBLE.name(),
          WORST_REGRET.name(),
          MEAN_REGRET.name(),
          CHOSEN.name(),
          RANK.name(),
          MEAN_OBJECTIVE,
          WORST_SETTING,
          FAULT.name(),
          FAULT_SETTING);

  /** A limit that is met on paper must not be missed by rounding, nor a strict one met. */
  private static final double SLACK = 1e-12;

  private final StudySql sql;
  private final Question.Choose choose;
  private final Pairing pairing;

  private ChoiceView(StudySql sql, Question.Choose choose) {
    this.sql = sql;
    this.choose = choose;
    boolean compares = choose.constraints().stream().anyMatch(Question.Constraint::usesBaseline);
    this.pairing =
        new Pairing(
            sql,
            sql.parts(choose.scenarios()),
            compares ? sql.question().baseline() : Question.Baseline.NONE);
  }

  private static Column flag(String name, String description) {
    return new Column(name, ColumnType.BOOLEAN, "", description, false);
  }

  private static Column ratio(String name, String description) {
    return new Column(name, ColumnType.DOUBLE, Unit.RATIO.symbol(), description, false);
  }

  static Views.Definition define(StudySql sql) throws Views.Inapplicable {
    Question.Choose choose = sql.choose();
    List<Column> described =
        new ArrayList<>(List.of(FEASIBLE, WORST_REGRET, MEAN_REGRET, CHOSEN, RANK, FAULT));
    choose.described().forEach(name -> described.add(sql.column(name)));
    described.add(
        new Column(
            MEAN_OBJECTIVE,
            ColumnType.DOUBLE,
            sql.column(choose.objective().column()).unit(),
            "The mean of " + choose.objective() + " over the settings.",
            false));
    List<String> names = new ArrayList<>(choose.described());
    names.addAll(OWN_COLUMNS);
    return new Views.Definition(
        "SELECT %s FROM (%s)"
            .formatted(StudySql.quoted(names), ranked(sql.table(), sql.manifest())),
        described,
        "");
  }

  /**
   * Returns the view's query, with the counts {@code _candidates}, {@code _feasible} and {@code
   * _settings} in every row. The study must have {@code choose}.
   */
  public static String ranked(String table, Manifest manifest) {
    StudySql sql = new StudySql(table, manifest);
    return new ChoiceView(sql, sql.question().choose()).ranked();
  }

  /** Returns the query for the least and greatest swept value at each entry of a numeric axis. */
  public static String ends(String table, Manifest manifest, String axis, List<Question.Pin> at) {
    StudySql sql = new StudySql(table, manifest);
    String values = (sql.column(axis).type().isNumber() ? "array(%s)" : "%s");
    return """
    SELECT size(_list) AS _length, _entry, double(min(_value)), double(max(_value))
    FROM (SELECT DISTINCT %s AS _list FROM %s WHERE %s AND %s)
    LATERAL VIEW posexplode(_list) AS _entry, _value GROUP BY 1, 2
    """
        .formatted(
            values.formatted(sql.key(axis)),
            quote(table),
            Views.within(sql.parts(sql.question().choose().scenarios())),
            sql.holds(at));
  }

  /** Regrets that differ by rounding alone tie, and the last word goes to the least values. */
  private String ranked() {
    return """
    SELECT *, feasible AND choice_rank = 1 AS chosen FROM (
      SELECT *, bigint(row_number() OVER (ORDER BY _unmet, round(worst_regret, 9) NULLS LAST,
          round(mean_regret, 9) NULLS LAST, if(worst_regret < double('inf'), 0, mean_objective) %1$s,
          %2$s)) AS choice_rank,
        count(*) OVER () AS _candidates, count_if(feasible) OVER () AS _feasible
      FROM (
        SELECT %3$s, _settings, _faults + _settings - _rows AS _unmet,
          _faults = 0 AND _rows = _settings AS feasible,
          if(_valued = _settings, -_worst.regret, NULL) AS worst_regret,
          if(_valued = _settings, _mean_regret, NULL) AS mean_regret,
          if(_valued = _settings, _mean, NULL) AS mean_objective,
          if(_valued = _settings, _worst.setting, NULL) AS worst_setting,
          coalesce(_first.fault, if(_rows < _settings,
            concat('it has no row at ', _settings - _rows, ' of ', _settings, ' settings'), NULL)) AS fault,
          _first.setting AS fault_setting
        FROM (SELECT *, bigint(round(sum(_share) OVER ())) AS _settings FROM (%4$s))))
    """
        .formatted(
            choose.maximize() ? "DESC" : "ASC",
            StudySql.quoted(choose.among()),
            StudySql.quoted(choose.described()),
            candidates());
  }

  /** The shares of the rows at one setting sum to 1, so all of them sum to the settings' number. */
  private String candidates() {
    String setting =
        choose.settings().isEmpty()
            ? "string(NULL)"
            : "struct(" + StudySql.quoted(choose.settings()) + ")";
    return """
    SELECT %1$s%2$s, count(*) AS _rows, count(_x) AS _valued, count(_fault) AS _faults,
      sum(_share) AS _share, avg(_x) AS _mean, avg(_regret) AS _mean_regret,
      min(named_struct('regret', -_regret, 'setting', %3$s)) AS _worst,
      min(if(_fault IS NULL, NULL, named_struct('setting', %3$s, 'fault', _fault))) AS _first
    FROM (%4$s) GROUP BY %1$s
    """
        .formatted(
            StudySql.quoted(choose.among()),
            choose.derived().stream()
                .map(name -> ", min(%1$s) AS %1$s".formatted(quote(name)))
                .collect(joining()),
            setting,
            regrets());
  }

  /** A point with fewer seeds than its rivals may have missed the hard ones, so it has no value. */
  private String regrets() {
    List<String> peers = new ArrayList<>(choose.settings());
    if (choose.among().contains(Column.SCENARIO.name())) {
      peers.add(Column.SCENARIO.name());
    }
    String whole = pairing.merges() ? "_seeds = max(_seeds) OVER (" + by(peers) + ")" : "true";
    return """
    SELECT *, CASE WHEN _x = _best THEN 0D WHEN _best = 0 THEN _x * 0 + double('inf')
        ELSE abs(_x - _best) / abs(_best) END AS _regret
    FROM (SELECT *, %s(_x) OVER (%s) AS _best, 1D / count(*) OVER (%2$s) AS _share
      FROM (SELECT *, if(_whole AND %s, _objective, NULL) AS _x,
          coalesce(_flaw, if(_whole, NULL, 'it lacks some seeds')) AS _fault
        FROM (SELECT *, %s AS _whole FROM (%s))))
    """
        .formatted(
            choose.maximize() ? "max" : "min",
            by(choose.settings()),
            StudySql.isFinite("_objective"),
            whole,
            points());
  }

  private static String by(List<String> columns) {
    return columns.isEmpty() ? "" : "PARTITION BY " + StudySql.quoted(columns);
  }

  private String points() {
    List<String> items = new ArrayList<>();
    choose.among().forEach(name -> items.add(quote(name)));
    choose.settings().forEach(name -> items.add(quote(name)));
    choose.derived().forEach(name -> items.add(pairing.constant(name) + " AS " + quote(name)));
    String objective = pairing.figure(choose.objective(), SeedStatistics::own);
    StringBuilder flaw = new StringBuilder("CASE");
    flaw.append(" WHEN %1$s <> 'ok' THEN concat('it is ', %1$s)".formatted(pairing.status()));
    flaw.append(unless(StudySql.isFinite(objective), choose.objective() + " is null or infinite"));
    choose.constraints().forEach(constraint -> flaw.append(breaches(constraint)));
    items.add(objective + " AS _objective");
    items.add(pairing.rows() + " AS _seeds");
    items.add(flaw + " END AS _flaw");
    return pairing.select(items, List.of());
  }

  private String breaches(Question.Constraint constraint) {
    Question.Measure measure = constraint.measure();
    SeedStatistics.Figure value =
        constraint.usesBaseline() ? SeedStatistics::value : SeedStatistics::own;
    SeedStatistics.Figure limit =
        seeds ->
            "(%s * %s + %s)"
                .formatted(
                    StudySql.literal(constraint.factor()),
                    constraint.usesBaseline() ? SeedStatistics.baseline(seeds) : "0",
                    StudySql.literal(constraint.offset()));
    int sign = constraint.upper() ? 1 : -1;
    SeedStatistics.Figure met =
        seeds ->
            "%s * (%s - %s) %s %s * abs(%2$s)"
                .formatted(
                    sign,
                    value.of(seeds),
                    limit.of(seeds),
                    constraint.strict() ? "<" : "<=",
                    StudySql.literal(constraint.strict() ? -SLACK : SLACK));
    return unless(
            always(measure, seeds -> StudySql.isFinite(value.of(seeds))),
            measure + " is null or infinite")
        + unless(
            always(measure, seeds -> limit.of(seeds) + " IS NOT NULL"),
            "the baseline has no " + measure)
        + unless(always(measure, met), "it misses " + constraint.text());
  }

  /** Returns the condition that a test holds for a number, or for every entry of a list. */
  private String always(Question.Measure measure, SeedStatistics.Figure test) {
    String holds = pairing.figure(measure, test);
    return sql.depth(measure) == 0 ? holds : "forall(%s, _holds -> _holds)".formatted(holds);
  }

  private static String unless(String condition, String fault) {
    return " WHEN (%s) IS NOT TRUE THEN %s".formatted(condition, Views.literal(fault));
  }
}
