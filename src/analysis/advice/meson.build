analysis_sources += files(
  'explain.c',
  'fixes.c',
  'formed.c',
  'hints.c',
  'links.c',
  'probe.c',
  'removal.c',
  'sentences.c',
  'sketch.c',
  'spare.c',
)
