# The study of the folder beside this file, which version 1 of the engine wrote. Never regenerate it.
name: floored
model: moody
sweep: {k: [0.1, 0.3]}
derive: {x: floor(k / 0.1)}
