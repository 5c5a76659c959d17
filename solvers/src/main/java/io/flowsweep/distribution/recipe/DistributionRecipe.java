package io.flowsweep.distribution.recipe;

import static java.util.Objects.requireNonNull;

import io.flowsweep.distribution.CdfTable;
import io.flowsweep.distribution.Distribution;
import io.flowsweep.distribution.Distributions;
import io.flowsweep.distribution.Interpolation;
import io.flowsweep.distribution.fitting.PhaseFit;
import io.flowsweep.distribution.measured.MeasuredFiles;
import io.flowsweep.distribution.measured.TraceFiles;
import io.flowsweep.model.DataFile;
import io.flowsweep.model.NoResultException;
import io.flowsweep.model.OneOf;
import io.flowsweep.model.Param;
import io.flowsweep.model.Positional;
import io.flowsweep.model.Recipe;
import io.flowsweep.model.Remarks;
import io.flowsweep.numerics.Vectors;
import io.flowsweep.parameters.Require;
import io.flowsweep.results.Unit;
import io.flowsweep.table.DecimalMark;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a study writes a distribution. Each record's name, in snake_case, is a {@code type}. */
public sealed interface DistributionRecipe extends Recipe<Distribution> {
  String MEAN = "The mean, above 0.";
  String UNIT = "What each size is multiplied by; by default 1.";
  String MARK = "The file's decimal mark; needed only if no cell shows what 1,234 means.";

  record Exponential(@Param(value = MEAN, inheritsUnit = true) double mean)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.exponential(mean);
    }
  }

  record Deterministic(@Param(value = "The one value, above 0.", inheritsUnit = true) double mean)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.deterministic(mean);
    }
  }

  record Uniform(
      @Param(value = "The smallest value, at least 0.", inheritsUnit = true) double min,
      @Param(value = "The largest value.", inheritsUnit = true) double max)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.uniform(min, max);
    }
  }

  record Gamma(
      @Param("The shape, above 0; a whole one gives an Erlang law.") double shape,
      @Param(value = MEAN, inheritsUnit = true) double mean)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.gamma(shape, mean);
    }
  }

  record Hyperexp(
      @Param(value = "The probability of each phase; they sum to 1.", unit = Unit.RATIO)
          List<Double> probs,
      @Param(
              "The rate of each phase: 1 over its mean. For sizes that is per unit of size, so per"
                  + " byte if they have units; for times, per second.")
          List<Double> rates)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.hyperexponential(Vectors.array(probs), Vectors.array(rates));
    }
  }

  record Hyperexp2(
      @Param(value = MEAN, inheritsUnit = true) double mean,
      @Param("The variance over the squared mean, at least 1.") double scv)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.balancedHyperexponential(mean, scv);
    }
  }

  record PowerHyperexp(
      @Param(value = MEAN, inheritsUnit = true) double mean,
      @Param("The number of phases, from 1 to 1000000.") int phases,
      @Param(value = "Phase i has a probability in proportion to i^-prob_exponent.", orElse = "2.5")
          double probExponent,
      @Param(value = "Phase i has a rate in proportion to i^-rate_exponent.", orElse = "1.2")
          double rateExponent)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.powerHyperexponential(mean, phases, probExponent, rateExponent);
    }
  }

  record Lomax(
      @Param("The tail's exponent, above 1.") double shape,
      @Param(value = MEAN, inheritsUnit = true) double mean)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.lomax(shape, mean);
    }
  }

  @OneOf({"min", "mean"})
  record Pareto(
      @Param("The tail's exponent, above 1.") double shape,
      @Param(value = "The smallest value, above 0.", inheritsUnit = true) @Nullable Double min,
      @Param(value = MEAN, inheritsUnit = true) @Nullable Double mean)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return min != null
          ? Distributions.pareto(shape, min)
          : Distributions.paretoWithMean(shape, requireNonNull(mean));
    }
  }

  record BoundedPareto(
      @Param("The tail's exponent, above 0.") double shape,
      @Param(value = "The smallest value, above 0.", inheritsUnit = true) double min,
      @Param(value = "The largest value.", inheritsUnit = true) double max)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.boundedPareto(shape, min, max);
    }
  }

  record Weibull(
      @Param("The shape, at least 0.02; under 1 the tail is heavy.") double shape,
      @Param(value = MEAN, inheritsUnit = true) double mean)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.weibull(shape, mean);
    }
  }

  record Lognormal(
      @Param(value = MEAN, inheritsUnit = true) double mean,
      @Param("The variance over the squared mean, at least 0.") double scv)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return Distributions.lognormal(mean, scv);
    }
  }

  record FitHyperexp(
      @Param(value = "The law to imitate.", inheritsUnit = true) Distribution of,
      @Param("The most phases to use, from 1 to 100.") int phases)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      PhaseFit fit = PhaseFit.of(of, phases);
      remarks.caveat(fit.report());
      return fit.law();
    }
  }

  @Positional
  record CdfPoint(
      @Param(value = "A size.", inheritsUnit = true) double size,
      @Param(value = "The probability of that size or less.", unit = Unit.RATIO) double cdf) {}

  @OneOf({"points", "file"})
  record Empirical(
      @Param(value = "The CDF, by rising size, ending at 1.", inheritsUnit = true)
          @Nullable List<CdfPoint> points,
      @Param("A table of the CDF, ending at 1 or 100.") @Nullable DataFile file,
      @Param(
              value =
                  "How the CDF runs between its points; smooth suits points that are far apart.",
              orElse = "linear")
          Interpolation interpolation,
      @Param(value = UNIT, inheritsUnit = true) @Nullable Double unit,
      @Param(MARK) @Nullable DecimalMark decimalMark,
      @Param("The heading of the file's sizes, or their column's number from 0.")
          @Nullable String sizeColumn,
      @Param("The heading of the file's CDF, or its column's number from 0.")
          @Nullable String cdfColumn)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      if (file != null) {
        return MeasuredFiles.cdf(
            file,
            new MeasuredFiles.CdfRequest(sizeColumn, cdfColumn, decimalMark, interpolation),
            unit,
            remarks);
      }
      if (sizeColumn != null || cdfColumn != null) {
        throw NoResultException.invalid("size_column and cdf_column go with file, not with points");
      }
      double scale = Require.positive("unit", unit == null ? 1 : unit);
      List<CdfPoint> given = requireNonNull(points);
      return new CdfTable(
              given.stream()
                  .mapToDouble(point -> MeasuredFiles.scaled(point.size(), scale))
                  .toArray(),
              given.stream().mapToDouble(CdfPoint::cdf).toArray())
          .contested(interpolation, "the CDF");
    }
  }

  record Samples(
      @Param("A table with a size in each row; all are equally likely.") DataFile file,
      @Param("The column's heading, or its number from 0; needed if there are several.")
          @Nullable String column,
      @Param(value = UNIT, inheritsUnit = true) @Nullable Double unit,
      @Param(MARK) @Nullable DecimalMark decimalMark,
      @Param(
              "Bins a trace with more distinct sizes to this many points; by default, over 20000 to"
                  + " 2000.")
          @Nullable Integer maxPoints)
      implements DistributionRecipe {
    @Override
    public Distribution build(Remarks remarks) {
      return MeasuredFiles.trace(
          file, new TraceFiles.Request(column, decimalMark, maxPoints), unit, remarks);
    }
  }
}
