insideout_library(figure PUBLIC scene typeset)
target_compile_options(figure PRIVATE $<$<CONFIG:Release>:-O2>)
