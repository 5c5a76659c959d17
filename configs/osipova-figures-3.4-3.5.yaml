# Osipova (2009), Figures 3.4 and 3.5: the mean sojourn and its upper bound against the threshold.
# Figure 3.5 is the bound's relative error:
#   SELECT size_phases, threshold, upper_bound / mean_sojourn - 1 FROM osipova_figures_3_4_3_5
name: osipova_figures_3_4_3_5
model: tlps
params:
  size: {type: power_hyperexp, mean: 1.8181818181818181}
  arrival_rate: 0.5
sweep:
  size.phases: [10, 100, 500, 1000]
  threshold: {from: 0, to: 100, step: 0.1}
charts:
  - {x: threshold, y: [mean_sojourn, upper_bound], color: size.phases}
