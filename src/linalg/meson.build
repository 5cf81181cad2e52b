openblas_dep = dependency('openblas', include_type: 'system')

linalg_lib = static_library(
  'ni-linalg',
  files(
    'echelon.c',
    'eliminate.c',
    'field.c',
    'lu.c',
    'markowitz.c',
    'sparse.c',
  ),
  include_directories: src_include,
  dependencies: [gio_dep, math_dep, openblas_dep],
)

linalg_dep = declare_dependency(
  link_with: linalg_lib,
  include_directories: src_include,
  dependencies: [gio_dep, math_dep, openblas_dep],
)
