linalg_dep = model_dep
