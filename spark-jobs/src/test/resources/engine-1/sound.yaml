# The study of the folder beside this file, which version 1 of the engine wrote. Never regenerate it.
name: sound
model: moody
scenarios:
  sums:
    params: {x: 1}
    sweep: {a: [0.1, 0.7], b: [0.1, 0.2]}
    derive: {total: a + b}
    where: total = 0.9 OR total < 0.85
  best:
    optimize: {maximize: product, over: {x: {from: 1, to: 9}}}
