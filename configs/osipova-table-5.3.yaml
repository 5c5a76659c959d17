# Osipova (2009), the theory rows of Table 5.3, with the two Pareto classes of her Table 5.2.
# SRPT is added: no policy has a smaller mean sojourn. tcp-gittins.yaml runs Vs2 over TCP.
name: osipova_table_5_3
model: mg1
sweep:
  classes:
    named:
      Vs1:
        - {size: {type: lomax, shape: 10, mean: 0.5}, load: 0.25}
        - {size: {type: lomax, shape: 1.25, mean: 6.8}, load: 0.5}
      Vs2:
        - {size: {type: lomax, shape: 10, mean: 0.5}, load: 0.5}
        - {size: {type: lomax, shape: 2.25, mean: 4.5}, load: 0.375}   # printed as 0.37
  policy: [ps, las, gittins, srpt]
