io_laws_dep = declare_dependency(
  link_with: static_library(
    'io-laws',
    'laws.c',
    include_directories: tests_include,
    dependencies: io_dep,
  ),
  include_directories: tests_include,
  dependencies: io_dep,
)

io_dump = executable(
  'dump',
  'dump.c',
  dependencies: [
    io_laws_dep,
    dependency('gio-unix-2.0', include_type: 'system'),
    dependency('json-glib-1.0', include_type: 'system'),
  ],
)
