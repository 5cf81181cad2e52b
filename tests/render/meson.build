render_support = declare_dependency(
  link_with: static_library('render-support', 'support.c', dependencies: render_dep),
  dependencies: render_dep,
)

# Cairo has no frame pointers, so its own leak is recognised only by the slow unwinder.
pdf_env = {'LSAN_OPTIONS': leak_options + ':fast_unwind_on_malloc=0'}

foreach name : ['geometry', 'text', 'scene', 'update', 'view', 'layout', 'figure']
  test(
    'render-' + name,
    executable('test-render-' + name, 'test-' + name + '.c', dependencies: render_support),
    env: test_env + (name == 'figure' ? pdf_env : {}),
    protocol: 'tap',
    suite: 'render',
    timeout: 300,
  )
endforeach

test(
  'render-formats',
  python,
  args: pytest_args + files('test_formats.py'),
  env: test_env + {'NETIDENT_CLI': cli_exe.full_path()},
  depends: cli_exe,
  suite: 'render',
  timeout: 300,
)

benchmark(
  'frames',
  executable('benchmark-frames', 'benchmark-frames.c', dependencies: render_support),
  suite: 'render',
  timeout: 600,
  verbose: true,
)
