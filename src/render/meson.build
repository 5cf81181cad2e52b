render_deps = [
  model_dep,
  xml_dep,
  dependency('cairo', include_type: 'system'),
  dependency('cairo-pdf', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
]

render_lib = static_library(
  'ni-render',
  files(
    'body.c',
    'carry.c',
    'draw.c',
    'feedback.c',
    'figure-cairo.c',
    'figure-svg.c',
    'figure-tikz.c',
    'figure.c',
    'geometry.c',
    'graph.c',
    'index.c',
    'labels.c',
    'layer.c',
    'layout-fit.c',
    'layout-graphviz.c',
    'layout-ordered.c',
    'layout-polish.c',
    'layout-repel.c',
    'layout-rescale.c',
    'layout-room.c',
    'layout-spread.c',
    'layout-stress.c',
    'layout.c',
    'legend.c',
    'look.c',
    'marks.c',
    'number.c',
    'painter-cairo.c',
    'painter-raster.c',
    'pick.c',
    'route.c',
    'scene.c',
    'swatch.c',
    'tex.c',
    'text.c',
    'tiles.c',
    'view.c',
  ),
  c_args: cc.get_supported_arguments(
    # Square roots of sums of squares cannot fail, and are most of the work.
    '-fno-math-errno',
    # Pens and shapes leave out their last fields to mean "none".
    '-Wno-missing-field-initializers',
  ),
  dependencies: render_deps,
)

render_dep = declare_dependency(link_with: render_lib, dependencies: render_deps)
