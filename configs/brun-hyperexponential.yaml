# Brun, Al Sheikh and Garcia, the end of section IV: the simulation of brun-tables-4-5.yaml with more
# variable file sizes of the same means. The results hardly move.
name: brun_hyperexponential
model: backbone
params:
  links: [20Mbps]
  sites:
    - name: site_1
      capacity: 20Mbps
      peak: 3Mbps
      path: [0]
      arrival_rate: 1.25
      size: {type: hyperexp2, mean: 500kB, scv: 2}
      pages: 2
      think_time: 30s
    - name: site_2
      capacity: 10Mbps
      peak: 6Mbps
      path: [0]
      arrival_rate: 0.5
      size: {type: hyperexp2, mean: 1MB, scv: 2}
      pages: 1.5
      think_time: 45s
  method: simulate
sweep:
  links.0: [20Mbps, 25Mbps, 30Mbps]
