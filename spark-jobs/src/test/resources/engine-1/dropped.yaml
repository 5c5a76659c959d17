# The study of the folder beside this file, which version 1 of the engine wrote. Never regenerate it.
name: dropped
model: moody
params: {x: 1}
sweep: {k: [0.1, 0.7]}
where: k + 0.2 < 0.9
