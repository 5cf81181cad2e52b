lapacke_dep = dependency('lapacke', include_type: 'system')

# Folders below add their own sources and libraries to these lists.
analysis_sources = files(
  'analysis.c',
  'bound.c',
  'columns.c',
  'cut.c',
  'exact.c',
  'kernel.c',
  'lapack.c',
  'numeric.c',
  'picked.c',
  'plan.c',
  'posed.c',
  'rows.c',
  'sample.c',
  'sketched.c',
  'watch.c',
)
analysis_dependencies = [model_dep, linalg_dep, lapacke_dep]

subdir('advice')
subdir('placement')

analysis_lib = static_library('ni-analysis', analysis_sources, dependencies: analysis_dependencies)

analysis_dep = declare_dependency(link_with: analysis_lib, dependencies: analysis_dependencies)
