linalg_dependencies = [
  gio_dep,
  math_dep,
  dependency('openblas', include_type: 'system'),
  dependency('threads'),
]

linalg_lib = static_library(
  'ni-linalg',
  files(
    'echelon.c',
    'eliminate.c',
    'field.c',
    'lu.c',
    'markowitz.c',
    'parallel.c',
    'sparse.c',
  ),
  include_directories: src_include,
  dependencies: linalg_dependencies,
)

linalg_dep = declare_dependency(
  link_with: linalg_lib,
  include_directories: src_include,
  dependencies: linalg_dependencies,
)
