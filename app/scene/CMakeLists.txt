insideout_library(scene PUBLIC report)
target_compile_options(scene PRIVATE $<$<CONFIG:Release>:-O2>)
