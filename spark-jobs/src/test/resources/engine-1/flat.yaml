# The study of the folder beside this file, which version 1 of the engine wrote. Never regenerate it.
name: flat
model: moody
params: {x: 0}
optimize: {minimize: product, over: {factor: {from: 1, to: 9}}}
