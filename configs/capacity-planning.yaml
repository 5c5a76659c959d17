# How should a budget be spread over five links, and what does that gain over giving them all the
# same utilisation (proportional_sojourn)? Link 2 is a dear long-haul link, and link 4 a thin spur.
name: capacity_planning
model: capacity-plan
params:
  costs: [1, 1, 6, 2, 1.5]
  delays: [0.2ms, 0.2ms, 4ms, 0.5ms, 1ms]
  routes:
    - {path: [0, 2, 3], arrival_rate: 600}
    - {path: [1, 2, 3], arrival_rate: 300}
    - {path: [0, 1], arrival_rate: 900}
    - {path: [1, 2, 4], arrival_rate: 40}
sweep:
  scale: [1, 1.25, 1.5]
  budget: {from: 12000, to: 30000, step: 1000}
charts:
  - {x: budget, y: [mean_sojourn, proportional_sojourn], color: scale}
