io_dump = executable(
  'dump',
  'dump.c',
  dependencies: [
    io_dep,
    dependency('gio-unix-2.0', include_type: 'system'),
    dependency('json-glib-1.0', include_type: 'system'),
  ],
)
