src_include = include_directories('.')

subdir('model')
subdir('linalg')
subdir('analysis')
subdir('io')
subdir('render')
subdir('cli')
subdir('app')
