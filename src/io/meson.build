io_sources = files(
  'fields.c',
  'format.c',
  'graphml-build.c',
  'graphml-keys.c',
  'graphml-leftovers.c',
  'graphml-parse.c',
  'graphml-write.c',
  'import.c',
  'read.c',
  'replace.c',
  'source.c',
  'text.c',
  'write.c',
  'xml.c',
  'yed.c',
)

io_lib = static_library('ni-io', io_sources, dependencies: [model_dep, xml_dep])

io_dep = declare_dependency(link_with: io_lib, dependencies: [model_dep, xml_dep])
