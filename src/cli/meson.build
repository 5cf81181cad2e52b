cli_exe = executable(
  'netident-cli',
  files(
    'check.c',
    'design.c',
    'edges.c',
    'files.c',
    'json.c',
    'main.c',
    'options.c',
    'progress.c',
    'save.c',
    'signals.c',
    'terminal.c',
  ),
  dependencies: [
    analysis_dep,
    io_dep,
    render_dep,
    dependency('gio-unix-2.0', include_type: 'system'),
    dependency('json-glib-1.0', include_type: 'system'),
  ],
  install: true,
)
