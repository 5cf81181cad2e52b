render_dep = model_dep
