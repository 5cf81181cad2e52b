ui_resources = gnome.compile_resources(
  'ni-resources',
  'netident.gresource.xml',
  source_dir: ['.', '../data'],
)
